import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { outputOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { inPlaceOf } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { ignoresCost } from '../forced.js';
import { estimateGrouping, type GroupingEstimate, STAGE_COST } from '../grouping/grouping-cost.js';
import {
  columnsOf,
  expanding,
  type GroupingSets,
  groupingSetsOf,
  type KeySet,
  ofSubtotals,
  splitOff,
} from '../grouping/grouping-sets.js';
import { callOf, isCombinable } from '../grouping/subtotals.js';
import { sumOf } from '../lists.js';
import { project } from '../nodes.js';

/**
 * The groups of a grouping set are made of those of any finer one. So in the place of every input row, it is enough to
 * repeat the groups of the finest for the others; and in a ROLLUP, each level can be computed from the one before.
 */
export const rollUpFromFinest = rule('RollUpFromFinest', (plan, config) =>
  transformUp(plan, (node) => {
    if (node.kind !== 'Aggregate' || node.child.kind !== 'Expand') return node;
    const whole = groupingSetsOf(node, node.child);
    return whole ? cheapest(node, whole, ignoresCost(config)) : node;
  }),
);

/** How many of the finest sets are computed one from another, and whether the rest then start from subtotals. */
interface Method {
  readonly levels: number;
  readonly takesSubtotals: boolean;
  readonly cost: number;
}

/** For each group that is kept for the next level, on the scale of `estimateGrouping`. */
const KEEPING_COST = 20;
/** For each key of each repeated row, even where it is null. */
const EXPANDING_COST = 3;

function cheapest(node: Aggregate, whole: GroupingSets, isForced: boolean): LogicalPlan {
  const { levels, takesSubtotals } = bestMethod(whole, isForced);
  if (levels === 0 && !takesSubtotals) return node;
  const children: LogicalPlan[] = [];
  let rest = whole;
  while (children.length < levels) {
    const { rows, others } = splitOff(rest, finestOf(rest.sets)!);
    children.push(rows);
    rest = others;
  }
  const last = expanding(takesSubtotals ? ofSubtotals(rest) : rest);
  const output = outputOf(node);
  if (levels > 0) return { kind: 'Union', children: [...children, last], output };
  return project(
    last,
    outputOf(last).map((column, at) => inPlaceOf(output[at], column)),
  );
}

function bestMethod({ child, sets: all, aggregates }: GroupingSets, isForced: boolean): Method {
  const { rows: inputRows, columns } = estimate(child);
  const canSplit = aggregates.map(callOf).every(isCombinable);
  const grouping = (rows: number, sets: readonly KeySet[]): GroupingEstimate =>
    estimateGrouping(rows, columnsOf(sets), aggregates.length, columns);
  const costOfExpanding = (rows: number, sets: readonly KeySet[]): number =>
    sumOf(sets, (set) => grouping(rows, [set]).cost + rows * set.length * EXPANDING_COST);

  const best = (rows: number, sets: readonly KeySet[]): Method => {
    const methods: Method[] = [{ levels: 0, takesSubtotals: false, cost: costOfExpanding(rows, sets) }];
    // Without keys there would be a group even for no input.
    if (sets.length === 1 || columnsOf(sets).length === 0) return methods[0];
    const { groups, cost: groupingCost } = grouping(rows, sets);
    const cost = groupingCost + STAGE_COST;
    methods.push({ levels: 0, takesSubtotals: true, cost: cost + costOfExpanding(groups, sets) });
    const finest = canSplit && finestOf(sets);
    if (finest) {
      const rest = best(
        groups,
        sets.filter((set) => set !== finest),
      );
      const total = cost + STAGE_COST + groups * KEEPING_COST + rest.cost;
      methods.push({ ...rest, levels: rest.levels + 1, cost: total });
    }
    return isForced ? methods.at(-1)! : methods.reduce((a, b) => (b.cost < a.cost ? b : a));
  };
  return best(inputRows, all);
}

/** The set that groups by all the columns, if only one does. */
function finestOf(sets: readonly KeySet[]): KeySet | undefined {
  const count = columnsOf(sets).length;
  const found = sets.filter((set) => columnsOf([set]).length === count);
  return found.length === 1 ? found[0] : undefined;
}
