import { checkText, type ActionOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { NAMED_STATISTICS, type Statistic } from '../../plan/summaries.js';
import { toExpressions, type Columns } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import type { NamesIn } from '../summaries/arguments.js';
import {
  DataFrameNaFunctions,
  type DropNaOptions,
  type FilledNames,
  type Fillers,
  type NaValue,
  type Replacements,
} from '../summaries/na.js';
import { DataFrameStatFunctions, type Quantiles, type Strata } from '../summaries/stat.js';
import type { AllChecked, Checked, ColumnIn, NameIn } from '../typing/index.js';
import type { Present, Replaced } from '../typing/summaries.js';
import { Grouping } from './grouping.js';

const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];
const SUMMARIZED = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

/** Statistics and missing values. */
export abstract class Summaries<Row> extends Grouping<Row> {
  /** The count, mean, standard deviation, minimum and maximum, as text, of these or all numeric and string columns. */
  describe<const Given extends readonly NamesIn<Row>[]>(...names: AllChecked<Row, Given>): DataFrame {
    const columns = toExpressions(names as Columns);
    return this.derive((child) => ({
      kind: 'Summary',
      child,
      columns,
      statistics: DESCRIBED.map(statisticOf),
    }));
  }

  /**
   * A row for each statistic of the numeric and string columns: `count`, `count_distinct`, `approx_count_distinct`,
   * `mean`, `stddev`, `min`, `max` or a percentile such as `'90%'`. By default, those of `describe` and the quartiles.
   */
  summary(...statistics: (string | readonly string[])[]): DataFrame {
    const labels = statistics.flat();
    const chosen = (labels.length > 0 ? labels : SUMMARIZED).map(statisticOf);
    return this.derive((child) => ({ kind: 'Summary', child, columns: [], statistics: chosen }));
  }

  /** Drops, fills and replaces values. */
  get na(): DataFrameNaFunctions<Row> {
    return new DataFrameNaFunctions((build) => this.derive(build));
  }

  /** Quantiles, correlation, frequencies and stratified samples. */
  get stat(): DataFrameStatFunctions<Row> {
    return new DataFrameStatFunctions((build) => this.derive(build));
  }

  /** `na.drop`: leaves out the rows that have a null or NaN. */
  dropna(): DataFrame<Present<Row, keyof Row>>;
  /** `na.drop`: leaves out rows by how many of their values are null or NaN. */
  dropna<const Subset extends NamesIn<Row> = never>(
    how?: 'any' | 'all' | DropNaOptions<Checked<Row, Subset>>,
    thresh?: number | null,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Row>;
  dropna(how?: never, thresh?: never, subset?: never): DataFrame<unknown> {
    return this.na.drop(how, thresh, subset);
  }

  /** `na.fill`: puts a value in place of null and NaN, or each column's own if given an object. */
  fillna<const Given extends NaValue | Fillers, const Subset extends NamesIn<Row> = never>(
    value: Checked<Row, Given, FilledNames<Given>>,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Present<Row, FilledNames<Given>>> {
    return this.na.fill<Given, Subset>(value, subset);
  }

  /** `na.replace`: replaces each key of a Map or an object by its value. */
  replace<Value extends NaValue | null, const Subset extends NamesIn<Row> = never>(
    replacements: Replacements<Value>,
    subset?: Checked<Row, Subset>,
  ): DataFrame<Replaced<Row, Value>>;
  /** `na.replace`: replaces one or more values by one value, or each by its own. */
  replace<Value extends NaValue | null, const Subset extends NamesIn<Row> = never>(
    toReplace: NaValue | readonly NaValue[],
    value: Value | readonly Value[],
    subset?: Checked<Row, Subset>,
  ): DataFrame<Replaced<Row, Value>>;
  replace(toReplace: unknown, value?: unknown, subset?: unknown): DataFrame<unknown> {
    return this.na.replace(toReplace as NaValue, value as NaValue, subset as never);
  }

  /** `stat.approxQuantile`: for each probability, a value whose rank is within `relativeError` of it. */
  approxQuantile<const Given extends NamesIn<Row>>(
    columns: Checked<Row, Given>,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions | AbortSignal,
  ): Promise<Quantiles<Given>> {
    return this.stat.approxQuantile<Given>(columns, probabilities, relativeError, options);
  }

  /** `stat.corr`: Pearson's correlation of two numeric columns. */
  corr<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
    method?: 'pearson' | ActionOptions | AbortSignal,
    options?: ActionOptions | AbortSignal,
  ): Promise<number> {
    return this.stat.corr<First, Second>(first, second, method, options);
  }

  /** `stat.cov`: the sample covariance of two numeric columns. */
  cov<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
    options?: ActionOptions | AbortSignal,
  ): Promise<number> {
    return this.stat.cov<First, Second>(first, second, options);
  }

  /** `stat.crosstab`: counts the pairs of values of two columns. */
  crosstab<First extends NameIn<Row>, Second extends NameIn<Row>>(
    first: Checked<Row, First>,
    second: Checked<Row, Second>,
  ): DataFrame {
    return this.stat.crosstab<First, Second>(first, second);
  }

  /** `stat.freqItems`: the values that are in more than the share `support` of the rows, 0.01 by default. */
  freqItems<const Given extends NamesIn<Row>>(columns: Checked<Row, Given>, support?: number): DataFrame {
    return this.stat.freqItems<Given>(columns, support);
  }

  /** `stat.sampleBy`: keeps each row with the chance that `fractions` gives its value of `column`. */
  sampleBy<Given extends ColumnIn<Row>>(
    column: Checked<Row, Given>,
    fractions: Strata,
    seed?: number,
  ): DataFrame<Row> {
    return this.stat.sampleBy<Given>(column, fractions, seed);
  }
}

function statisticOf(label: string): Statistic {
  const text = checkText('A statistic', label).toLowerCase();
  const percent = /^[\d.]+%$/.test(text) ? Number(text.slice(0, -1)) : NaN;
  const measure = percent <= 100 ? percent / 100 : NAMED_STATISTICS.find((name) => name === text);
  if (measure !== undefined) return { label, measure };
  const reason = `There is no statistic '${label}'. Use ${NAMED_STATISTICS.join(', ')} or a percentile from 0% to 100%.`;
  throw new SparkError('UNRECOGNIZED_STATISTIC', reason);
}
