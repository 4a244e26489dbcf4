import { BATCH_ROWS, bitmapBytes } from '../../../columnar/column.js';
import { advance, kernel, type Heap, type Kernel } from '../../wasm/heap.js';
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

/** Goes backwards so as to work in place. `moveRow` has `$flag`, and `$from` at the end of the row's value. */
function spreader(width: number, moveRow: string): Kernel {
  return kernel({
    params: '$values $present $flags $rows',
    locals: { i32: '$from $to $flag' },
    body: `
      (local.set $from (i32.add $values (i32.mul $present ${width})))
      (local.set $to (i32.add $values (i32.mul $rows ${width})))
      ${advance('$flags', '(i32.shl $rows 2)')}
      (loop $row
        ${advance('$flags', -4)}
        ${advance('$to', -width)}
        (local.set $flag (i32.load $flags))
        ${moveRow}
        (br_if $row (i32.gt_u $to $values)))
      0`,
  });
}

function valueSpreader(width: number, move: string): Kernel {
  return spreader(width, `(local.set $from (i32.sub $from (i32.mul $flag ${width}))) ${move}`);
}

/** By the bytes in a value. 32-bit values may be dictionary codes, which must be zero at null rows. */
const spreadValues: Readonly<Record<number, Kernel>> = {
  4: valueSpreader(4, '(i32.store $to (i32.mul (i32.load $from) $flag))'),
  8: valueSpreader(8, '(i64.store $to (i64.load $from))'),
  16: valueSpreader(16, '(v128.store $to (v128.load $from))'),
};

const spreadOffsets = spreader(
  4,
  '(i32.store offset=4 $to (i32.load $from)) (local.set $from (i32.sub $from (i32.shl $flag 2)))',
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
  private pageHasNulls = false;
  /** Flags are written only when a page has nulls, and then for all rows up to it. */
  private flagged = 0;

  constructor(private readonly heap: Heap) {
    this.runs = new RunDecoder(heap);
    this.flags = heap.allocate(BATCH_ROWS * 4);
    this.bitmap = heap.allocate(bitmapBytes(BATCH_ROWS));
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
    move(this.heap, address, this.present, this.flags, this.rows);
    return bitmapOf(this.heap, this.flags, this.rows, this.bitmap);
  }

  private flagEarlierRows(): void {
    this.heap.ints(this.flags, this.rows).fill(1, this.flagged);
    this.flagged = this.rows;
  }
}
