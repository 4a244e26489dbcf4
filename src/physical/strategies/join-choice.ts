import type { ProbeMode } from '../../codegen/pipeline.js';
import type { Side } from '../../optimizer/nodes.js';
import type { Hint, Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import type { HashJoin } from '../operator.js';
import type { PlanningContext } from './context.js';
import type { Size } from './exchange.js';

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
const BUILD_ROW = 15;
const PROBE_ROW = 5;
const SHUFFLE_ROW = 40;
const STORE_ROW = 5;
const MOVE_BYTE = 0.5;
const STAGE = 500_000;

export type KeyKind = 'hashed' | 'nullAware' | 'none';

export function otherSide(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}

/**
 * The cheapest way to run a join, among those that its hints ask for if it can run in any of them.
 * Without keys to partition by, one side is broadcast whatever its size, except that a full outer join can be one task.
 */
export function chooseJoinMethod(join: Join, keys: KeyKind, context: PlanningContext): JoinMethod {
  const usable = ways[join.joinType].filter(({ mode }) => keys !== 'nullAware' || mode !== 'track');
  const broadcasts = usable.map((way) => ({ ...way, broadcast: true }));
  const mayShuffle = keys === 'hashed' || join.joinType === 'full';
  const shuffles = mayShuffle ? usable.map((way) => ({ ...way, broadcast: false })) : [];
  const hinted =
    (strategy: Hint['strategy']) =>
    ({ buildSide }: JoinMethod) =>
      hintOf(join[buildSide]) === strategy;
  const fits = ({ buildSide }: JoinMethod): boolean =>
    !mayShuffle || context.broadcastRoom.fits(context.sizeOf(join[buildSide]));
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

function costOf(
  join: Join,
  { buildSide, broadcast, mode, afterwards }: JoinMethod,
  context: PlanningContext,
): number {
  const build = context.sizeOf(join[buildSide]);
  const probe = context.sizeOf(join[otherSide(buildSide)]);
  const moving = ({ rows, bytes }: Size, perRow: number): number => rows * perRow + bytes * MOVE_BYTE + STAGE;
  const joining = build.rows * BUILD_ROW + build.bytes * MOVE_BYTE + probe.rows * PROBE_ROW;
  if (!broadcast) return joining + moving(build, SHUFFLE_ROW) + moving(probe, SHUFFLE_ROW);
  // A side that has been measured is stored already.
  const storing = build.isMeasured ? 0 : moving(build, STORE_ROW);
  // The joined rows are held back until it is known which build rows have no match.
  const holding =
    afterwards && mode !== 'track' ? moving(mode === 'outer' ? probe : context.sizeOf(join), STORE_ROW) : 0;
  return joining + storing + holding;
}
