import type { Value } from '../types/value.js';

/**
 * An aggregate with a state of its own. It sees only rows in which no argument is null, and if there are none
 * its result is null. `add` and `merge` may change the state and give it back.
 */
export interface Fold<State = unknown, Args extends Value[] = Value[], Saved = State> {
  start(): State;
  add(state: State, ...args: Args): State;
  /** The state as a value of the call's `stateType`, unless it is one already. */
  save?(state: State): Saved;
  /** Takes in what was saved of later rows, without changing or keeping that. */
  merge(state: State, saved: Saved): State;
  /** It leaves the state fit for more rows, and shares nothing with it that these would change. */
  finish(state: State): Value;
  /** Present if `finish` may spoil a state after all, so that a window must give it a copy. */
  copy?(state: State): State;
  /** Present with `copy`: a `merge` that takes a copy of the later state, which need not be saved. */
  absorb?(state: State, copy: State): State;
  /** Present if the type of the state does not tell whether it grows with the rows: whether this one is large. */
  isLarge?(state: State): boolean;
  /** Present if the state is an array of doubles, which an aggregation can then keep in its table. */
  readonly cells?: CellSteps;
}

export type Cells = Float64Array | number[];

/** Changes a state of `width` doubles, zero at first, that lies from `cells[at]` onward. It is saved as their tuple. */
export interface CellSteps {
  readonly width: number;
  add(cells: Cells, at: number, ...args: number[]): void;
  merge(cells: Cells, at: number, ...saved: number[]): void;
}

export function foldInCells<State extends number[], Args extends number[]>(
  cells: CellSteps,
  finish: (state: State) => Value,
): Fold<State, Args> {
  const zeros = Array.from({ length: cells.width }, () => 0);
  return {
    cells,
    start: () => zeros.slice() as State,
    add(state, ...args) {
      cells.add(state, 0, ...args);
      return state;
    },
    merge(state, saved) {
      cells.merge(state, 0, ...saved);
      return state;
    },
    finish,
  };
}

/** A value for each row of a window partition. */
export interface RowValues {
  at(row: number): Value;
}

/** The rows of one window partition, in order. They may lie on disk, so the methods take only the current row. */
export interface WindowRows {
  readonly length: number;
  readonly args: readonly RowValues[];
  /** Where the rows that sort equal to this one start and end, and how many such groups come before theirs. */
  peerStart(row: number): number;
  peerEnd(row: number): number;
  peerGroup(row: number): number;
  /** Neither ever goes back, and an empty frame ends at its start. */
  frameStart(row: number): number;
  frameEnd(row: number): number;
}

/** Is asked for the result of each row, in order. Row 0 starts another partition. */
export type WindowBody = (rows: WindowRows, row: number) => Value;
