import { tableKey } from '../../analyzer/opened-tables.js';
import { callsUserCode } from '../../plan/expression-properties.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { identityOf, planKeyBy, rowsKey, valueKey } from '../../plan/plan-key.js';
import { childrenOf, expressionsOf, outputOf } from '../../plan/plan-tree.js';
import { wholeQueryRule } from '../../plan/rule-executor.js';
import { sourcesIn } from '../../plan/shared.js';
import { isDeterministicNode } from '../guarantees.js';
import { groupBy } from '../lists.js';
import { cutsInputShort, readsRound } from '../sharing/candidates.js';
import { shareOverlay, withReaders } from '../sharing/readers.js';

/** Random calls are the same only if they are copies of one that the user wrote. */
const copyKey = planKeyBy({
  table: tableKey,
  rows: rowsKey,
  call({ deterministic, written, args }) {
    if (deterministic) return undefined;
    const constants = args.map((arg) => (arg.kind === 'Literal' ? arg.value : null));
    return `@${written ?? identityOf(args)}${valueKey(constants)}`;
  },
});

/**
 * All readers of a CTE or a DataFrame must get the same random values. Those depend on the partitions and the order of
 * the rows, which could change as each copy is optimized. So this runs first, and whatever it costs.
 */
export const shareRandomRows = wholeQueryRule('ShareRandomRows', (plan) => {
  for (let copies; (copies = firstCopies(plan));) {
    const columns = outputOf(copies[0]);
    const views = copies.map((copy) => ({
      ids: new Map(outputOf(copy).map(({ id }, at) => [id, columns[at].id])),
      conditions: [],
    }));
    plan = withReaders(plan, shareOverlay(copies, { plan: copies[0], views }).readers);
  }
  return plan;
});

/** Those that are lowest in the plan, so that all copies are found wherever the plans above them differ. */
function firstCopies(plan: LogicalPlan): LogicalPlan[] | undefined {
  const random: LogicalPlan[] = [];
  const cutShort = new Set<LogicalPlan>();
  const visit = (node: LogicalPlan, isCutShort: boolean): void => {
    for (const child of childrenOf(node)) visit(child, cutsInputShort(node, isCutShort));
    if (isDeterministicNode(node) || readsRound(node)) return;
    random.push(node);
    if (isCutShort) cutShort.add(node);
  };
  for (const root of [plan, ...sourcesIn(plan).values()]) visit(root, false);
  if (random.length < 2) return undefined;
  return [...groupBy(random, copyKey).values()].find(
    (copies) =>
      copies.length > 1 && !(copies.every((copy) => cutShort.has(copy)) && repeatsItself(copies[0])),
  );
}

/** With no shuffle and no code of the user's, the seeds decide the values. Such copies can each stop at a LIMIT. */
function repeatsItself(node: LogicalPlan): boolean {
  if (node.kind !== 'Project' && node.kind !== 'Filter') return childrenOf(node).length === 0;
  return !expressionsOf(node).some(callsUserCode) && repeatsItself(node.child);
}
