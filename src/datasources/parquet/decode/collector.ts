import type { EncodedColumn } from '../../sieve/encoded.js';
import type { Presence } from './nulls.js';
import type { PlainValues } from './plain.js';
import type { RunDecoder } from './runs.js';

/** Gathers the values of a batch from one or more pages, side by side, and makes a column of them. */
export interface Collector {
  setDictionary(entries: PlainValues, count: number): void;
  addPlain(values: PlainValues, count: number): void;
  /** Adds dictionary codes, or booleans. */
  addRuns(runs: RunDecoder, count: number): void;
  /** The column, whose buffers are overwritten by the next batch. */
  finish(presence: Presence): EncodedColumn;
}
