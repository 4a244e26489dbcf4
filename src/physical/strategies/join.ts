import type { ProbeStep } from '../../codegen/pipeline.js';
import { splitJoinCondition } from '../../optimizer/equi-keys.js';
import { estimate } from '../../optimizer/estimates/estimate.js';
import { conjuncts, disjuncts } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import type { Join } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { HashJoin, MergeJoin, Operator, Partitioning } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashPartitioned, inOnePartition, isHashedBy, partitionCount } from './exchange.js';
import { chooseJoinMethod, hasHint, type JoinMethod } from './join-choice.js';
import { asMergeJoin } from './merge-join.js';
import { withKeyColumns } from './project.js';

type Condition = ReturnType<typeof splitJoinCondition>;

interface Sides {
  readonly child: Operator;
  readonly build: Operator;
  readonly probeKeys: readonly Expression[];
  readonly buildKeys: readonly Attribute[];
}

export function planJoin(join: Join, context: PlanningContext): HashJoin | MergeJoin {
  const nullAware = nullAwareCondition(join);
  const { keys, residual } = nullAware ?? hashableCondition(join);
  const method = chooseJoinMethod(
    join,
    nullAware ? 'nullAware' : keys.length > 0 ? 'hashed' : 'none',
    context,
  );
  const { buildSide, broadcast, mode, afterwards } = method;
  const { child, build, probeKeys, buildKeys } = planSides(join, keys, method, context);
  const probe: ProbeStep = {
    kind: 'Probe',
    mode,
    build: build.output,
    keys: keys.map(({ nullSafe }, index) => ({ probe: probeKeys[index], build: buildKeys[index], nullSafe })),
    residual,
    nullAware: nullAware !== undefined,
    tracksMatches: afterwards !== undefined,
    mark: join.mark,
  };
  const { joinType } = join;
  const partitioning = resultPartitioning(method, child, build);
  const output = outputOf(join);
  const hashJoin: HashJoin = {
    kind: 'HashJoin',
    joinType,
    buildSide,
    broadcast,
    child,
    build,
    probe,
    afterwards,
    output,
    partitioning,
  };
  return !broadcast && keys.length > 0 && hasHint(join, 'merge') ? asMergeJoin(hashJoin) : hashJoin;
}

/** As in Spark, only an inner join can be told to try every pair, and any other hint comes first. */
function hashableCondition(join: Join): Condition {
  const triesAllPairs =
    join.joinType === 'inner' &&
    hasHint(join, 'nestedLoop') &&
    !hasHint(join, 'broadcast') &&
    !hasHint(join, 'merge') &&
    !hasHint(join, 'shuffle');
  return triesAllPairs ? { keys: [], residual: conjuncts(join.condition) } : splitJoinCondition(join);
}

function planSides(join: Join, keys: Condition['keys'], method: JoinMethod, context: PlanningContext): Sides {
  const { buildSide } = method;
  const probeSide = buildSide === 'left' ? 'right' : 'left';
  const streamed = context.plan(join[probeSide]);
  const probeKeys = keys.map((key) => key[probeSide]);
  const { operator: build, columns: buildKeys } = withKeyColumns(
    context.plan(join[buildSide]),
    keys.map((key) => key[buildSide]),
  );
  if (method.broadcast) {
    // Merging the tasks' notes of matched rows takes at least one task.
    const child = streamed.partitioning.count === 0 ? inOnePartition(streamed) : streamed;
    return { child, build, probeKeys, buildKeys };
  }
  const { operator: child, columns } = withKeyColumns(streamed, probeKeys);
  const [left, right] = [estimate(join.left), estimate(join.right)];
  // A side that is already partitioned by its keys stays where it is.
  const count = isHashedBy(child, columns)
    ? child.partitioning.count
    : isHashedBy(build, buildKeys)
      ? build.partitioning.count
      : partitionCount({ rows: left.rows + right.rows, bytes: left.bytes + right.bytes }, context);
  return {
    child: hashPartitioned(child, columns, count),
    build: hashPartitioned(build, buildKeys, count),
    probeKeys: columns,
    buildKeys,
  };
}

function resultPartitioning(
  { broadcast, mode, afterwards }: JoinMethod,
  child: Operator,
  build: Operator,
): Partitioning {
  if (!afterwards) return child.partitioning;
  if (broadcast) return { count: 1 };
  // In a full outer join either side's keys can turn to null, wherever the row lies.
  return mode === 'outer' ? { count: build.partitioning.count } : build.partitioning;
}

/** NOT IN's condition, `a = b OR (a = b) IS NULL`, as the key `a = b`. */
function nullAwareCondition(join: Join): Condition | undefined {
  if (!join.condition || (join.joinType !== 'anti' && join.joinType !== 'mark')) return undefined;
  const [equality, unknown, ...others] = disjuncts(join.condition);
  if (others.length > 0 || unknown?.kind !== 'IsNull') return undefined;
  if (semanticKey(unknown.child) !== semanticKey(equality)) return undefined;
  const split = splitJoinCondition({ ...join, condition: equality });
  return split.keys.length === 1 && !split.keys[0].nullSafe && split.residual.length === 0
    ? split
    : undefined;
}
