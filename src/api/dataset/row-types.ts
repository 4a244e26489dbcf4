import type { DataFrame } from '../data-frame.js';
import type { SchemaOrNames } from './local-data.js';

type Bare =
  | string
  | number
  | bigint
  | boolean
  | Date
  | ArrayBufferView
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>;

/** The row that a function's result makes: an object is one, and anything else is the one column `value`. */
export type RowOf<Result> = unknown extends Result
  ? Record<string, unknown>
  : [NonNullable<Result>] extends [Bare]
    ? { value: Exclude<Result, undefined> | (undefined extends Result ? null : never) }
    : NonNullable<Result>;

/** The same for a record of data, where an array holds columns. */
export type RowOfData<Item> = [Item] extends [readonly unknown[]] ? Record<string, unknown> : RowOf<Item>;

declare module '../../rdd/api/rdd.js' {
  interface SqlTypes<Item> {
    frame: DataFrame<RowOfData<Item>>;
    schema: SchemaOrNames;
  }
}
