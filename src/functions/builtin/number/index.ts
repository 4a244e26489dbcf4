export * from './arithmetic.js';
export * from './bitwise.js';
export * from './math.js';
export * from './rounding.js';
export * from './try-arithmetic.js';
