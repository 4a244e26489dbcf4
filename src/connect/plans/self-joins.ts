/**
 * Where both sides of a join read `df`, `df.col('id').equalTo(df.col('id'))` compares the left one's column with the
 * right one's. A server finds that ambiguous, or always true, so each of the two readings gets an id of its own.
 */
import type { UnresolvedExpression, UnresolvedPlan, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { TRUE } from './rows.js';

type Join = UnresolvedPlanOf<'Join'>;
/** A node, and the way down to it. */
interface Reading {
  readonly node: UnresolvedPlan;
  readonly parent?: Reading;
}
/** The nearest reading of each DataFrame, nearest first. */
type Readings = ReadonlyMap<number, Reading>;

export function withSidesToldApart(join: Join, newPlanId: () => number): Join {
  if (!join.condition) return join;
  const sides = [join.left, join.right];
  const marks = sides.map(() => new Map<number, number>());
  const mark = (side: number, frame: number): number => {
    if (!marks[side].has(frame)) marks[side].set(frame, newPlanId());
    return marks[side].get(frame)!;
  };
  let readings: Readings[] | undefined;

  function toldApart(condition: UnresolvedExpression): UnresolvedExpression {
    if (condition.kind !== 'Function') return condition;
    const { name, args } = condition;
    if (['and', 'or', 'not'].includes(name)) {
      const changed = args.map(toldApart);
      return changed.every((arg, at) => arg === args[at]) ? condition : { ...condition, args: changed };
    }
    const [a, b] = args;
    if ((name !== '=' && name !== '<=>') || a?.kind !== 'Column' || b?.kind !== 'Column') return condition;
    if (a.planId === undefined || b.planId === undefined) return condition;
    if (a.name.at(-1)!.toLowerCase() !== b.name.at(-1)!.toLowerCase()) return condition;
    const frames = framesCompared(a.planId, b.planId, (readings ??= sides.map(readingsIn)));
    return frames
      ? {
          ...condition,
          args: frames.map((frame, side) => ({ ...(frame === b.planId ? b : a), planId: mark(side, frame) })),
        }
      : condition;
  }

  const condition = toldApart(join.condition);
  const [left, right] = sides.map((plan, side) => [...marks[side]].reduce(marked, plan));
  return { ...join, left, right, condition };
}

/** The DataFrames that are meant on the left and on the right; nothing if the server will see that for itself. */
function framesCompared(a: number, b: number, [left, right]: readonly Readings[]): number[] | undefined {
  const isShared = (frame: number): boolean => left.has(frame) && right.has(frame);
  if (a !== b) {
    if (!isShared(a) && !isShared(b)) return undefined;
    return [
      [a, b],
      [b, a],
    ].find(([first, second]) => left.has(first) && right.has(second));
  }
  const reading = left.get(a) ?? right.get(a);
  const source = reading && [...readingsIn(reading.node).keys()].find(isShared);
  return source === undefined ? undefined : [source, source];
}

function readingsIn(plan: UnresolvedPlan): Readings {
  const found = new Map<number, Reading>();
  const queue: Reading[] = [{ node: plan }];
  for (const reading of queue) {
    const { planId } = reading.node;
    if (planId !== undefined && found.has(planId)) continue;
    if (planId !== undefined) found.set(planId, reading);
    queue.push(...inputsOf(reading.node).map((node) => ({ node, parent: reading })));
  }
  return found;
}

/** Puts a node with the id `planId` above the nearest reading of `frame`. */
function marked(plan: UnresolvedPlan, [frame, planId]: readonly [number, number]): UnresolvedPlan {
  let reading = readingsIn(plan).get(frame)!;
  let result: UnresolvedPlan = { kind: 'Filter', child: reading.node, condition: TRUE, planId };
  for (; reading.parent; reading = reading.parent)
    result = withInput(reading.parent.node, reading.node, result);
  return result;
}

/** Those whose columns can come through. */
function inputsOf(node: UnresolvedPlan): readonly UnresolvedPlan[] {
  if ('child' in node) return [node.child];
  if (node.kind === 'Join') return [node.left, node.right];
  if (node.kind === 'SetOperation') return [node.left];
  if (node.kind === 'Union') return [node.children[0]];
  return node.kind === 'Pinned' ? [node.written] : [];
}

function withInput(node: UnresolvedPlan, old: UnresolvedPlan, input: UnresolvedPlan): UnresolvedPlan {
  if ('child' in node) return { ...node, child: input };
  if ('left' in node) return node.left === old ? { ...node, left: input } : { ...node, right: input };
  if (node.kind === 'Union') return { ...node, children: [input, ...node.children.slice(1)] };
  return node.kind === 'Pinned' ? { ...node, written: input } : node;
}
