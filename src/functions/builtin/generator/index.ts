export * from './explode.js';
export { placeholders } from './rows.js';
export * from './stack.js';
