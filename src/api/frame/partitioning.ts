import { badArgument, checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import {
  toColumn,
  toExpressions,
  valueExpression,
  type Column,
  type ColumnOrName,
  type Columns,
} from '../column.js';
import type { DataFrame } from '../data-frame.js';
import type { AllChecked, Checked, ColumnIn, ColumnsIn } from '../typing/index.js';
import { Keeping } from './keeping.js';

export type HintParameter = Column | string | number;

/** Columns, perhaps after a number of partitions. */
export type CountAndColumns<Row> = readonly [number, ...ColumnsIn<Row>] | ColumnsIn<Row>;

/** Transformations that change where the rows are and how they are joined, but no row. */
export abstract class Partitioning<Row> extends Keeping<Row> {
  /**
   * Shuffles the rows, so that those with equal values in the columns are together, or without columns evenly. A
   * number in front is the exact number of partitions; without it there are as many as suit the size of the rows.
   */
  repartition<const Given extends CountAndColumns<Row>>(...given: AllChecked<Row, Given>): DataFrame<Row> {
    const { numPartitions, columns } = countAndColumns(given);
    const expressions = toExpressions(columns);
    if (expressions.length === 0 && numPartitions === undefined)
      throw new SparkError('CANNOT_BE_EMPTY', 'Give repartition() a number of partitions, columns, or both.');
    const by = expressions.length > 0 ? 'hash' : 'roundRobin';
    return this.derive((child) => ({ kind: 'Repartition', child, expressions, by, numPartitions }));
  }

  /** Like `repartition`, but gives each partition one range of the keys. It sorts no partition. */
  repartitionByRange<const Given extends CountAndColumns<Row>>(
    ...given: AllChecked<Row, Given>
  ): DataFrame<Row> {
    const { numPartitions, columns } = countAndColumns(given);
    const order = columns.map((column) => toColumn(column).sortItem);
    if (order.length === 0)
      throw new SparkError('CANNOT_BE_EMPTY', 'Name at least one column for repartitionByRange().');
    return this.derive((child) => ({ kind: 'RepartitionByRange', child, order, numPartitions }));
  }

  /** Sends each row to the partition that an INT column names, modulo `numPartitions`. Null names the first. */
  repartitionById<const Given extends ColumnIn<Row>>(
    numPartitions: number,
    partitionId: Checked<Row, Given>,
  ): DataFrame<Row> {
    checkPartitions(numPartitions);
    const expressions = toExpressions([partitionId] as Columns);
    return this.derive((child) => ({ kind: 'Repartition', child, expressions, by: 'id', numPartitions }));
  }

  /** Joins neighbouring partitions, without a shuffle, until there are at most so many. */
  coalesce(numPartitions: number): DataFrame<Row> {
    checkPartitions(numPartitions);
    return this.derive((child) => ({
      kind: 'Repartition',
      child,
      expressions: [],
      by: 'coalesce',
      numPartitions,
    }));
  }

  /** Any hint of SQL, such as `hint('broadcast')` or `hint('repartition', 4, 'key')`. An unknown one only warns. */
  hint(name: string, ...parameters: (HintParameter | readonly HintParameter[])[]): DataFrame<Row> {
    checkText('The name of a hint', name);
    const args = parameters.flat().map(valueExpression);
    return this.derive((child) => ({ kind: 'Hint', child, name, args }));
  }
}

function checkPartitions(count: number): number {
  if (Number.isInteger(count) && count > 0) return count;
  throw badArgument('VALUE_NOT_POSITIVE', 'The number of partitions', 'a whole number above zero', count);
}

function countAndColumns(given: readonly unknown[]): { numPartitions?: number; columns: ColumnOrName[] } {
  const numPartitions = typeof given[0] === 'number' ? checkPartitions(given[0]) : undefined;
  return { numPartitions, columns: given.slice(numPartitions ? 1 : 0).flat() as ColumnOrName[] };
}
