import { conjuncts } from '../../plan/build.js';
import type { Attribute } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { isDeterministicPlan } from '../guarantees.js';
import { aggregate, filter } from '../nodes.js';
import { withOnlyNeededColumns } from '../rules/prune-columns.js';
import { unsupportedSubquery } from './outer-references.js';

/**
 * Every combination of these columns that occurs in the outer rows, once, under new ids. It may hold others
 * too: what a subquery gives for those is matched with no outer row.
 */
export function domainOf(outer: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const domain = withOnlyNeededColumns(aggregate(withAllCandidates(outer), columns));
  if (isDeterministicPlan(domain)) return withFreshIds(domain);
  throw unsupportedSubquery(
    'NON_DETERMINISTIC_OUTER_QUERY',
    'This subquery needs its outer query to be computed twice, but that query is not deterministic. ' +
      'Correlate the subquery by equalities only, or store the outer rows first.',
  );
}

/** Leaves out the steps that might pick other rows when they run a second time. */
function withAllCandidates(plan: LogicalPlan): LogicalPlan {
  switch (plan.kind) {
    case 'Limit':
    case 'Sort':
    case 'Repartition':
    case 'Hint':
      return withAllCandidates(plan.child);
    case 'Filter':
      return filter(withAllCandidates(plan.child), conjuncts(plan.condition).filter(isDeterministic));
    case 'Project':
    case 'Generate':
    case 'Union':
      return mapChildren(plan, withAllCandidates);
    case 'Join':
      return plan.joinType === 'inner' ? mapChildren(plan, withAllCandidates) : plan;
    default:
      return plan;
  }
}
