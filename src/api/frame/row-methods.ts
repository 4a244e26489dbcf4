import { SparkError } from '../../common/errors.js';
import { limited } from '../actions.js';
import { toColumn, type Columns } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { Keeping } from './keeping.js';

/** Transformations that keep the columns as they are. */
export abstract class RowMethods<Row> extends Keeping<Row> {
  /** Ascending with nulls first, unless a column says otherwise, as `col('a').desc()` does. */
  orderBy(...columns: Columns): DataFrame<Row> {
    const order = columns.flat().map((column) => toColumn(column).sortItem);
    if (order.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'Name at least one column to sort by.');
    return this.derive((child) => ({ kind: 'Sort', child, order }));
  }

  sort(...columns: Columns): DataFrame<Row> {
    return this.orderBy(...columns);
  }

  limit(rows: number): DataFrame<Row> {
    return this.frameOf(limited(this.query, rows));
  }

  distinct(): DataFrame<Row> {
    return this.derive((child) => ({ kind: 'Distinct', child }));
  }

  /** SQL's UNION ALL: columns are matched by position, and duplicates stay. */
  union(other: DataFrame<unknown>): DataFrame<Row> {
    const second = this.inputOf(other);
    return this.derive((first) => ({ kind: 'Union', children: [first, second] }));
  }
}
