import type { UnresolvedExpression } from '../plan/unresolved.js';
import { COUNT_ROWS } from './actions.js';
import { toExpressions, type Column } from './column.js';
import type { DataFrame } from './data-frame.js';

type Aggregator = (aggregates: readonly UnresolvedExpression[]) => DataFrame;

/** The groups that `groupBy()` makes. Each method gives a row for each group, with the keys first. */
export class GroupedData {
  readonly #aggregate: Aggregator;

  /** @internal */
  constructor(aggregate: Aggregator) {
    this.#aggregate = aggregate;
  }

  agg(...aggregates: (Column | readonly Column[])[]): DataFrame {
    return this.#aggregate(toExpressions(aggregates));
  }

  /** The number of rows of each group, in a column named `count`. */
  count(): DataFrame {
    return this.#aggregate([COUNT_ROWS]);
  }
}
