import { literal, toAttribute, unaliased } from '../../plan/build.js';
import type { Alias, Attribute, Expression, NamedExpression } from '../../plan/expression.js';
import { isDeterministic, semanticKey } from '../../plan/expression-properties.js';
import { collectExpressions } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { asColumn, inPlaceOf } from '../columns.js';
import { isHarmless } from '../evaluation.js';
import { strictOperands } from '../expressions/nulls.js';
import { estimateGrouping, STAGE_COST } from '../grouping/grouping-cost.js';
import {
  callOf,
  hasSubtotals,
  ignoresDuplicates,
  subtotalOf,
  survivesGrouping,
  totalled,
} from '../grouping/subtotals.js';
import { partition, uniqueBy } from '../lists.js';
import { aggregate, coalesce } from '../nodes.js';
import { type Connections, includes, indexOf, type InputSet, only, valuesIn } from './connections.js';
import type { JoinCosts, JoinTree } from './join-costs.js';
import type { Input } from './join-graph.js';
import { joinGreedily, type Search } from './search.js';

/** What is done with the rows of a graph. Keys alone stand for any reader to which duplicates make no difference. */
export interface Grouping {
  readonly keys: readonly NamedExpression[];
  readonly aggregates: readonly Alias[];
}

/** A way to join in which one part, marked `isGrouped`, is aggregated before it meets the rest. */
export interface EarlyGrouping {
  readonly tree: JoinTree;
  /** Aggregates the rows of that part. */
  group(part: LogicalPlan): LogicalPlan;
  /** Gives the columns of the Grouping, from the rows of the whole tree. */
  finish(joined: LogicalPlan): LogicalPlan;
}

interface Graph {
  readonly inputs: readonly Input[];
  readonly connections: Connections;
  readonly costs: JoinCosts;
}

/** Estimates are rough, so grouping twice has to promise fewer rows and a lower cost by these factors. */
const MAX_GROUPS_PER_ROW = 0.6;
const MAX_COST = 0.85;

/**
 * Rows that agree on every column which later joins and the keys read meet the same fate, so one row with their
 * subtotals can stand for them all. No key needs to be unique for that: a subtotal that is matched twice counts twice.
 */
export function bestEarlyGrouping(
  grouping: Grouping,
  search: Search,
  graph: Graph,
  isForced: boolean,
): EarlyGrouping | undefined {
  const { costs, connections } = graph;
  const { keys, aggregates } = grouping;
  const summed = aggregates.filter((item) => !ignoresDuplicates(item));
  // They will be evaluated on rows that a later join may drop.
  if (!summed.every(canComeEarly) || !keys.every(isDeterministic)) return undefined;
  const required = summed.reduce((set, item) => set | connections.inputsOf(item), 0);
  const costWithLast = ({ rows, cost }: JoinTree): number =>
    cost + estimateGrouping(rows, keys, aggregates.length, costs.columns).cost;

  let best: { tree: JoinTree; part: Part } | undefined;
  let leastCost = isForced ? Infinity : costWithLast(search.best) * MAX_COST;
  for (const candidate of search.parts) {
    const { inputs, rows } = candidate;
    if (inputs === search.best.inputs || !includes(inputs, required) || candidate.cost >= leastCost) continue;
    const part = partOf(candidate, grouping, graph);
    if (!part) continue;
    const { groups, cost } = estimateGrouping(rows, part.keys, part.aggregates.length, costs.columns);
    if ((groups > rows * MAX_GROUPS_PER_ROW && !isForced) || candidate.cost + cost >= leastCost) continue;
    const grouped = { ...candidate, rows: groups, cost: candidate.cost + cost + STAGE_COST, isGrouped: true };
    const tree = joinGreedily([grouped, ...costs.leaves.filter((leaf) => !(leaf.inputs & inputs))], costs);
    const total = costWithLast(tree);
    if (total < leastCost) [best, leastCost] = [{ tree, part }, total];
  }
  return best && { tree: best.tree, ...stepsOf(best.part, grouping) };
}

