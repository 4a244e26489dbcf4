import { BATCH_ROWS, bitmapBytes } from '../../../columnar/column.js';
import { advance, kernel, unrolled, type Heap, type Kernel } from '../../../columnar/wasm/heap.js';
import type { Span } from './pages.js';
import { RunDecoder, startsWithOnes } from './runs.js';

const signsOf = (offset: number): string =>
  `(i32x4.bitmask (i32x4.shl (v128.load offset=${offset} $flags) 31))`;

const packFlags = kernel({
  params: '$flags $to $end',
  locals: {},
  body: `
    (loop $eight
      (i32.store8 $to (i32.or ${signsOf(0)} (i32.shl ${signsOf(16)} 4)))
      ${advance('$flags', 32)}
      ${advance('$to', 1)}
      (br_if $eight (i32.lt_u $to $end)))
    0`,
});

/** Turns `rows` 32-bit zeros and ones into a bitmap at `to`. */
export function bitmapOf(heap: Heap, flags: number, rows: number, to: number): Uint8Array {
  const end = to + bitmapBytes(rows);
  packFlags(heap, flags, to, end);
  heap.bytes[end - 1] &= 0xff >> (-rows & 7);
  return heap.bytes.subarray(to, end);
}

/**
 * Goes backwards so as to work in place. `moveEight` has the bits of eight rows in `$byte`, `$to` at their start
 * and `$from` at the end of their values.
 */
function spreader(width: number, moveEight: string): Kernel {
  return kernel({
    params: '$values $present $bitmap $bytes $shuffles',
    locals: { i32: '$from $to $byte $bits' },
    body: `
      (local.set $from (i32.add $values (i32.mul $present ${width})))
      (local.set $to (i32.add $values (i32.mul $bytes ${width * 8})))
      ${advance('$bitmap', '$bytes')}
      (loop $eight
        ${advance('$bitmap', -1)}
        ${advance('$to', -width * 8)}
        (local.set $byte (i32.load8_u $bitmap))
        ${moveEight}
        (br_if $eight (i32.gt_u $to $values)))
      0`,
  });
}

/** Moves a vector of values at a time. Null rows become zero, as dictionary codes must be. */
function valueSpreader(width: number): Kernel {
  const lanes = 16 / width;
  const vectors = 8 / lanes;
  const move = (vector: number): string => `
    (local.set $bits (i32.and (i32.shr_u $byte ${vector * lanes}) ${2 ** lanes - 1}))
    (local.set $from (i32.sub $from (i32.mul (i32.popcnt $bits) ${width})))
    (v128.store offset=${vector * 16} $to (i8x16.swizzle
      (v128.load $from)
      (v128.load offset=${2 ** lanes * 16} (i32.add $shuffles (i32.shl $bits 4)))))`;
  return spreader(
    width,
    unrolled(vectors, (index) => move(vectors - 1 - index)),
  );
}

/** From vector `2 ** lanes` on, one for each set of lanes that have values: the bytes that each lane takes. */
const SHUFFLES = new Uint8Array(32 * 16).fill(0xff);
for (const width of [4, 8, 16]) {
  const sets = 2 ** (16 / width);
  for (let set = 0; set < sets; set++) {
    for (let byte = 0, next = 0; byte < 16; byte++)
      if ((set >> Math.floor(byte / width)) & 1) SHUFFLES[(sets + set) * 16 + byte] = next++;
  }
}

/** By the bytes in a value. */
const spreadValues: Readonly<Record<number, Kernel>> = {
  4: valueSpreader(4),
  8: valueSpreader(8),
  16: valueSpreader(16),
};

const spreadOffsets = spreader(
  4,
  unrolled(
    8,
    (index) => `
    (i32.store offset=${32 - index * 4} $to (i32.load $from))
    (local.set $from (i32.sub $from (i32.shl (i32.and (i32.shr_u $byte ${7 - index}) 1) 2)))`,
  ),
);

/**
 * Which rows of the batch in hand have a value. Pages store only those values, so they are decoded side by side
 * and then spread over their rows.
 */
export class Presence {
  rows = 0;
  present = 0;
  private readonly runs: RunDecoder;
  private readonly flags: number;
  private readonly bitmap: number;
  private readonly shuffles: number;
  private pageHasNulls = false;
  /** Flags are written only when a page has nulls, and then for all rows up to it. */
  private flagged = 0;

  constructor(private readonly heap: Heap) {
    this.runs = new RunDecoder(heap);
    this.flags = heap.allocate(BATCH_ROWS * 4);
    this.bitmap = heap.allocate(bitmapBytes(BATCH_ROWS));
    this.shuffles = heap.allocate(SHUFFLES.length);
    heap.write(SHUFFLES, this.shuffles);
  }

  startBatch(): void {
    this.rows = this.present = this.flagged = 0;
  }

  startPage(levels: Span | undefined, rows: number): void {
    this.pageHasNulls = levels !== undefined && !startsWithOnes(this.heap, levels, rows);
    if (this.pageHasNulls) this.runs.start(levels!, 1);
  }

  /** Adds rows of the page to the batch, and gives the number of them that have a value. */
  read(rows: number): number {
    let present = rows;
    if (this.pageHasNulls) {
      this.flagEarlierRows();
      present = this.runs.readFlags(this.flags + this.rows * 4, rows);
      this.flagged += rows;
    }
    this.rows += rows;
    this.present += present;
    return present;
  }

  /** Moves each of the batch's values, of `width` bytes, to its row. Gives the column's validity. */
  spreadValues(address: number, width: number): Uint8Array | null {
    return this.spread(spreadValues[width], address);
  }

  /** The same for the offsets of byte strings: a null row becomes an empty one. */
  spreadOffsets(address: number): Uint8Array | null {
    return this.spread(spreadOffsets, address);
  }

  private spread(move: Kernel, address: number): Uint8Array | null {
    if (this.present === this.rows) return null;
    this.flagEarlierRows();
    const validity = bitmapOf(this.heap, this.flags, this.rows, this.bitmap);
    move(this.heap, address, this.present, this.bitmap, validity.length, this.shuffles);
    return validity;
  }

  private flagEarlierRows(): void {
    this.heap.ints(this.flags, this.rows).fill(1, this.flagged);
    this.flagged = this.rows;
  }
}
