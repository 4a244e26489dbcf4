import { SparkError } from '../../common/errors.js';
import { active } from '../active-session.js';
import type { StructType } from '../types.js';
import { TABLE_DECLARATION } from '../user-function.js';
import {
  declarerOf,
  tableFunction,
  type TableRow,
  type TableRows,
  type UserDefinedTableFunction,
} from '../user-table-function.js';

/**
 * Makes a table function from a generator, or any function that gives an iterable of rows. It runs on worker threads,
 * with copies of the variables that it uses. Its DataFrames belong to the session of `getOrCreate()`.
 */
export function udtf<Args extends readonly unknown[], Item extends object>(
  f: (...args: Args) => TableRows<Item>,
  schema: StructType | string,
): UserDefinedTableFunction<Args, TableRow<Item>>;
export function udtf(f: (...args: never[]) => unknown, schema: StructType | string): unknown {
  const declarer = declarerOf(f, schema);
  const callee = declarer[TABLE_DECLARATION](f.name || 'udtf');
  return tableFunction(declarer, callee, (plan) => {
    if (active.session) return active.session.tvf.frameOf(plan);
    const reason = `No session is active for \`${callee.name}\` to make a DataFrame in. Start one with getOrCreate(), or call what spark.udtf.register() gives.`;
    throw new SparkError('NO_ACTIVE_OR_DEFAULT_SESSION', reason);
  });
}
