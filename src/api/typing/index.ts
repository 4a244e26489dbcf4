export type * from './columns.js';
export type * from './joins.js';
export type * from './names.js';
export type * from './operators.js';
export type * from './rows.js';
export type * from './values.js';
