// Names and argument orders are Spark's. Where a column can stand, a string is a column's name.
export * from './aggregates.js';
export * from './basics.js';
export * from './conditional.js';
export * from './datetime.js';
export * from './numbers.js';
export * from './strings.js';
