export * from './aes.js';
export * from './casts.js';
export * from './context.js';
export * from './errors.js';
export * from './hashes.js';
export * from './input-file.js';
export * from './user-code.js';
