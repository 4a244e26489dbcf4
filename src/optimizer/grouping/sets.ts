/** Where it makes no difference how often a row comes. */
import { isDeterministic } from '../../plan/expression-properties.js';
import type { Aggregate, JoinType, LogicalPlan } from '../../plan/logical.js';
import { isDeterministicNode } from '../guarantees.js';
import { onlyFilters } from '../nodes.js';
import { ignoresDuplicates } from './subtotals.js';

/** Whether it makes none for this child, given whether it makes none for the rows of the node. */
export function readsAsSet(node: LogicalPlan, child: LogicalPlan, isResultASet: boolean): boolean {
  switch (node.kind) {
    case 'Aggregate':
      return takesSets(node);
    case 'Join':
      return (
        (child === node.right ? isJoinedAsSet(node.joinType, isResultASet) : isResultASet) &&
        isDeterministicNode(node)
      );
    case 'Union':
    case 'Project':
    case 'Filter':
      return isResultASet && isDeterministicNode(node);
    default:
      return false;
  }
}

/** For the right side of a join. */
export function isJoinedAsSet(joinType: JoinType, isResultASet: boolean): boolean {
  return onlyFilters(joinType) || joinType === 'mark' || (isResultASet && joinType !== 'single');
}

export function takesSets({ keys, aggregates }: Pick<Aggregate, 'keys' | 'aggregates'>): boolean {
  return aggregates.every(ignoresDuplicates) && keys.every(isDeterministic);
}
