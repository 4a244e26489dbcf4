import type { LogicalPlan } from '../../plan/logical.js';
import { expressionsOf, mapChildren, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { referencesOfAll } from '../columns.js';
import { project } from '../nodes.js';

/** Joins and sorts store and shuffle every column of their inputs, so the spent ones are dropped before them. */
export const narrowInputs = rule('NarrowInputs', (plan) => narrow(plan, outputIdsOf(plan)));

function narrow(node: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan {
  const wanted = neededFromChildren(node, needed);
  const storesRows = node.kind === 'Join' || node.kind === 'Sort';
  return mapChildren(node, (child) => {
    const input = narrow(child, wanted(child));
    return storesRows
      ? project(
          input,
          outputOf(input).filter(({ id }) => wanted(child).has(id)),
        )
      : input;
  });
}

/** The columns that a node reads from a child or passes on, given those that are `needed` of the node. */
export function neededFromChildren(
  node: LogicalPlan,
  needed: ReadonlySet<number>,
): (child: LogicalPlan) => ReadonlySet<number> {
  if (node.kind === 'Union') return outputIdsOf;
  const listsOutputs = node.kind === 'Project' || node.kind === 'Aggregate' || node.kind === 'Expand';
  const ids = referencesOfAll(expressionsOf(node), listsOutputs ? [] : needed);
  return () => ids;
}
