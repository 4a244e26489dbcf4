import { badArgument, checkFlag, checkOptions, checkText } from '../../common/arguments.js';
import { seedOf } from '../../rdd/records/random.js';
import { limited } from '../actions.js';
import type { DataFrame } from '../data-frame.js';
import { literalOf } from '../literals.js';
import { sortItems, type SortArguments } from '../sort-keys.js';
import type { AllChecked, Joined, NameIn } from '../typing/index.js';
import { Partitioning } from './partitioning.js';

export interface SampleOptions {
  /** The chance of each row; with replacement, how often it comes on average. */
  readonly fraction: number;
  readonly seed?: number;
  readonly withReplacement?: boolean;
}

export interface UnionByNameOptions<Allowed extends boolean = boolean> {
  /** Fills columns and fields that only one side has with nulls. */
  readonly allowMissingColumns?: Allowed;
}

type NamesIn<Row> = readonly (NameIn<Row> | readonly NameIn<Row>[])[];

/** Transformations that keep the columns as they are. */
export abstract class RowMethods<Row> extends Partitioning<Row> {
  /**
   * Ascending with nulls first, unless a key says otherwise, as `col('a').desc()` does. A number is the position of a
   * column, from 1, and descends if it is negative. `{ ascending }` may follow the keys.
   */
  orderBy<const Given extends SortArguments<Row>>(...keys: AllChecked<Row, Given>): DataFrame<Row> {
    return this.#sorted(keys);
  }

  /** Another name for `orderBy`. */
  sort<const Given extends SortArguments<Row>>(...keys: AllChecked<Row, Given>): DataFrame<Row> {
    return this.#sorted(keys);
  }

  /** Like `orderBy` in each partition on its own, so no row is shuffled. */
  sortWithinPartitions<const Given extends SortArguments<Row>>(
    ...keys: AllChecked<Row, Given>
  ): DataFrame<Row> {
    return this.#sorted(keys, true);
  }

  /** Keeps the first rows. */
  limit(rows: number): DataFrame<Row> {
    return this.frameOf(limited(this.query, rows));
  }

  /** Skips the first rows. */
  offset(rows: number): DataFrame<Row> {
    return this.derive((child) => ({ kind: 'Limit', child, offset: literalOf(rows) }));
  }

  /** Keeps one of each set of equal rows. */
  distinct(): DataFrame<Row> {
    return this.derive((child) => ({ kind: 'Distinct', child }));
  }

  /** Keeps any one of the rows that agree in these columns, or without an argument in all. */
  dropDuplicates<const Given extends NamesIn<Row>>(...subset: AllChecked<Row, Given>): DataFrame<Row> {
    return this.#deduplicated(subset);
  }

  /** Another name for `dropDuplicates`. */
  drop_duplicates<const Given extends NamesIn<Row>>(...subset: AllChecked<Row, Given>): DataFrame<Row> {
    return this.#deduplicated(subset);
  }

  /** SQL's UNION ALL: columns are matched by position, and duplicates stay. */
  union(other: DataFrame<unknown>): DataFrame<Row> {
    const second = this.inputOf(other);
    return this.derive((first) => ({ kind: 'Union', children: [first, second] }));
  }

  /** Another name for `union`. */
  unionAll(other: DataFrame<unknown>): DataFrame<Row> {
    return this.union(other);
  }

  /** Like `union`, but matches columns, and the fields of structs, by their names. */
  unionByName(
    other: DataFrame<unknown>,
    allowMissingColumns?: false | UnionByNameOptions<false>,
  ): DataFrame<Row>;
  /** With `allowMissingColumns`, what only one side has is null in the rows of the other. */
  unionByName<Other>(
    other: DataFrame<Other>,
    allowMissingColumns: boolean | UnionByNameOptions,
  ): DataFrame<Joined<Row, Other, keyof Row & keyof Other, 'full'>>;
  unionByName(other: DataFrame<unknown>, given: boolean | UnionByNameOptions = false): unknown {
    const second = this.inputOf(other);
    const { allowMissingColumns = false } =
      typeof given === 'object'
        ? checkOptions(given, ['allowMissingColumns'])
        : { allowMissingColumns: given };
    checkFlag('allowMissingColumns', allowMissingColumns);
    return this.derive((first) => ({
      kind: 'Union',
      children: [first, second],
      byName: true,
      allowMissingColumns,
    }));
  }

