export * from './comparison.js';
export * from './conditional.js';
export * from './extremes.js';
export * from './logic.js';
export { withValue } from './once.js';
