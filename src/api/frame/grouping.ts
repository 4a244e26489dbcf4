import { badArgument, checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import type { Groups } from '../../plan/summaries.js';
import { toColumn, toExpressions, type ColumnOrName, type Columns } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import {
  GroupedData,
  type AggregateEntries,
  type Aggregates,
  type CheckedAggregates,
} from '../grouped-data.js';
import { keysOf, type KeysIn } from '../summaries/arguments.js';
import type { AllChecked, Checked, ColumnIn, OrNull, RowFrom } from '../typing/index.js';
import type { KeyEntries, Unpivoted } from '../typing/summaries.js';
import { RowMethods } from './row-methods.js';

/** One column, or an array of them. */
type OneOrMore<Row> = ColumnIn<Row> | readonly ColumnIn<Row>[];

/** Grouping and reshaping. */
export abstract class Grouping<Row> extends RowMethods<Row> {
  /** Groups the rows by these keys, for an aggregation to follow. A number is the position of a column, from 1. */
  groupBy<const Given extends KeysIn<Row>>(
    ...keys: AllChecked<Row, Given>
  ): GroupedData<Row, KeyEntries<Row, Given>> {
    return this.#grouped({ keys: keysOf(keys) });
  }

  /** Another name for `groupBy`. */
  groupby<const Given extends KeysIn<Row>>(
    ...keys: AllChecked<Row, Given>
  ): GroupedData<Row, KeyEntries<Row, Given>> {
    return this.#grouped({ keys: keysOf(keys) });
  }

  /** Groups by all the keys, then without the last, and so on to the grand total. A key that is left out is null. */
  rollup<const Given extends KeysIn<Row>>(
    ...keys: AllChecked<Row, Given>
  ): GroupedData<Row, OrNull<KeyEntries<Row, Given>>> {
    return this.#grouped({ keys: keysOf(keys), sets: 'rollup' });
  }

  /** Groups by every combination of the keys. A key that is left out is null. */
  cube<const Given extends KeysIn<Row>>(
    ...keys: AllChecked<Row, Given>
  ): GroupedData<Row, OrNull<KeyEntries<Row, Given>>> {
    return this.#grouped({ keys: keysOf(keys), sets: 'cube' });
  }

  /** Groups by each of the `sets`, of which `[]` is the grand total. The result starts with the `keys`. */
  groupingSets<
    const Sets extends readonly (readonly (ColumnIn<Row> | number)[])[],
    const Given extends KeysIn<Row>,
  >(
    sets: Checked<Row, Sets>,
    ...keys: AllChecked<Row, Given>
  ): GroupedData<Row, OrNull<KeyEntries<Row, Given>>> {
    const given: unknown = sets;
    if (!Array.isArray(given) || !given.every(Array.isArray)) {
      throw badArgument('NOT_LIST', 'The grouping sets', 'an array of arrays of columns', given);
    }
    if (given.length === 0)
      throw new SparkError('CANNOT_BE_EMPTY', 'List at least one grouping set. The grand total is [].');
    return this.#grouped({ keys: keysOf(keys), sets: given.map(keysOf) });
  }

  /** Aggregates all rows into one, by Columns or by an object such as `{ price: 'max' }`. */
  agg<const Given extends Aggregates>(
    ...aggregates: CheckedAggregates<Row, Given>
  ): DataFrame<RowFrom<Row, AggregateEntries<Row, Given>>> {
    return this.#grouped<never>({ keys: [] }).agg<Given>(...aggregates);
  }

  /**
   * Turns columns into rows. Each row gives one for each of `values`: the `ids`, that column's name, and its value.
   * With `null` for `values`, they are all the columns that are no ids.
   */
  unpivot<
    const Ids extends OneOrMore<Row>,
    const Values extends OneOrMore<Row> | null | undefined,
    Name extends string,
    Value extends string,
  >(
    ids: Checked<Row, Ids>,
    values: Checked<Row, Values>,
    variableColumnName: Name,
    valueColumnName: Value,
  ): DataFrame<Unpivoted<Row, Ids, Values, Name, Value>> {
    return this.derive((child) => ({
      kind: 'Melt',
      child,
      ids: toExpressions([ids] as Columns),
      values: values === null || values === undefined ? undefined : toExpressions([values] as Columns),
      nameColumn: checkText('The name of the column of names', variableColumnName),
      valueColumn: checkText('The name of the column of values', valueColumnName),
    }));
  }

  /** Another name for `unpivot`. */
  melt<
    const Ids extends OneOrMore<Row>,
    const Values extends OneOrMore<Row> | null | undefined,
    Name extends string,
    Value extends string,
  >(
    ids: Checked<Row, Ids>,
    values: Checked<Row, Values>,
    variableColumnName: Name,
    valueColumnName: Value,
  ): DataFrame<Unpivoted<Row, Ids, Values, Name, Value>> {
    return this.unpivot<Ids, Values, Name, Value>(ids, values, variableColumnName, valueColumnName);
  }

  /**
   * Swaps rows and columns. The values of `indexColumn`, by default the first, name the new columns in sorted order,
   * after a column `key` with the old names. A job reads the rows when the schema is first needed.
   */
  transpose<Given extends ColumnIn<Row> = never>(indexColumn?: Checked<Row, Given>): DataFrame {
    const index = indexColumn === undefined ? undefined : toColumn(indexColumn as ColumnOrName).expression;
    return this.derive((child) => ({ kind: 'Transpose', child, index }));
  }

  #grouped<Keys>(groups: Groups): GroupedData<Row, Keys> {
    return new GroupedData(this.query, (query) => this.frameOf(query), groups);
  }
}
