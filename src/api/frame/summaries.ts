import { Column, toExpressions, type Columns } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { GroupedData } from '../grouped-data.js';
import { RowMethods } from './row-methods.js';

/** Grouping, reshaping and statistics. */
export abstract class Summaries<Row> extends RowMethods<Row> {
  groupBy(...columns: Columns): GroupedData {
    const groupings = toExpressions(columns);
    return new GroupedData((aggregates) =>
      this.derive((child) => ({
        kind: 'Aggregate',
        child,
        groupings,
        expressions: [...groupings, ...aggregates],
      })),
    );
  }

  /** Aggregates all rows into one. */
  agg(...aggregates: (Column | readonly Column[])[]): DataFrame {
    return this.groupBy().agg(...aggregates);
  }
}
