import { badArgument, checkText } from '../../common/arguments.js';
import { parseColumnName } from '../../plan/column-name.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { toColumn, type ColumnOrName } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import type { ColumnIn, NameIn } from '../typing/index.js';

/** Makes a DataFrame that reads the one that `na` or `stat` is of. */
export type Deriver = <Derived>(build: (child: UnresolvedPlan) => UnresolvedPlan) => DataFrame<Derived>;

/** One name, or an array of them. */
export type NamesIn<Row> = NameIn<Row> | readonly NameIn<Row>[];

/** Keys to group by, one by one or as an array. A number is the position of a column, from 1. */
export type KeysIn<Row> = readonly (ColumnIn<Row> | number | readonly (ColumnIn<Row> | number)[])[];

export function namesOf(given: unknown): string[] {
  return [given].flat().map((name) => checkText('The name of a column', name as string));
}

/** No subset, unlike an empty one, is every column. */
export function subsetOf(given: unknown): (readonly string[])[] | undefined {
  return given === undefined || given === null ? undefined : namesOf(given).map(parseColumnName);
}

export function keysOf(given: readonly unknown[]): UnresolvedExpression[] {
  return given.flat().map((key) => {
    if (typeof key !== 'number') return toColumn(key as ColumnOrName).expression;
    if (Number.isInteger(key) && key > 0) return { kind: 'Ordinal', position: key };
    throw badArgument('INDEX_NOT_POSITIVE', 'The position of a column', 'a whole number from 1', key);
  });
}

export function checkShare(what: string, value: number, least = 0): number {
  if (typeof value === 'number' && value >= least && value <= 1) return value;
  throw badArgument('INVALID_PARAMETER_VALUE', what, `a number from ${least} to 1`, value);
}

export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
}

/** The entries of a Map or a plain object; undefined for anything else. */
export function pairsOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
  return isPlainObject(value) ? Object.entries(value) : undefined;
}
