// Names and argument orders are Spark's. Where a column can stand, a string is a column's name.
export * from './basics.js';
export * from './generated/index.js';
export * from './irregular.js';
export { udaf } from './udaf.js';
export { udtf } from './udtf.js';
export * from './udf.js';
