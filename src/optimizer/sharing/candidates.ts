/** Finds the parts of a query that may be doing the same work. */
import { tableKey } from '../../analyzer/opened-tables.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf } from '../../plan/plan-tree.js';
import { sourcesIn } from '../../plan/shared.js';
import { memoized } from '../../plan/tree.js';
import { isDeterministicNode } from '../guarantees.js';
import { joinGraphOf } from '../joins/join-graph.js';
import { groupBy, sumOf } from '../lists.js';

export interface Candidate {
  /** Nodes of one outline, each the child of the one before. Rows can be shared at any of them. */
  readonly levels: readonly LogicalPlan[];
}

/** The kinds of node that copies of one plan gain and lose as each is optimized for its own reader. */
function isIncidental(
  node: LogicalPlan,
): node is Extract<LogicalPlan, { kind: 'Project' | 'Filter' | 'Window' }> {
  return node.kind === 'Project' || node.kind === 'Filter' || node.kind === 'Window';
}

/** Numbers the outlines of plans: what they must have in common to be overlaid. */
export function outlines(): (plan: LogicalPlan) => number {
  const numbers = new Map<string, number>();
  const outlineOf: (plan: LogicalPlan) => number = memoized((plan: LogicalPlan): number => {
    if (isIncidental(plan)) return outlineOf(plan.child);
    const text = `${labelOf(plan)}(${childrenOf(plan).map(outlineOf).join()})`;
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text)!;
  });
  return outlineOf;
}

function labelOf(node: LogicalPlan): string {
  switch (node.kind) {
    case 'Relation':
      return tableKey(node.table);
    case 'Shared':
      return `Shared ${node.id}`;
    case 'Join':
      return node.joinType;
    case 'Aggregate':
      return `Aggregate ${node.keys.length}`;
    default:
      return node.kind;
  }
}

const sizeOf: (plan: LogicalPlan) => number = memoized(
  (plan: LogicalPlan): number => Number(!isIncidental(plan)) + sumOf(childrenOf(plan), sizeOf),
);

/** Whether its rows are the same throughout the query. */
const isSettled: (plan: LogicalPlan) => boolean = memoized(
  (plan: LogicalPlan): boolean => isDeterministicNode(plan) && childrenOf(plan).every(isSettled),
);

/** Whether it reads the round of a recursion around it. */
export function readsRound(plan: LogicalPlan): boolean {
  return openRounds(plan).length > 0;
}

const openRounds: (plan: LogicalPlan) => readonly number[] = memoized(
  (plan: LogicalPlan): readonly number[] => {
    if (plan.kind === 'RecursionInput') return [plan.id];
    return childrenOf(plan)
      .flatMap(openRounds)
      .filter((id) => plan.kind !== 'Recursion' || id !== plan.id);
  },
);

/** The join above looks for a hint, and would not find it in a source. */
export function holdsHint(node: LogicalPlan): boolean {
  return node.kind === 'Hint' || ('child' in node && holdsHint(node.child));
}

/** Whether the node reads all of its input before it gives a row. */
function blocks({ kind }: LogicalPlan): boolean {
  return kind === 'Aggregate' || kind === 'Sort' || kind === 'Window';
}

/** Whether a LIMIT may end the reading of the node's children, given whether one may end that of the node. */
export function cutsInputShort(node: LogicalPlan, isCutShort: boolean): boolean {
  return node.kind === 'Limit' ? node.count < Infinity : isCutShort && !blocks(node);
}

/**
 * Candidates of the same outline, from the plan and its sources; the largest come first. Unless `splitsJoins`, a tree of
 * joins is only taken whole, so that its order is still free.
 */
export function candidateGroups(
  plan: LogicalPlan,
  outlineOf: (plan: LogicalPlan) => number,
  splitsJoins: boolean,
): Candidate[][] {
  const candidates: Candidate[] = [];
  const visit = (top: LogicalPlan, isCutShort: boolean, parent?: LogicalPlan): void => {
    const levels: LogicalPlan[] = [];
    let node = top;
    for (; ; node = node.child) {
      // Shared rows are computed in full, which a LIMIT might have spared.
      if (isSettled(node) && (!isCutShort || blocks(node))) levels.push(node);
      isCutShort = cutsInputShort(node, isCutShort);
      if (!isIncidental(node)) break;
    }
    const isAmongJoins = parent?.kind === 'Join' && !splitsJoins && joinGraphOf(top) !== undefined;
    // A limit must find its sort, and shared rows are not shared again.
    const isFit =
      !isAmongJoins &&
      node.kind !== 'Sort' &&
      node.kind !== 'Shared' &&
      !holdsHint(node) &&
      !readsRound(node);
    // A leaf by itself is read as quickly as a copy of it.
    if (levels.at(-1) === node && childrenOf(node).length === 0) levels.pop();
    if (isFit && levels.length > 0) candidates.push({ levels });
    for (const child of childrenOf(node)) visit(child, isCutShort, node);
  };
  for (const root of [plan, ...sourcesIn(plan).values()]) visit(root, false);
  return [...groupBy(candidates, ({ levels }) => outlineOf(levels[0])).values()]
    .filter((group) => group.length > 1)
    .sort(([a], [b]) => sizeOf(b.levels[0]) - sizeOf(a.levels[0]));
}
