export * from './comparison.js';
export * from './conditional.js';
export * from './logic.js';