  /** The distinct rows that both have. Columns are matched by position, and null equals null. */
  intersect(other: DataFrame<unknown>): DataFrame<Row> {
    return this.#setOperation('intersect', false, other);
  }

  /** Each row as often as the side that has it less often. */
  intersectAll(other: DataFrame<unknown>): DataFrame<Row> {
    return this.#setOperation('intersect', true, other);
  }

  /** The distinct rows that `other` lacks. */
  subtract(other: DataFrame<unknown>): DataFrame<Row> {
    return this.#setOperation('except', false, other);
  }

  /** Another name for `subtract`. */
  except(other: DataFrame<unknown>): DataFrame<Row> {
    return this.subtract(other);
  }

  /** Each row of `other` cancels one equal row. */
  exceptAll(other: DataFrame<unknown>): DataFrame<Row> {
    return this.#setOperation('except', true, other);
  }

  /** Keeps each row by chance, so about that fraction of them. The same seed and partitions give the same rows. */
  sample(fraction: number, seed?: number): DataFrame<Row>;
  /** With replacement a row can come several times, and the fraction can be above 1. */
  sample(withReplacement: boolean, fraction: number, seed?: number): DataFrame<Row>;
  /** A random part of the rows. */
  sample(options: SampleOptions): DataFrame<Row>;
  sample(first: number | boolean | SampleOptions, second?: number, third?: number): DataFrame<Row> {
    const options: SampleOptions =
      typeof first === 'object'
        ? checkOptions(first, ['fraction', 'seed', 'withReplacement'])
        : typeof first === 'boolean'
          ? { withReplacement: first, fraction: second!, seed: third }
          : { fraction: first, seed: second };
    const { fraction, withReplacement = false } = options;
    checkFlag('withReplacement', withReplacement);
    if (!Number.isFinite(fraction) || fraction < 0 || (fraction > 1 && !withReplacement)) {
      const expected = withReplacement ? 'a number of zero or more' : 'a number from 0 to 1';
      throw badArgument('INVALID_PARAMETER_VALUE', 'The fraction of a sample', expected, fraction);
    }
    const seed = seedOf(options.seed);
    return this.derive((child) => ({ kind: 'Sample', child, fraction, seed, withReplacement }));
  }

  /** Puts each row, by chance, in exactly one of the results. Their sizes are about in the ratio of the weights. */
  randomSplit<const Weights extends readonly number[]>(
    weights: Weights,
    seed?: number,
  ): { -readonly [At in keyof Weights]: DataFrame<Row> };
  randomSplit(weights: readonly number[], given?: number): DataFrame<Row>[] {
    const bounds = boundsOf(weights);
    const seed = seedOf(given);
    return weights.map((_, at) => {
      const share = { lowerBound: bounds[at], fraction: bounds[at + 1] };
      return this.derive((child) => ({ kind: 'Sample', child, ...share, seed, deterministicOrder: true }));
    });
  }

  #sorted(keys: readonly unknown[], withinPartitions?: true): DataFrame<Row> {
    const order = sortItems(keys);
    return this.derive((child) => ({ kind: 'Sort', child, order, withinPartitions }));
  }

  #deduplicated(subset: readonly unknown[]): DataFrame<Row> {
    if (subset.every((names) => names === undefined)) return this.distinct();
    const columnNames = subset.flat().map((name) => checkText('The name of a column', name as string));
    return this.derive((child) => ({ kind: 'Deduplicate', child, columnNames }));
  }

  #setOperation(operator: 'intersect' | 'except', all: boolean, other: DataFrame<unknown>): DataFrame<Row> {
    const right = this.inputOf(other);
    return this.derive((left) => ({ kind: 'SetOperation', operator, all, left, right }));
  }
}

/** Cuts the range from 0 to 1 in the ratio of the weights. */
function boundsOf(weights: readonly number[]): number[] {
  const isWeight = (weight: number): boolean => Number.isFinite(weight) && weight >= 0;
  if (!Array.isArray(weights) || !weights.every(isWeight) || !weights.some(Boolean))
    throw badArgument('VALUE_NOT_POSITIVE', 'The weights', 'numbers of zero or more, not all zero', weights);
  const total = (weights as number[]).reduce((sum, weight) => sum + weight);
  let reached = 0;
  const bounds = [0, ...weights.map((weight) => (reached += weight / total))];
  // Rounding must leave no gap at the end.
  return bounds.map((bound) => (bound === reached ? 1 : bound));
}
