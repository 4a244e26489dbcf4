import type { WindowCall } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import type { LogicalPlan, Window } from '../../plan/logical.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { readsOnly } from '../columns.js';

/** Windows that partition and order alike can share one sort, unless the upper reads what the lower computes. */
export const mergeWindows = rule('MergeWindows', (plan) =>
  transformUp(plan, (node) => (node.kind === 'Window' ? absorbChild(node) : node)),
);

function absorbChild(node: Window): LogicalPlan {
  const { child } = node;
  if (child.kind !== 'Window' || arrangementOf(child) !== arrangementOf(node)) return node;
  if (!node.functions.every((item) => readsOnly(item, child.child))) return node;
  return { ...child, functions: [...child.functions, ...node.functions] };
}

function arrangementOf({ functions }: Window): string {
  const { partitionBy, order } = functions[0].child as WindowCall;
  return [...partitionBy, ...order].map(semanticKey).join();
}
