import { badArgument, checkText, optionsOf, type ActionOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { builtinCall } from '../../plan/summaries.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { seedOf } from '../../rdd/records/random.js';
import { DOUBLE, isNumeric, STRING, typeName, type DataType } from '../../types/data-type.js';
import { COUNT_ROWS } from '../actions.js';
import { columnNamed, toColumn, type ColumnOrName } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { literalOf, type LiteralValue } from '../literals.js';
import type { Checked, ColumnIn, NameIn, UntypedRow } from '../typing/index.js';
import { checkShare, namesOf, pairsOf, type NamesIn, type Deriver } from './arguments.js';

/** From a value of the column to the share of its rows to keep. An object's keys are cast to the column's type. */
export type Strata = ReadonlyMap<LiteralValue, number> | Readonly<Record<string, number>>;

/** An array of quantiles for one column, and an array of those for an array of columns. */
export type Quantiles<Given> = Given extends string ? number[] : number[][];

const MOST_ACCURACY = 2 ** 31 - 1;
const LEAST_SUPPORT = 1e-4;

/** What `df.stat` gives. */
export class DataFrameStatFunctions<out Row = UntypedRow> {
  readonly #derive: Deriver;

  /** @internal */
  constructor(derive: Deriver) {
    this.#derive = derive;
  }

  /**
   * For each probability, a value whose rank is within `relativeError` of it; 0 is exact, and holds every value in
   * memory. Null and NaN are left out, and a column with nothing else gives an empty array.
   */
  async approxQuantile<const Given extends NamesIn<Row>>(
    columns: Checked<Row, Given>,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions | AbortSignal,
  ): Promise<Quantiles<Given>> {
    if (!Array.isArray(probabilities)) {
      throw badArgument('NOT_LIST_OR_TUPLE', 'The probabilities', 'an array', probabilities);
    }
    const shares = probabilities.map((share: number) => double(checkShare('A probability', share)));
    if (typeof relativeError !== 'number' || !(relativeError >= 0)) {
      throw badArgument('NEGATIVE_VALUE', 'The relative error', 'a number of zero or more', relativeError);
    }
    const accuracy = literalOf(Math.max(1, Math.min(Math.ceil(1 / Math.abs(relativeError)), MOST_ACCURACY)));
    const quantilesOf = (value: UnresolvedExpression): UnresolvedExpression =>
      shares.length === 0
        ? literalOf(null)
        : builtinCall(
            'percentile_approx',
            builtinCall('nanvl', value, double(null)),
            builtinCall('array', ...shares),
            accuracy,
          );
    const found = await this.#measure(
      'approxQuantile',
      namesOf(columns),
      (all) => all.map(quantilesOf),
      options,
    );
    const quantiles = found.map((own) => own ?? []);
    return (typeof columns === 'string' ? quantiles[0] : quantiles) as Quantiles<Given>;
  }

  /** Pearson's correlation of two numeric columns, in which null counts as 0. It is NaN for fewer than two rows. */
  async corr<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
    method?: 'pearson' | ActionOptions | AbortSignal,
    options?: ActionOptions | AbortSignal,
  ): Promise<number> {
    if (typeof method === 'string' && method !== 'pearson') {
      throw badArgument('VALUE_NOT_PEARSON', 'The method', "'pearson'", method);
    }
    const given = typeof method === 'object' ? method : options;
    const [found] = await this.#measure('corr', namesOf([first, second]), pairwise('corr'), given);
    return (found ?? NaN) as number;
  }

  /** The sample covariance of two numeric columns, in which null counts as 0. It is 0 for fewer than two rows. */
  async cov<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
    options?: ActionOptions | AbortSignal,
  ): Promise<number> {
    const [found] = await this.#measure('cov', namesOf([first, second]), pairwise('covar_samp'), options);
    return (found ?? 0) as number;
  }

  /** Counts the pairs of values: a row for each value of `first`, and a column for each of `second`. */
  crosstab<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
  ): DataFrame {
    const names = [first, second].map((name) => checkText('The name of a column', name as string));
    const [down, across] = names.map((name): UnresolvedExpression => {
      const value = columnNamed(name).expression;
      const conditions = [builtinCall('isnull', value)];
      return { kind: 'Case', conditions, results: [literalOf('null')], otherwise: cast(value, STRING) };
    });
    const keys = [{ kind: 'Alias', child: down, name: names.join('_') } as const];
    const pivot = { column: builtinCall('replace', across, literalOf('`'), literalOf('')) };
    return this.#derive((child) => ({
      kind: 'FillNa',
      child: { kind: 'Grouped', child, keys, pivot, aggregates: [COUNT_ROWS] },
      value: literalOf(0n),
    }));
  }

  /**
   * One row, with an array for each column, named like `city_freqItems`. It has every value that is in more than the
   * share `support` of the rows, and may have others.
   */
  freqItems<const Given extends NamesIn<Row>>(columns: Checked<Row, Given>, support = 0.01): DataFrame {
    checkShare('The support', support, LEAST_SUPPORT);
    return this.#derive((child) => ({ kind: 'FreqItems', child, columns: namesOf(columns), support }));
  }

  /** Keeps each row with the chance that `fractions` gives its value of `column`, and none whose value it lacks. */
  sampleBy<Given extends ColumnIn<Row>>(
    column: Checked<Row, Given>,
    fractions: Strata,
    seed?: number,
  ): DataFrame<Row> {
    const stratum = toColumn(column as ColumnOrName).expression;
    const pairs = pairsOf(fractions);
    if (!pairs) throw badArgument('NOT_DICT', 'The fractions', 'a Map or an object', fractions);
    const conditions = pairs.map(([value]) => builtinCall('<=>', stratum, literalOf(value as LiteralValue)));
    const results = pairs.map(([, share]) => double(checkShare('A fraction', share as number)));
    const chance: UnresolvedExpression =
      pairs.length > 0 ? { kind: 'Case', conditions, results, otherwise: double(0) } : double(0);
    const condition = builtinCall('<', builtinCall('rand', literalOf(seedOf(seed))), chance);
    return this.#derive((child) => ({ kind: 'Filter', child, condition }));
  }

  /** Computes aggregates of numeric columns, which are read as DOUBLE. */
  async #measure(
    method: string,
    names: readonly string[],
    aggregatesOf: (values: readonly UnresolvedExpression[]) => UnresolvedExpression[],
    options: ActionOptions | AbortSignal | undefined,
  ): Promise<unknown[]> {
    const { signal } = optionsOf(options);
    const columns = names.map((name) => columnNamed(name).expression);
    const expressions = aggregatesOf(columns.map((column) => cast(column, DOUBLE)));
    const selected = this.#derive((child) => ({ kind: 'Project', child, expressions: columns }));
    const measured = this.#derive((child) => ({ kind: 'Aggregate', child, groupings: [], expressions }));
    const { output } = await selected.query.prepare(signal);
    const other = output.find(({ dataType }) => !isNumeric(dataType));
    if (other) {
      const reason = `${method}() takes numeric columns, and \`${other.name}\` is ${typeName(other.dataType).toUpperCase()}. Cast it first.`;
      throw new SparkError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason);
    }
    return (await measured.collectArrays(signal))[0];
  }
}

function double(value: number | null): UnresolvedExpression {
  return { kind: 'Literal', value, dataType: DOUBLE };
}

function cast(child: UnresolvedExpression, dataType: DataType): UnresolvedExpression {
  return { kind: 'Cast', child, dataType, isTry: false };
}

function pairwise(name: string): (values: readonly UnresolvedExpression[]) => UnresolvedExpression[] {
  return (values) => [builtinCall(name, ...values.map((value) => builtinCall('coalesce', value, double(0))))];
}