function canComeEarly(item: Alias): boolean {
  return hasSubtotals(item) && isHarmless(item);
}

/** What is computed early. */
interface Part {
  readonly keys: readonly Expression[];
  readonly aggregates: readonly Alias[];
  /** Whether it is the side of an outer join that nulls may stand in for. */
  readonly isPadded: boolean;
}

function partOf(tree: JoinTree, grouping: Grouping, { inputs, connections }: Graph): Part | undefined {
  const joinType = tree.sides ? 'inner' : inputs[indexOf(tree.inputs)].joinType;
  if (joinType !== 'inner' && joinType !== 'left') return undefined;
  const isPadded = joinType === 'left';
  const isInside = (value: Expression): boolean => includes(tree.inputs, connections.inputsOf(value));
  const aggregates = grouping.aggregates.filter((item) => isInside(item) && canComeEarly(item));
  if (isPadded && !aggregates.every(skipsPadding)) return undefined;

  const isEarlyKey = (key: Expression): boolean =>
    !isPadded && connections.inputsOf(key) !== 0 && isInside(key) && isHarmless(key);
  const [earlyKeys, lateKeys] = partition(grouping.keys.map(unaliased), isEarlyKey);
  const readLater = [
    ...lateKeys,
    ...grouping.aggregates.filter((item) => !aggregates.includes(item)),
    ...conditionsAfter(tree, inputs, connections),
  ];
  const columns = readLater.flatMap((value) => collectExpressions(value, isColumn)).filter(isInside);
  const keys = uniqueBy([...earlyKeys, ...columns], semanticKey);
  // Without keys there would be a row even for no input.
  if (keys.length === 0 || !keys.every(({ dataType }) => survivesGrouping(dataType))) return undefined;
  return { keys, aggregates, isPadded };
}

const isColumn = (part: Expression): part is Attribute => part.kind === 'Attribute';

/** Whether a row of nulls adds nothing to it, or else just 1 to a count of rows. */
function skipsPadding(item: Alias): boolean {
  const { args, filter } = callOf(item);
  return !filter && (args.length === 0 || args.some(isNullWithItsColumns));
}

function isNullWithItsColumns(value: Expression): boolean {
  return isColumn(value) || strictOperands(value).some(isNullWithItsColumns);
}

/** What the joins above a part of the tree evaluate. */
function conditionsAfter(
  { inputs: set, sides }: JoinTree,
  inputs: readonly Input[],
  { classes, predicates }: Connections,
): Expression[] {
  const isDone = (read: InputSet): boolean => sides !== undefined && includes(set, read);
  return [
    ...classes.flatMap((keyClass) =>
      includes(set, keyClass.inputs) ? [] : valuesIn(keyClass, set).slice(0, 1),
    ),
    ...predicates.flatMap((item) => (isDone(item.inputs) ? [] : item.condition)),
    ...inputs.flatMap((input, index) => (isDone(only(index)) ? [] : input.conditions)),
  ];
}

function stepsOf(part: Part, { keys, aggregates }: Grouping): Omit<EarlyGrouping, 'tree'> {
  const earlyKeys = new Map(part.keys.map((key) => [semanticKey(key), asColumn(key, 'key')]));
  const subtotals = part.aggregates.map(subtotalOf);
  const values = part.aggregates.map((item, index): [Alias, Expression] => {
    const value = toAttribute(subtotals[index]);
    if (!part.isPadded) return [item, value];
    const padded = { ...value, nullable: true };
    return [item, callOf(item).args.length === 0 ? coalesce(padded, literal(1, item.dataType)) : padded];
  });
  const lateKeys = keys.map((key) => {
    const early = earlyKeys.get(semanticKey(unaliased(key)));
    return early?.kind === 'Alias' ? inPlaceOf(key, toAttribute(early)) : key;
  });
  return {
    group: (rows) => aggregate(rows, [...earlyKeys.values()], subtotals),
    finish: (joined) => totalled(joined, lateKeys, aggregates, new Map(values)),
  };
}
