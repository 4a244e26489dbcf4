import type { ProbeMode } from '../../codegen/pipeline.js';
import { settings } from '../../common/settings.js';
import { estimate } from '../../optimizer/estimates/estimate.js';
import type { Hint, Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import type { HashJoin } from '../operator.js';
import type { PlanningContext } from './context.js';

export type JoinMethod = Pick<HashJoin, 'buildSide' | 'broadcast' | 'afterwards'> & {
  readonly mode: ProbeMode;
};

type Way = Omit<JoinMethod, 'broadcast'>;

/** How each type of join can run, by the side that it builds. */
const ways: Record<JoinType, readonly Way[]> = {
  inner: [
    { buildSide: 'right', mode: 'inner' },
    { buildSide: 'left', mode: 'inner' },
  ],
  left: [
    { buildSide: 'right', mode: 'outer' },
    { buildSide: 'left', mode: 'inner', afterwards: 'unmatched' },
  ],
  right: [
    { buildSide: 'left', mode: 'outer' },
    { buildSide: 'right', mode: 'inner', afterwards: 'unmatched' },
  ],
  full: [
    { buildSide: 'right', mode: 'outer', afterwards: 'unmatched' },
    { buildSide: 'left', mode: 'outer', afterwards: 'unmatched' },
  ],
  semi: [
    { buildSide: 'right', mode: 'semi' },
    { buildSide: 'left', mode: 'track', afterwards: 'matched' },
  ],
  anti: [
    { buildSide: 'right', mode: 'anti' },
    { buildSide: 'left', mode: 'track', afterwards: 'unmatched' },
  ],
  mark: [{ buildSide: 'right', mode: 'mark' }],
  single: [{ buildSide: 'right', mode: 'single' }],
};

// Costs are rough nanoseconds of one thread.
const BUILD_ROW = 20;
const PROBE_ROW = 5;
const SHUFFLE_ROW = 15;
const MOVE_BYTE = 1;
const SHUFFLE_STAGE = 1_000_000;

/**
 * The cheapest way to run a join, among those that its hints ask for if it can run in any of them.
 * Without keys to partition by, one side is broadcast whatever its size, and a full outer join runs as a single task.
 */
export function chooseJoinMethod(
  join: Join,
  keys: 'hashed' | 'nullAware' | 'none',
  context: PlanningContext,
): JoinMethod {
  const threshold = context.config.get(settings.broadcastThreshold);
  const usable = ways[join.joinType].filter(({ mode }) => keys !== 'nullAware' || mode !== 'track');
  // Tasks that share a table can merge their notes of matched rows only if they give nothing else.
  const broadcasts = usable
    .filter(({ mode, afterwards }) => !afterwards || mode === 'track')
    .map((way) => ({ ...way, broadcast: true }));
  const shuffles = (keys === 'hashed' || broadcasts.length === 0 ? usable : []).map((way) => ({
    ...way,
    broadcast: false,
  }));
  const hinted =
    (strategy: Hint['strategy']) =>
    ({ buildSide }: JoinMethod) =>
      hintOf(join[buildSide]) === strategy;
  const fits = ({ buildSide }: JoinMethod): boolean =>
    keys !== 'hashed' || estimate(join[buildSide]).bytes <= threshold;
  const methods = [
    broadcasts.filter(hinted('broadcast')),
    hasHint(join, 'merge') ? shuffles : [],
    shuffles.filter(hinted('shuffle')),
    hasHint(join, 'shuffle') ? shuffles : [],
    [...broadcasts.filter(fits), ...shuffles],
  ].find(({ length }) => length > 0)!;
  return methods.reduce((best, method) =>
    costOf(join, method, context) < costOf(join, best, context) ? method : best,
  );
}

/** The topmost hint that no other join, and no union, lies above. */
function hintOf(side: LogicalPlan): Hint['strategy'] | undefined {
  if (side.kind === 'Hint') return side.strategy;
  return 'child' in side ? hintOf(side.child) : undefined;
}

export function hasHint({ left, right }: Join, strategy: Hint['strategy']): boolean {
  return hintOf(left) === strategy || hintOf(right) === strategy;
}

function costOf(join: Join, { buildSide, broadcast }: JoinMethod, { parallelism }: PlanningContext): number {
  const build = estimate(join[buildSide]);
  const probe = estimate(buildSide === 'left' ? join.right : join.left);
  const building = build.rows * BUILD_ROW + build.bytes * MOVE_BYTE;
  const probing = probe.rows * PROBE_ROW;
  // A broadcast table is built by one thread while the others wait.
  if (broadcast) return building * parallelism + probing;
  const shuffling = (build.rows + probe.rows) * SHUFFLE_ROW + (build.bytes + probe.bytes) * MOVE_BYTE;
  return building + probing + shuffling + SHUFFLE_STAGE * parallelism;
}
