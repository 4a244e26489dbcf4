/** The clauses that arrange and cut the result of a whole query. */
import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, node, position } from './actions.js';
import { nestedExpression } from './recursion.js';
import { key, sortItems } from './sort-items.js';
import { after, at, commaList, consume, either, rule } from './steps.js';

function expressionsBy(): UnresolvedExpression[] {
  consume('BY');
  return commaList(nestedExpression);
}

export const arranged = rule('arranged', (input: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  const order = after(['ORDER'], () => sortItems(key));
  const cluster = after(['CLUSTER'], expressionsBy);
  const distribute = after(['DISTRIBUTE'], expressionsBy);
  const sort = after(['SORT'], () => sortItems(key));
  return action(start, (): UnresolvedPlan => {
    if ([order, cluster, distribute ?? sort].filter(Boolean).length > 1) {
      const reason = 'Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two go together.';
      throw new SparkError('UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES', reason);
    }
    if (order) return node(start, () => ({ kind: 'Sort', child: input, order }));
    const expressions = cluster ?? distribute;
    const child: UnresolvedPlan = expressions
      ? node(start, () => ({ kind: 'Repartition', child: input, expressions }))
      : input;
    const local = sort ?? cluster?.map((child) => ({ child, ascending: true, nullsFirst: true }));
    return local ? node(start, () => ({ kind: 'Sort', child, order: local, withinPartitions: true })) : child;
  });
});

export const limited = rule('limited', (child: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  const isLimited = at('LIMIT') || at('OFFSET');
  const count = after(['LIMIT'], () =>
    either(
      () => at('ALL'),
      () => void consume('ALL'),
      nestedExpression,
    ),
  );
  const offset = after(['OFFSET'], nestedExpression);
  if (!isLimited) return child;
  return node(start, () => ({ kind: 'Limit', child, ...(count && { count }), ...(offset && { offset }) }));
});
