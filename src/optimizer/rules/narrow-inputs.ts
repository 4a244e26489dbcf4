import type { LogicalPlan } from '../../plan/logical.js';
import { expressionsOf, mapChildren, outputIdsOf, outputOf, readsByPosition } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { referencesOfAll } from '../columns.js';
import { project } from '../nodes.js';

const STORING_KINDS = new Set<LogicalPlan['kind']>(['Join', 'Sort', 'Window', 'Repartition']);

/** Some nodes store or shuffle every column of their inputs, so the spent ones are dropped before them. */
export const narrowInputs = rule('NarrowInputs', (plan) => narrow(plan, outputIdsOf(plan)));

function narrow(node: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan {
  const wanted = neededFromChildren(node, needed);
  const storesRows = STORING_KINDS.has(node.kind);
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
  if (readsByPosition(node)) return outputIdsOf;
  const listsOutputs = node.kind === 'Project' || node.kind === 'Aggregate' || node.kind === 'Expand';
  const ids = referencesOfAll(expressionsOf(node), listsOutputs ? [] : needed);
  return () => ids;
}
