import type { Table } from 'apache-arrow';
import { badArgument, checkText } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import { parseColumnName } from '../plan/column-name.js';
import { builtinCall, type Groups, type NumericAggregates } from '../plan/summaries.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { COUNT_ROWS } from './actions.js';
import {
  columnNamed,
  toColumn,
  toExpressions,
  valueExpression,
  type Column,
  type ColumnOrName,
  type ColumnOrValue,
  type Columns,
} from './column.js';
import type { DataFrame } from './data-frame.js';
import { appliedInArrow, CogroupedData, keyedBy, type ArrowResult } from './dataset/arrow-groups.js';
import type { FrameMaker } from './dataset/mapping.js';
import type { Query } from './query.js';
import { isPlainObject, namesOf, type NamesIn } from './summaries/arguments.js';
import type { DataType } from './types.js';
import type { AllChecked, Checked, ColumnIn, Entry, SelectedEntries, UntypedRow } from './typing/index.js';
import type { Aggregated, CallEntries, NumericEntries } from './typing/summaries.js';

/** Columns, one by one or as an array; or one object from names of columns to names of functions. */
export type Aggregates =
  readonly (Column | readonly Column[])[] | readonly [Readonly<Record<string, string>>];

export type CheckedAggregates<Row, Given> = {
  [At in keyof Given]: Given[At] extends Column | readonly unknown[]
    ? Checked<Row, Given[At]>
    : Checked<Row, Given[At], keyof Given[At]>;
};

export type AggregateEntries<Row, Given> = Given extends readonly (Column | readonly Column[])[]
  ? SelectedEntries<Row, Given>
  : Given extends readonly [infer Calls]
    ? CallEntries<Row, Calls>
    : Entry;

const FUNCTION_SYNONYMS = new Map([
  ['average', 'avg'],
  ['mean', 'avg'],
  ['std', 'stddev'],
  ['size', 'count'],
]);

/** The groups that `groupBy()` makes. Each aggregation gives a row for each group, with the keys first. */
export class GroupedData<out Row = UntypedRow, Keys = Entry, IsPivoted = false> {
  readonly #input: Query;
  readonly #frameOf: FrameMaker;
  readonly #groups: Groups;

  /** @internal */
  constructor(input: Query, frameOf: FrameMaker, groups: Groups) {
    this.#input = input;
    this.#frameOf = frameOf;
    this.#groups = groups;
  }

  /** Computes aggregates, given as Columns or as an object such as `{ price: 'max', '*': 'count' }`. */
  agg<const Given extends Aggregates>(
    ...aggregates: CheckedAggregates<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, AggregateEntries<Row, Given>>> {
    const [first, ...more] = aggregates as readonly unknown[];
    const isObject = isPlainObject(first) && more.length === 0;
    return this.#aggregate(
      isObject ? Object.entries(first).map(namedCall) : toExpressions(aggregates as Columns),
    );
  }

  /** The number of rows of each group, in a column named `count`. */
  count(): DataFrame<Aggregated<Row, Keys, IsPivoted, Entry<'count', number>>> {
    return this.#aggregate([COUNT_ROWS]);
  }

  /** The sum of each of these numeric columns, or of all, named like `sum(price)`. */
  sum<const Given extends readonly NamesIn<Row>[]>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, NumericEntries<Row, 'sum', Given>>> {
    return this.#numeric('sum', columns);
  }

  /** The mean of each of these numeric columns, or of all, named like `avg(price)`. */
  avg<const Given extends readonly NamesIn<Row>[]>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, NumericEntries<Row, 'avg', Given>>> {
    return this.#numeric('avg', columns);
  }

  /** Another name for `avg`. */
  mean<const Given extends readonly NamesIn<Row>[]>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, NumericEntries<Row, 'avg', Given>>> {
    return this.#numeric('avg', columns);
  }

  /** The least value of each of these numeric columns, or of all, named like `min(price)`. */
  min<const Given extends readonly NamesIn<Row>[]>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, NumericEntries<Row, 'min', Given>>> {
    return this.#numeric('min', columns);
  }

  /** The greatest value of each of these numeric columns, or of all, named like `max(price)`. */
  max<const Given extends readonly NamesIn<Row>[]>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Aggregated<Row, Keys, IsPivoted, NumericEntries<Row, 'max', Given>>> {
    return this.#numeric('max', columns);
  }

  /**
   * Has the aggregation that follows give a column for each of the `values` of `column`. If none are listed, a job
   * finds and sorts them when the result's schema is first needed.
   */
  pivot<Given extends ColumnIn<Row>>(
    column: Checked<Row, Given>,
    values?: readonly ColumnOrValue[],
  ): GroupedData<Row, Keys, true> {
    if (this.#groups.pivot) {
      throw new SparkError(
        'REPEATED_CLAUSE',
        'Groups can be pivoted only once. Pivot on a struct of both columns.',
      );
    }
    if (this.#groups.sets) {
      const reason = 'pivot() can follow groupBy(), but not rollup(), cube() or groupingSets().';
      throw new SparkError('UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY', reason);
    }
    if (values !== undefined && !Array.isArray(values)) {
      throw badArgument('NOT_LIST', 'The values of a pivot', 'an array', values);
    }
    const pivot = {
      column: toColumn(column as ColumnOrName).expression,
      values: values?.map(valueExpression),
    };
    return new GroupedData(this.#input, this.#frameOf, { ...this.#groups, pivot });
  }

  /** The rows that `f` makes of each group, which it gets as an apache-arrow Table. `schema` is inferred unless given. */
  applyInArrow<Result = UntypedRow>(
    f: (table: Table) => ArrowResult,
    schema?: DataType | string,
  ): DataFrame<Result>;
  /** The same, for a function that declares two parameters. `key` has the value of each key of `groupBy()`. */
  applyInArrow<Result = UntypedRow>(
    f: (key: unknown[], table: Table) => ArrowResult,
    schema?: DataType | string,
  ): DataFrame<Result>;
  applyInArrow(f: (...args: never[]) => ArrowResult, schema?: DataType | string): DataFrame<unknown> {
    const sides = [keyedBy(this.#input, this.#groups, 'applyInArrow')];
    return this.#frameOf(appliedInArrow(this.#input.session, sides, f, schema));
  }

  /** Pairs these groups with those of `other` that have equal keys, for `applyInArrow` to follow. */
  cogroup(other: GroupedData<unknown, unknown>): CogroupedData {
    if (!(other instanceof GroupedData))
      throw badArgument('INVALID_PARAMETER_VALUE', 'The other side', 'what groupBy() gives', other);
    const sides = [this, other].map((side) => keyedBy(side.#input, side.#groups, 'cogroup'));
    return new CogroupedData(this.#input.session, sides, this.#frameOf);
  }

  #numeric<Result>(name: NumericAggregates['function'], columns: readonly unknown[]): DataFrame<Result> {
    return this.#aggregate({ function: name, columns: columns.flatMap(namesOf).map(parseColumnName) });
  }

  #aggregate<Result>(aggregates: readonly UnresolvedExpression[] | NumericAggregates): DataFrame<Result> {
    return this.#frameOf(
      this.#input.derive((child) => ({ kind: 'Grouped', child, ...this.#groups, aggregates })),
    );
  }
}

function namedCall([column, given]: [string, unknown]): UnresolvedExpression {
  const name = checkText(`The function of \`${column}\``, given as string);
  const { expression } = columnNamed(column);
  const builtin = FUNCTION_SYNONYMS.get(name.toLowerCase());
  return builtin ? builtinCall(builtin, expression) : { kind: 'Function', name, args: [expression] };
}
