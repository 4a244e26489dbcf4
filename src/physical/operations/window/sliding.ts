/** Accumulators over frames. Since frames only move forward, each takes constant time for a row, on average. */
import type { Fold, WindowBody, WindowRows } from '../../../functions/fold.js';
import { implementFold } from '../../../functions/registry.js';
import type { Frame } from '../../../plan/expression.js';
import type { DataType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { runningBody, type Computation } from './running.js';

/** Up to this many rows a frame is added up afresh, in order, so that it rounds as a plain sum does. */
const SHORT_FRAME = 16;

function best(dataType: DataType, sign: 1 | -1): Fold<Value, [Value]> {
  const compare = valueComparator(dataType);
  const better = (held: Value, value: Value): Value =>
    held === null || sign * compare(value, held) > 0 ? value : held;
  return { start: () => null, add: better, merge: better, finish: (held) => held };
}

/** The accumulators that cannot take a row back, in the form of a fold. */
function foldOf(computation: Computation): Fold<never, never[]> | Fold {
  const { accumulator, fold, dataType } = computation;
  const same = (state: unknown): Value => state as Value;
  const plus = (a: number, b: number): number => a + b;
  const first = (held: Value, value: Value): Value => held ?? value;
  switch (accumulator) {
    case 'fold':
      return implementFold(fold!);
    case 'sum':
      return { start: () => 0, add: plus, merge: plus, finish: same };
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
    for (let at = 0; at < args.length; at++) if ((values[at] = args[at].at(row)) === null) return state;
    if (state === undefined) state = fold.start();
    return values.length === 1 ? fold.add(state, values[0]) : fold.add(state, ...values);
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
class Slider {
  private suffixes: unknown[] = [];
  private middle = 0;
  private reached = 0;
  private tail: unknown;

  constructor(
    private readonly states: States,
    private keepsRows: boolean,
  ) {}

  stateOf(start: number, end: number): unknown {
    const { states } = this;
    if (start > 0 && (this.keepsRows || end - start <= SHORT_FRAME)) return states.ofRows(start, end);
    if (start > this.middle) {
      this.keepsRows = states.growsOver(start, end);
      if (this.keepsRows) return states.ofRows(start, end);
      this.suffixes = [];
      for (let row = end - 1; row >= start; row--)
        this.suffixes.push(states.merge(states.add(undefined, row), this.suffixes.at(-1)));
      this.middle = this.reached = end;
      this.tail = undefined;
    }
    while (this.reached < end) this.tail = states.add(this.tail, this.reached++);
    return start === this.middle
      ? states.lent(this.tail)
      : states.merge(states.merge(undefined, this.suffixes[this.middle - 1 - start]), this.tail);
  }
}

export function aggregateBody(computation: Computation, frame: Frame, args: WindowRows['args']): WindowBody {
  return runningBody(computation, frame) ?? slidingBody(computation, args);
}

function slidingBody(computation: Computation, args: WindowRows['args']): WindowBody {
  const fold = foldOf(computation) as Fold;
  // A state for each suffix would take quadratic memory if it holds the rows themselves.
  const keepsRows = ['array', 'map'].includes(computation.fold?.stateType.kind ?? '');
  const states = new States(fold, args);
  let slider: Slider;
  let [lastStart, lastEnd] = [0, 0];
  let result: Value = null;
  return (rows, row) => {
    const start = rows.frameStart(row);
    const end = rows.frameEnd(row);
    if (row === 0) slider = new Slider(states, keepsRows);
    else if (start === lastStart && end === lastEnd) return result;
    lastStart = start;
    lastEnd = end;
    const state = slider.stateOf(start, end);
    return (result = state === undefined ? null : fold.finish(state));
  };
}
