export * from './basic.js';
export * from './matching.js';
