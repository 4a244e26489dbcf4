import { badArgument, checkCount, checkOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { parseColumnName } from '../../plan/column-name.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { DOUBLE } from '../../types/data-type.js';
import type { DataFrame } from '../data-frame.js';
import { literalOf } from '../literals.js';
import type { Checked, UntypedRow } from '../typing/index.js';
import type { Present, Replaced } from '../typing/summaries.js';
import { isPlainObject, pairsOf, subsetOf, type NamesIn, type Deriver } from './arguments.js';

/** A number applies to numeric columns, a string to strings and a boolean to booleans. */
export type NaValue = number | bigint | string | boolean;

/** From the name of a column to its value, which is cast to the column's type. */
export type Fillers = Readonly<Record<string, NaValue | Date>>;

/** From old values to new ones. An object's keys are read as numbers or booleans if its values are those. */
export type Replacements<Value = NaValue | null> =
  ReadonlyMap<NaValue, Value> | Readonly<Record<string, Value>>;

export interface DropNaOptions<Subset = string | readonly string[]> {
  /** Whether a row goes when `'any'` value is missing, which is the default, or only when `'all'` are. */
  readonly how?: 'any' | 'all';
  /** Keeps the rows with at least this many values, whatever `how` says. */
  readonly thresh?: number;
  /** The columns to look at; all by default. */
  readonly subset?: Subset;
}

/** What `df.na` gives. A value is missing if it is null or NaN. */
export class DataFrameNaFunctions<out Row = UntypedRow> {
  readonly #derive: Deriver;

  /** @internal */
  constructor(derive: Deriver) {
    this.#derive = derive;
  }

  /** Leaves out the rows that have a missing value. */
  drop(): DataFrame<Present<Row, keyof Row>>;
  /** Leaves out rows by how many of their values are missing. */
  drop<const Subset extends NamesIn<Row> = never>(
    how?: 'any' | 'all' | DropNaOptions<Checked<Row, Subset>>,
    thresh?: number | null,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Row>;
  drop(first?: string | DropNaOptions<unknown>, second?: number | null, third?: unknown): DataFrame<unknown> {
    const options = isPlainObject(first)
      ? checkOptions<DropNaOptions<unknown>>(first, ['how', 'thresh', 'subset'])
      : {};
    const {
      how = isPlainObject(first) ? 'any' : (first ?? 'any'),
      thresh = second,
      subset = third,
    } = options;
    if (how !== 'any' && how !== 'all')
      throw badArgument('VALUE_NOT_ANY_OR_ALL', '`how`', "'any' or 'all'", how);
    const least = thresh ?? (how === 'all' ? 1 : undefined);
    const minNonNulls = least === undefined ? undefined : checkCount('`thresh`', least);
    return this.#derive((child) => ({ kind: 'DropNa', child, subset: subsetOf(subset), minNonNulls }));
  }

  /**
   * Puts a value in place of the missing ones, in the columns of `subset`, or all, whose type suits it. An object gives
   * each of some columns its own value.
   */
  fill<const Given extends NaValue | Fillers, const Subset extends NamesIn<Row> = never>(
    value: Checked<Row, Given, FilledNames<Given>>,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Present<Row, FilledNames<Given>>> {
    const names = subsetOf(subset);
    const given: unknown = value;
    if (!isPlainObject(given)) {
      const filler = valueOfFamily(checkValue('The value to fill in', given));
      return this.#derive((child) => ({ kind: 'FillNa', child, subset: names, value: filler }));
    }
    if (names) {
      throw new SparkError(
        'INVALID_PARAMETER_VALUE',
        'An object of values names its own columns. Leave out the subset.',
      );
    }
    const columns = Object.keys(given).map(parseColumnName);
    const values = Object.entries(given).map(([name, own]) =>
      literalOf(own instanceof Date ? own : checkValue(`The value for \`${name}\``, own)),
    );
    return this.#derive((child) => ({ kind: 'FillNaByColumn', child, columns, values }));
  }

  /** Replaces each key of a Map or an object by its value, in the columns of `subset`, or all, whose type suits them. */
  replace<Value extends NaValue | null, const Subset extends NamesIn<Row> = never>(
    replacements: Replacements<Value>,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Replaced<Row, Value>>;
  /** Replaces one or more values by one value, or each by its own. The new value is cast to the column's type. */
  replace<Value extends NaValue | null, const Subset extends NamesIn<Row> = never>(
    toReplace: NaValue | readonly NaValue[],
    value: Value | readonly Value[],
    subset?: Checked<Row, Subset>,
  ): DataFrame<Replaced<Row, Value>>;
  replace(toReplace: unknown, second?: unknown, third?: unknown): DataFrame<unknown> {
    const mapped = isPlainObject(toReplace) ? withTypedKeys(Object.entries(toReplace)) : pairsOf(toReplace);
    const pairs = mapped ?? paired([toReplace].flat(), second);
    const subset = subsetOf(mapped ? (second ?? third) : third);
    const olds = pairs.map(([old]) => checkValue('A value to replace', old));
    const news = pairs.map(([, value]) => (value === null ? null : checkValue('A replacement', value)));
    if (new Set([...olds, ...news].filter((value) => value !== null).map(familyOf)).size > 1) {
      const reason =
        'The old and new values must be all numbers, all strings or all booleans. Call replace() for each kind.';
      throw new SparkError('MIXED_TYPE_REPLACEMENT', reason);
    }
    // As in a Map, the last word on a value holds.
    const [from, to] = [olds, news].map((values) => values.map(valueOfFamily).reverse());
    return this.#derive((child) => ({ kind: 'Replace', child, subset, from, to }));
  }
}

/** The columns that `fill(given)` names. */
export type FilledNames<Given> = Given extends NaValue
  ? never
  : string extends keyof Given
    ? never
    : keyof Given;

function checkValue(what: string, value: unknown): NaValue {
  if (['number', 'bigint', 'string', 'boolean'].includes(typeof value)) return value as NaValue;
  throw badArgument(
    'NOT_BOOL_OR_DICT_OR_FLOAT_OR_INT_OR_STR',
    what,
    'a number, a string or a boolean',
    value,
  );
}

function familyOf(value: NaValue): string {
  return typeof value === 'bigint' ? 'number' : typeof value;
}

/** As in PySpark, a number that is meant for columns of any numeric type is a DOUBLE. */
function valueOfFamily(value: NaValue | null): UnresolvedExpression {
  return typeof value === 'number' ? { kind: 'Literal', value, dataType: DOUBLE } : literalOf(value);
}

function paired(olds: readonly unknown[], value: unknown): [unknown, unknown][] {
  if (value === undefined) {
    throw new SparkError(
      'ARGUMENT_REQUIRED',
      'replace() needs the new value as its second argument. It may be null.',
    );
  }
  if (!Array.isArray(value)) return olds.map((old) => [old, value]);
  if (value.length === olds.length) return olds.map((old, i) => [old, value[i]]);
  const reason = `replace() needs as many new values as old ones, but has ${value.length} for ${olds.length}.`;
  throw new SparkError('LENGTH_SHOULD_BE_THE_SAME', reason);
}

/** The keys of `{ 1: 2 }` are strings only because JavaScript makes them so. */
function withTypedKeys(entries: readonly [string, unknown][]): [unknown, unknown][] {
  const family = typeof entries.find(([, value]) => value !== null)?.[1];
  return entries.map(([key, value]) => {
    if (family === 'boolean' && (key === 'true' || key === 'false')) return [key === 'true', value];
    const isNumber = (family === 'number' || family === 'bigint') && String(Number(key)) === key;
    return [isNumber ? Number(key) : key, value];
  });
}
