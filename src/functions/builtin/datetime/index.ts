export * from './fields.js';
export * from './shifting.js';
