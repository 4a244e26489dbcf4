import type { ProbeStep } from '../../codegen/pipeline.js';
import { splitJoinCondition, type SplitCondition } from '../../optimizer/equi-keys.js';
import type { Side } from '../../optimizer/nodes.js';
import { conjuncts, disjuncts } from '../../plan/build.js';
import type { Attribute } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import type { Join } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { HashJoin, Operator, Partitioning } from '../operator.js';
import type { PlanningContext } from './context.js';
import { inOnePartition, partitionCount } from './exchange.js';
import { chooseJoinMethod, hasHint, otherSide, type JoinMethod, type KeyKind } from './join-choice.js';
import { partitionedAlike, withColumnKeys, type JoinSide, type JoinSides } from './join-sides.js';
import { asMergeJoin } from './merge-join.js';
import { ascending, isSortedBy } from './ordering.js';

/** A join with its condition taken apart. */
export interface KeyedJoin extends SplitCondition {
  readonly join: Join;
  readonly keyKind: KeyKind;
}

export function planJoin(join: Join, context: PlanningContext): Operator {
  const keyed = keyedJoin(join);
  const method = chooseJoinMethod(join, keyed.keyKind, context);
  const sides = { left: planSide(keyed, 'left', context), right: planSide(keyed, 'right', context) };
  return joinOperator(
    keyed,
    method,
    method.broadcast ? sides : partitionedAlike(join, sides, context),
    context,
  );
}

export function keyedJoin(join: Join): KeyedJoin {
  const nullAware = nullAwareCondition(join);
  if (nullAware) return { ...nullAware, join, keyKind: 'nullAware' };
  const condition = hashableCondition(join);
  return { ...condition, join, keyKind: condition.keys.length > 0 ? 'hashed' : 'none' };
}

export function planSide({ join, keys }: KeyedJoin, side: Side, context: PlanningContext): JoinSide {
  return { operator: context.plan(join[side]), keys: keys.map((key) => key[side]) };
}

/** Unless the method is a broadcast, the sides must be partitioned alike. */
export function joinOperator(
  keyed: KeyedJoin,
  method: JoinMethod,
  sides: JoinSides,
  context: PlanningContext,
): Operator {
  const { join, keys, residual, keyKind } = keyed;
  const { buildSide, broadcast, mode, afterwards } = method;
  if (broadcast) context.broadcastRoom.take(context.sizeOf(join[buildSide]));
  const built = withColumnKeys(sides[buildSide]);
  const streamed = sides[otherSide(buildSide)];
  // Merging the tasks' notes of matched rows takes at least one task.
  const child =
    streamed.operator.partitioning.count === 0 ? inOnePartition(streamed.operator) : streamed.operator;
  const probe: ProbeStep = {
    kind: 'Probe',
    mode,
    build: built.operator.output,
    keys: keys.map(({ nullSafe }, index) => ({
      probe: streamed.keys[index],
      build: built.keys[index],
      nullSafe,
    })),
    residual,
    nullAware: keyKind === 'nullAware',
    tracksMatches: afterwards !== undefined,
    mark: join.mark,
  };
  const hashJoin: HashJoin = {
    kind: 'HashJoin',
    joinType: join.joinType,
    buildSide,
    broadcast,
    child,
    build: built.operator,
    probe,
    afterwards,
    output: outputOf(join),
    partitioning:
      broadcast && afterwards
        ? withLeftovers(child, method, join, context)
        : resultPartitioning(method, child, built.operator, probe),
  };
  const merges =
    !broadcast &&
    keys.length > 0 &&
    (hasHint(join, 'merge') || (!hasHint(join, 'shuffle') && areSorted(sides)));
  return merges ? asMergeJoin(hashJoin) : hashJoin;
}

/** Merging then needs neither a sort nor a table. Otherwise hashing costs less, even when it spills. */
function areSorted({ left, right }: JoinSides): boolean {
  return [left, right].every(({ operator, keys }) =>
    isSortedBy(operator, (keys as Attribute[]).map(ascending)),
  );
}

/** As in Spark, only an inner join can be told to try every pair, and any other hint comes first. */
function hashableCondition(join: Join): SplitCondition {
  const triesAllPairs =
    join.joinType === 'inner' &&
    hasHint(join, 'nestedLoop') &&
    !hasHint(join, 'broadcast') &&
    !hasHint(join, 'merge') &&
    !hasHint(join, 'shuffle');
  return triesAllPairs ? { keys: [], residual: conjuncts(join.condition) } : splitJoinCondition(join);
}

/** The rows of a shared table that are given afterwards have partitions of their own, after any that probing gives. */
function withLeftovers(
  child: Operator,
  { mode, buildSide }: JoinMethod,
  join: Join,
  context: PlanningContext,
): Partitioning {
  const leftovers = Math.min(context.parallelism, partitionCount(context.sizeOf(join[buildSide]), context));
  return { count: leftovers + (mode === 'track' ? 0 : child.partitioning.count) };
}

function resultPartitioning(
  { mode, afterwards }: JoinMethod,
  child: Operator,
  build: Operator,
  { keys }: ProbeStep,
): Partitioning {
  const { partitioning } = child;
  if (afterwards) {
    // In a full outer join either side's keys can turn to null, wherever the row lies.
    return mode === 'outer' ? { count: build.partitioning.count } : build.partitioning;
  }
  if (mode !== 'inner' || !partitioning.hashedBy) return partitioning;
  const alsoHashedBy = partitioning.hashedBy.map((id, at) => {
    const known = [id, ...(partitioning.alsoHashedBy?.[at] ?? [])];
    const equal = keys.filter(({ probe }) => probe.kind === 'Attribute' && known.includes(probe.id));
    return [...known.slice(1), ...equal.map((key) => key.build.id)];
  });
  return { ...partitioning, alsoHashedBy };
}

/** NOT IN's condition, `a = b OR (a = b) IS NULL`, as the key `a = b`. */
function nullAwareCondition(join: Join): SplitCondition | undefined {
  if (!join.condition || (join.joinType !== 'anti' && join.joinType !== 'mark')) return undefined;
  const [equality, unknown, ...others] = disjuncts(join.condition);
  if (others.length > 0 || unknown?.kind !== 'IsNull') return undefined;
  if (semanticKey(unknown.child) !== semanticKey(equality)) return undefined;
  const split = splitJoinCondition({ ...join, condition: equality });
  return split.keys.length === 1 && !split.keys[0].nullSafe && split.residual.length === 0
    ? split
    : undefined;
}
