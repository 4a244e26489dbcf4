import { badArgument, checkFlag, checkOptions } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import type { SortItem } from '../plan/unresolved.js';
import { Column, toColumn, type ColumnOrName } from './column.js';
import type { ColumnIn } from './typing/index.js';

export interface SortOptions {
  /** For all keys, or one for each. `false` makes a key descending; `true` leaves it as it is. */
  readonly ascending?: boolean | readonly boolean[];
}

/** Columns, names or positions from 1, one by one or as an array, and then perhaps options. */
export type SortArguments<Row> = readonly (
  ColumnIn<Row> | number | readonly (ColumnIn<Row> | number)[] | SortOptions
)[];

const ASCENDING = { ascending: true, nullsFirst: true };
const DESCENDING = { ascending: false, nullsFirst: false };

export function sortItems(given: readonly unknown[]): SortItem[] {
  const last = given.at(-1);
  const hasOptions = typeof last === 'object' && !(last instanceof Column) && !Array.isArray(last);
  const { ascending = true } = hasOptions ? checkOptions(last as SortOptions, ['ascending']) : {};
  const keys = (hasOptions ? given.slice(0, -1) : given).flat() as (ColumnOrName | number)[];
  if (keys.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'Name at least one column to sort by.');
  const flags = (Array.isArray(ascending) ? ascending : keys.map(() => ascending)) as boolean[];
  if (flags.length !== keys.length) {
    const expected = `one flag, or a list of ${keys.length}`;
    throw badArgument('INVALID_PARAMETER_VALUE', 'The option `ascending`', expected, ascending);
  }
  return keys.map((key, at) => ({
    ...(typeof key === 'number' ? itemAt(key) : toColumn(key).sortItem),
    ...(!checkFlag('The option `ascending`', flags[at]) && DESCENDING),
  }));
}

function itemAt(position: number): SortItem {
  if (position === 0 || !Number.isInteger(position)) {
    const errorClass = position === 0 ? 'ZERO_INDEX' : 'NOT_COLUMN_OR_INT_OR_STR';
    throw badArgument(
      errorClass,
      'The position of a sort key',
      '1, 2 and so on, or -1, -2 to descend',
      position,
    );
  }
  return {
    child: { kind: 'Ordinal', position: Math.abs(position) },
    ...(position > 0 ? ASCENDING : DESCENDING),
  };
}
