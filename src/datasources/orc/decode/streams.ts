import { bitmapBytes, type Column } from '../../../columnar/column.js';
import { damaged } from '../../row-groups/damage.js';
import { StreamKind, type StripeFooter } from '../metadata/stripe-footer.js';
import type { ChunkReader } from './chunks.js';
import { Input } from './input.js';
import { integerRunDecoder } from './integers.js';
import { decodeFlagRun, Runs, type RunDecoder } from './runs.js';

/** Gives a stream's next elements, which the caller may change and the next call does. */
export type Take<Values> = (count: number) => Values;

/** The rows of a column that have a value: `count` of them. Without `flags`, a byte for each row, that is all. */
export interface Presence {
  readonly rows: number;
  readonly count: number;
  readonly flags: Uint8Array | null;
}

/** Gives a column's next rows, in buffers that the next call may overwrite. */
export type PresentReader = (presence: Presence) => Column;

export function allOf(rows: number): Presence {
  return { rows, count: rows, flags: null };
}

/** The streams of the columns that a scan reads from one file. They move from stripe to stripe together. */
export class Streams {
  private readonly openers: ((stripe: StripeFooter) => void)[] = [];

  constructor(private readonly chunks: ChunkReader) {}

  open(stripe: StripeFooter): void {
    for (const open of this.openers) open(stripe);
  }

  onStripe(open: (stripe: StripeFooter) => void): void {
    this.openers.push(open);
  }

  input(column: number, kind: number): Input {
    const input = new Input(this.chunks);
    this.onStripe((stripe) => input.open(stripe.descriptor, stripe.rangeOf(column, kind)));
    return input;
  }

  bytes(column: number, kind: number, decodeRun: RunDecoder<Uint8Array>): Take<Uint8Array> {
    const runs = new Runs(this.input(column, kind), new Uint8Array(0), decodeRun);
    this.onStripe(() => runs.restart());
    return (count) => runs.take(count);
  }

  /** Each takes two words. */
  integers(column: number, kind: number, isSigned: boolean): Take<Int32Array> {
    const runs = new Runs<Int32Array>(
      this.input(column, kind),
      new Int32Array(0),
      integerRunDecoder(true, isSigned),
    );
    this.onStripe((stripe) =>
      runs.restart(integerRunDecoder(stripe.encodingOf(column).isVersion2, isSigned)),
    );
    return (count) => runs.take(count * 2);
  }

  /** Narrows the presence of a column's parent to its own. It stores nothing for rows in which the parent is null. */
  presence(column: number): (parent: Presence) => Presence {
    const takeFlags = this.bytes(column, StreamKind.PRESENT, decodeFlagRun);
    let hasNulls = false;
    this.onStripe((stripe) => {
      const { start, end } = stripe.rangeOf(column, StreamKind.PRESENT);
      hasNulls = end > start;
    });
    return (parent) => {
      if (!hasNulls) return parent;
      const own = takeFlags(parent.count);
      let count = 0;
      for (let at = 0; at < own.length; at++) count += own[at];
      if (count === parent.count) return parent;
      if (!parent.flags) return { rows: parent.rows, count, flags: own };
      const flags = parent.flags.slice();
      for (let row = 0, at = 0; row < flags.length; row++) if (flags[row] === 1) flags[row] = own[at++];
      return { rows: parent.rows, count, flags };
    };
  }

  /** Where each row's bytes or elements start, and where the last row's end. */
  offsets(column: number): (presence: Presence) => Int32Array {
    const takeLengths = this.integers(column, StreamKind.LENGTH, false);
    const room = scratch();
    return ({ rows, count, flags }) => {
      const lengths = takeLengths(count);
      const offsets = room(rows + 1);
      // Any length or sum from 2^31 on leaves a bit in this.
      let excess = 0;
      for (let row = 0, at = 0, end = 0; row < rows; row++) {
        if (flags === null || flags[row] === 1) {
          end = (end + lengths[at]) | 0;
          excess |= lengths[at + 1] | ((lengths[at] | end) >> 31);
          at += 2;
        }
        offsets[row + 1] = end;
      }
      if (excess !== 0) throw damaged('a value has an impossible length');
      return offsets;
    };
  }
}

/** Gives the same memory over and over. */
export function scratch(): Take<Int32Array> {
  let words = new Int32Array(0);
  return (count) => {
    if (count > words.length) words = new Int32Array(count + (count >> 2));
    return words.subarray(0, count);
  };
}

export function bitmapOf(flags: Uint8Array | Int32Array): Uint8Array {
  const bits = new Uint8Array(bitmapBytes(flags.length));
  for (let row = 0; row < flags.length; row++) bits[row >> 3] |= flags[row] << (row & 7);
  return bits;
}

export function validityOf({ flags }: Presence): Uint8Array | null {
  return flags && bitmapOf(flags);
}

/** Moves values of `words` words from side by side to their rows. Null rows get zeros. */
export function spread(
  dense: Int32Array,
  words: number,
  { rows, flags }: Presence,
  room: Take<Int32Array>,
): Int32Array {
  if (!flags) return dense;
  const values = room(rows * words).fill(0);
  for (let row = 0, from = 0; row < rows; row++)
    if (flags[row] === 1) for (let word = 0; word < words; word++) values[row * words + word] = dense[from++];
  return values;
}
