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
}

/** The rows of one window partition, in order. */
export interface WindowRows {
  readonly length: number;
  /** The value of each argument in a row. */
  readonly args: readonly ((row: number) => Value)[];
  /** For each row, where the rows that sort equal to it start and end. */
  readonly peerStarts: Int32Array;
  readonly peerEnds: Int32Array;
  /** For each row, where its frame starts and ends. Neither ever goes back, and an empty frame ends at its start. */
  readonly frameStarts: Int32Array;
  readonly frameEnds: Int32Array;
}

/** Gives a function that is asked for the result of each row, in order. */
export type WindowBody = (rows: WindowRows) => (row: number) => Value;
