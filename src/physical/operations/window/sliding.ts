/** Accumulators over frames. Since frames only move forward, each takes constant time for a row, on average. */
import { fitSum } from '../../../codegen/runtime/overflow.js';
import type { Fold, WindowBody, WindowRows } from '../../../functions/fold.js';
import { implementFold } from '../../../functions/registry.js';
import type { AggregateCall } from '../../../plan/expression.js';
import { isFloating, type DataType } from '../../../types/data-type.js';
import { toExact, type Exact } from '../../../types/exact.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';

type Computation = Pick<AggregateCall, 'accumulator' | 'ansi' | 'fold' | 'dataType'>;

/** Up to this many rows a frame is added up afresh, in order, so that it rounds as a plain sum does. */
const SHORT_FRAME = 16;

function addExactly(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER)
    return a + b;
  return toExact(BigInt(a) + BigInt(b));
}

function best(dataType: DataType, sign: 1 | -1): Fold<Value, [Value]> {
  const compare = valueComparator(dataType);
  const better = (held: Value, value: Value): Value =>
    held === null || sign * compare(value, held) > 0 ? value : held;
  return { start: () => null, add: better, merge: better, finish: (held) => held };
}

/** The primitive accumulators in the form of a fold. */
function foldOf(computation: Computation): Fold<never, never[]> | Fold {
  const { accumulator, fold, dataType } = computation;
  const same = (state: unknown): Value => state as Value;
  const plus = (a: number, b: number): number => a + b;
  const first = (held: Value, value: Value): Value => held ?? value;
  switch (accumulator) {
    case 'fold':
      return implementFold(fold!);
    case 'count':
      return { start: () => 0, add: (count: number) => count + 1, merge: plus, finish: same };
    case 'sum':
      return isFloating(dataType)
        ? { start: () => 0, add: plus, merge: plus, finish: same }
        : {
            start: () => 0,
            add: addExactly,
            merge: addExactly,
            finish: (total: Exact) => fitSum(total, computation),
          };
    case 'any':
      return { start: () => null, add: first, merge: first, finish: same };
    default:
      return best(dataType, accumulator === 'max' ? 1 : -1);
  }
}

/** A state that is undefined has seen no row. */
class States {
  private readonly values: Value[];

  constructor(
    private readonly fold: Fold,
    private readonly args: WindowRows['args'],
  ) {
    this.values = args.map(() => null);
  }

  add(state: unknown, row: number): unknown {
    const { fold, args, values } = this;
    for (let at = 0; at < args.length; at++) if ((values[at] = args[at](row)) === null) return state;
    return fold.add(state === undefined ? fold.start() : state, ...values);
  }

  /** Changes only the first. */
  merge(state: unknown, later: unknown): unknown {
    const { fold } = this;
    if (later === undefined) return state;
    if (fold.absorb) return state === undefined ? fold.copy!(later) : fold.absorb(state, fold.copy!(later));
    return fold.merge(state === undefined ? fold.start() : state, fold.save ? fold.save(later) : later);
  }

  /** For `finish`, of a state that will take more rows. */
  lent(state: unknown): unknown {
    return state !== undefined && this.fold.copy ? this.fold.copy(state) : state;
  }

  /** Whether the state of these rows turns out to hold them. */
  growsOver(start: number, end: number): boolean {
    const { fold } = this;
    const isLarge = (state: unknown): boolean => state !== undefined && fold.isLarge!(state);
    return (
      fold.isLarge !== undefined &&
      isLarge(this.ofRows(start, end)) &&
      !isLarge(this.ofRows(start, start + 1))
    );
  }

  ofRows(start: number, end: number): unknown {
    let state: unknown;
    for (let row = start; row < end; row++) state = this.add(state, row);
    return state;
  }
}

/**
 * A frame is a suffix of the rows before `middle`, each of which has its state ready, and the rows from there on,
 * which have one growing state. When the frame's start passes `middle`, the suffixes are made anew.
 */
function slide(states: States, keepsRows: boolean): (start: number, end: number) => unknown {
  let suffixes: unknown[] = [];
  let [middle, reached] = [0, 0];
  let tail: unknown;
  return (start, end) => {
    if (start > 0 && (keepsRows || end - start <= SHORT_FRAME)) return states.ofRows(start, end);
    if (start > middle) {
      keepsRows = states.growsOver(start, end);
      if (keepsRows) return states.ofRows(start, end);
      suffixes = [];
      for (let row = end - 1; row >= start; row--)
        suffixes.push(states.merge(states.add(undefined, row), suffixes.at(-1)));
      [middle, reached, tail] = [end, end, undefined];
    }
    while (reached < end) tail = states.add(tail, reached++);
    return start === middle
      ? states.lent(tail)
      : states.merge(states.merge(undefined, suffixes[middle - 1 - start]), tail);
  };
}

export function slidingBody(computation: Computation): WindowBody {
  const fold = foldOf(computation) as Fold;
  const empty = computation.accumulator === 'count' ? 0 : null;
  // A state for each suffix would take quadratic memory if it holds the rows themselves.
  const keepsRows = ['array', 'map'].includes(computation.fold?.stateType.kind ?? '');
  return ({ args, frameStarts, frameEnds }) => {
    const stateOf = slide(new States(fold, args), keepsRows);
    let result: Value = null;
    return (row) => {
      if (row > 0 && frameStarts[row] === frameStarts[row - 1] && frameEnds[row] === frameEnds[row - 1])
        return result;
      const state = stateOf(frameStarts[row], frameEnds[row]);
      return (result = state === undefined ? empty : fold.finish(state));
    };
  };
}
