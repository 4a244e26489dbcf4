import { indexOf, type InputSet, isSingle } from './connections.js';
import type { JoinCosts, JoinTree } from './join-costs.js';

/** The search takes up to 3 to the power of this many steps. */
const MAX_EXHAUSTIVE_INPUTS = 11;

export interface Search {
  /** The cheapest tree that is found. */
  readonly best: JoinTree;
  /** The cheapest for each set of inputs that was tried. */
  readonly parts: readonly JoinTree[];
}

/** Ties go to the earlier inputs, so the result depends only on their order. */
export function searchJoins(costs: JoinCosts): Search {
  const { leaves } = costs;
  if (leaves.length > MAX_EXHAUSTIVE_INPUTS) {
    const best = joinGreedily(leaves, costs);
    return { best, parts: subtreesOf(best) };
  }
  const best = bestForConnectedSets(costs);
  const all = best.length - 1;
  const parts: JoinTree[] = [];
  for (let rest = all; rest !== 0;) {
    const component = componentOf(rest, costs);
    const tree = best[component];
    parts.push(...(tree ? [tree] : leaves.filter(({ inputs }) => inputs & component)));
    rest &= ~component;
  }
  return { best: joinGreedily(parts, costs), parts: best.filter((tree) => tree !== undefined) };
}

function subtreesOf(tree: JoinTree): JoinTree[] {
  return [tree, ...(tree.sides?.flatMap(subtreesOf) ?? [])];
}

/** Dynamic programming: the best tree for a set is made of the best trees for two parts of it. */
function bestForConnectedSets(costs: JoinCosts): (JoinTree | undefined)[] {
  const best = new Array<JoinTree | undefined>(2 ** costs.leaves.length).fill(undefined);
  for (const leaf of costs.leaves) best[leaf.inputs] = leaf;
  for (let set = 3; set < best.length; set++) {
    if (isSingle(set) || componentOf(set, costs) !== set) continue;
    // Each split comes up once, since `part` never has the set's lowest input.
    const others = set & (set - 1);
    for (let part = others; part !== 0; part = (part - 1) & others) {
      const first = best[set ^ part];
      const second = best[part];
      if (!first || !second) continue;
      const isForward = costs.canJoin(first.inputs, second.inputs);
      if (!isForward && !costs.canJoin(second.inputs, first.inputs)) continue;
      const left = isForward ? first : second;
      const right = isForward ? second : first;
      const known = best[set];
      if (!known || costs.costOf(left, right, known.rows) < known.cost)
        best[set] = costs.join(left, right, known?.rows);
    }
  }
  return best;
}

/** The inputs of a set that conditions connect with its lowest one. */
function componentOf(set: InputSet, { neighbours }: JoinCosts): InputSet {
  let reached = set & -set;
  for (let pending = reached; pending !== 0;) {
    const next = pending & -pending;
    const found = neighbours[indexOf(next)] & set & ~reached;
    reached |= found;
    pending = (pending ^ next) | found;
  }
  return reached;
}

/** Makes the join with the fewest rows, again and again; a cross product only when there is no other. */
export function joinGreedily(initial: readonly JoinTree[], costs: JoinCosts): JoinTree {
  let parts = initial;
  while (parts.length > 1) {
    const pairs = parts.flatMap((left) =>
      parts
        .filter((right) => right !== left && costs.canJoin(left.inputs, right.inputs))
        .map((right) => [left, right]),
    );
    const connected = pairs.filter(([left, right]) => areNeighbours(left.inputs, right.inputs, costs));
    const next = (connected.length > 0 ? connected : pairs)
      .map(([left, right]) => costs.join(left, right))
      .reduce((a, b) => (b.rows < a.rows || (b.rows === a.rows && b.cost < a.cost) ? b : a));
    parts = [...parts.filter(({ inputs }) => (inputs & next.inputs) === 0), next];
  }
  return parts[0];
}

function areNeighbours(left: InputSet, right: InputSet, { neighbours }: JoinCosts): boolean {
  for (let rest = left; rest !== 0; rest &= rest - 1) {
    if (neighbours[indexOf(rest & -rest)] & right) return true;
  }
  return false;
}
