import { compare, toAttribute, unaliased } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { childrenOf, outputOf, transformDown } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { codeIn } from '../../plan/user-code.js';
import { byPosition, readsOnly, substitute } from '../columns.js';
import { asEquality } from '../equi-keys.js';
import { type ColumnEstimate, columnOf } from '../estimates/column-estimate.js';
import { estimate } from '../estimates/estimate.js';
import { isHarmless } from '../evaluation.js';
import { isDeterministicNode, isRepeatable } from '../guarantees.js';
import { ROW_COST } from '../joins/join-costs.js';
import { type Input, type JoinGraph, joinGraphOf } from '../joins/join-graph.js';
import { sumOf } from '../lists.js';
import { join } from '../nodes.js';

/**
 * A group whose key is joined with a column matters only if that column holds its value. So where a small input
 * of the join limits the key to a few values, a semi join with a copy of that input can drop the rows of all
 * other groups before they are aggregated.
 */
export const reduceAggregateInputs = rule('ReduceAggregateInputs', (plan) => {
  const reduced = new Map<LogicalPlan, Aggregate>();
  const search = (node: LogicalPlan): void => {
    const graph = joinGraphOf(node);
    if (!graph) return childrenOf(node).forEach(search);
    for (const input of graph.inputs) {
      const grouped = aggregateAtTop(input.plan);
      const better = grouped && bestReduction(grouped, input, graph);
      if (better) reduced.set(grouped, better);
      search(input.plan);
    }
  };
  search(plan);
  return reduced.size === 0 ? plan : transformDown(plan, (node) => reduced.get(node) ?? node);
});

function aggregateAtTop(plan: LogicalPlan): Aggregate | undefined {
  if (!isDeterministicNode(plan)) return undefined;
  if (plan.kind === 'Aggregate') return plan;
  return plan.kind === 'Filter' || plan.kind === 'Project' ? aggregateAtTop(plan.child) : undefined;
}

/** Estimates are rough and the copy is extra work, so a reduction has to promise this much of a saving. */
const MIN_SAVING = 0.5;
const FEW_VALUES = 100;

function bestReduction(grouped: Aggregate, own: Input, graph: JoinGraph): Aggregate | undefined {
  let best: Aggregate | undefined;
  let leastCost = costOfGrouping(grouped) * (1 - MIN_SAVING);
  for (const key of grouped.keys) {
    if (!isHarmless(key)) continue;
    for (const value of valuesEqualTo(toAttribute(key), own, graph)) {
      const source = graph.inputs.find((input) => input !== own && readsOnly(value, input.plan))?.plan;
      if (!source || !isRepeatable(source) || !isHarmless(value) || codeIn(source).length > 0) continue;
      if (
        !isKnownToLimit(
          columnOf(value, estimate(source).columns),
          columnOf(key, estimate(grouped.child).columns),
        )
      )
        continue;
      const filtered = (by: LogicalPlan, column: Expression): Aggregate => ({
        ...grouped,
        child: join('semi', grouped.child, by, [compare(unaliased(key), '=', column)]),
      });
      const filtering =
        estimate(grouped.child).rows * ROW_COST.probe + estimate(source).rows * ROW_COST.build;
      const cost = rowsRead(source) * ROW_COST.scan + filtering + costOfGrouping(filtered(source, value));
      if (cost >= leastCost) continue;
      const copy = withFreshIds(source);
      best = filtered(copy, substitute(value, byPosition(outputOf(source), outputOf(copy))));
      leastCost = cost;
    }
  }
  return best;
}

/** Against a mere limit on the key's values, all the values of a table would seem few. */
function isKnownToLimit(source: ColumnEstimate, key: ColumnEstimate): boolean {
  return key.basis !== 'limit' || source.distinct < source.domain || source.distinct <= FEW_VALUES;
}

/**
 * The columns that a chain of equalities ties to `start` wherever a row of its input affects the result. A null
 * that pads an outer join equals nothing, so each comes from a real row.
 */
function valuesEqualTo(start: Expression, own: Input, { inputs, conditions }: JoinGraph): Expression[] {
  const binding = inputs.filter((input) => input === own || input.joinType === 'semi');
  const equalities = [...conditions, ...binding.flatMap((input) => input.conditions)]
    .flatMap((condition) => asEquality(condition) ?? [])
    .filter(({ left, right, nullSafe }) => !nullSafe && isColumn(left) && isColumn(right))
    .flatMap(({ left, right }) => [
      [left, right],
      [right, left],
    ]);
  const reached = new Map([[semanticKey(start), start]]);
  for (const key of reached.keys()) {
    for (const [from, to] of equalities) if (semanticKey(from) === key) reached.set(semanticKey(to), to);
  }
  return [...reached.values()];
}

function isColumn(value: Expression): boolean {
  return value.kind === 'Cast' ? isColumn(value.child) : value.kind === 'Attribute';
}

/** A group is made, shuffled, and then joined. */
function costOfGrouping(grouped: Aggregate): number {
  const groupCost = ROW_COST.group + ROW_COST.shuffle + ROW_COST.build;
  return estimate(grouped.child).rows * ROW_COST.match + estimate(grouped).rows * groupCost;
}

function rowsRead(plan: LogicalPlan): number {
  return estimate(plan).rows + sumOf(childrenOf(plan), rowsRead);
}
