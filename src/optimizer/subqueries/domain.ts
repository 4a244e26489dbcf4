import { conjuncts } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import { containsExpression } from '../../plan/expression-tree.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, mapChildren } from '../../plan/plan-tree.js';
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

function hasJoin(plan: LogicalPlan): boolean {
  return plan.kind === 'Join' || childrenOf(plan).some(hasJoin);
}

/** Leaves out the steps that might pick other rows when they run a second time. */
function withAllCandidates(plan: LogicalPlan): LogicalPlan {
  switch (plan.kind) {
    case 'Limit':
    case 'Sort':
    case 'Repartition':
    case 'Hint':
      return withAllCandidates(plan.child);
    case 'Filter': {
      const child = withAllCandidates(plan.child);
      // A correlated domain needs a domain of its own, which is only worth it where conditions may connect tables.
      const isKept = (condition: Expression): boolean =>
        isDeterministic(condition) &&
        (hasJoin(child) || !containsExpression(condition, ({ kind }) => kind === 'OuterReference'));
      return filter(child, conjuncts(plan.condition).filter(isKept));
    }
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
