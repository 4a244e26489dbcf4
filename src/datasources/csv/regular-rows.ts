/** Finds the cells of regular rows with SIMD, in a third of the time that a loop over the bytes takes. */
import { BATCH_ROWS } from '../../columnar/column.js';
import { CR, LF } from '../../common/text-files.js';
import { advance, Heap, kernel } from '../../columnar/wasm/heap.js';
import { byteOf, SPACE } from './marks.js';
import { hasUsualLineEnds, type CsvSettings } from './options.js';
import { ABSENT, MOST_CELLS, type Rows } from './rows.js';

// The text has the same offsets in the kernel's memory as in `Rows.data`.
const MOST_TEXT = 2 ** 20;
const STARTS = MOST_TEXT + 128;
const ENDS = STARTS + BATCH_ROWS * 4;
const BOUNDS = ENDS + BATCH_ROWS * 4;
const MEMORY = BOUNDS + MOST_CELLS * 8;

/** A bit for each of 16 bytes, set where one may end or quote a cell. */
const marksAt = (offset: number): string => `(i64.shl (i64.extend_i32_u (i8x16.bitmask (v128.or
  (v128.or
    (v128.or (i8x16.eq (local.tee $bytes (v128.load offset=${offset} $block)) $separators) (i8x16.eq $bytes $quotes))
    (v128.or (i8x16.eq $bytes $lineFeeds) (i8x16.eq $bytes $returns)))
  (i8x16.eq $bytes $escapes)))) (i64.const ${offset}))`;

const endsLine = (byte: string): string => `(i32.or (i32.eq ${byte} ${LF}) (i32.eq ${byte} ${CR}))`;

/** `$margin` is 1 for a quoted cell, which is not absent even if it is empty. */
const END_CELL = `
  (i32.store $out (select ${ABSENT} (i32.add $cell $margin) (i32.eq $cell $at)))
  (i32.store offset=4 $out (select ${ABSENT} (i32.sub $at $margin) (i32.eq $cell $at)))
  ${advance('$out', 8)}
  (local.set $margin 0)
  (local.set $cell (i32.add $at 1))`;

/** Returns the number of rows, times four. */
const scanRows = kernel({
  params: '$block $to $rowBytes $mostRows $separator $quote $escape $comment',
  locals: {
    i32: '$at $byte $cell $row $out $lastCell $done $margin $isQuoted',
    i64: '$marks',
    v128: '$bytes $separators $quotes $escapes $lineFeeds $returns',
  },
  body: `
    (local.set $separators (i8x16.splat $separator))
    (local.set $quotes (i8x16.splat $quote))
    (local.set $escapes (i8x16.splat $escape))
    (local.set $lineFeeds (i8x16.splat ${LF}))
    (local.set $returns (i8x16.splat ${CR}))
    (local.set $row (local.tee $cell $block))
    (local.set $out ${BOUNDS})
    (local.set $lastCell (i32.add ${BOUNDS - 8} $rowBytes))
    (block $stop (loop $nextBlock
      (local.set $marks (i64.or (i64.or ${marksAt(0)} ${marksAt(16)}) (i64.or ${marksAt(32)} ${marksAt(48)})))
      (loop $nextMark
        (if (i64.eqz $marks) (then ${advance('$block', 64)} (br $nextBlock)))
        (local.set $at (i32.add $block (i32.wrap_i64 (i64.ctz $marks))))
        (local.set $marks (i64.and $marks (i64.sub $marks (i64.const 1))))
        (local.set $byte (i32.load8_u $at))
        (if $isQuoted (then
          (if (i32.ne $byte $quote) (then
            (br_if $stop (i32.or (i32.eq $byte $escape) ${endsLine('$byte')}))
            (br $nextMark)))
          (local.set $byte (i32.load8_u offset=1 $at))
          (br_if $stop (i32.eqz (i32.or (i32.eq $byte $separator) ${endsLine('$byte')})))
          (local.set $isQuoted 0)
          (br $nextMark)))
        (if (i32.eq $byte $separator) (then
          (br_if $stop (i32.eq $out $lastCell))
          ${END_CELL}
          (br $nextMark)))
        (if (i32.eqz ${endsLine('$byte')}) (then
          (local.set $margin (local.tee $isQuoted (i32.and (i32.eq $byte $quote) (i32.eq $at $cell))))
          (br $nextMark)))
        (if (i32.ne $at $row) (then
          (br_if $stop (i32.ne $out $lastCell))
          (local.set $byte (i32.load8_u $row))
          (br_if $stop (i32.or (i32.le_u $byte ${SPACE}) (i32.eq $byte $comment)))
          ${END_CELL}
          (i32.store offset=${STARTS} $done $row)
          (i32.store offset=${ENDS} $done $at)
          ${advance('$done', 4)}
          ${advance('$lastCell', '$rowBytes')}
          (br_if $stop (i32.eq $done (i32.shl $mostRows 2)))))
        (local.set $row (local.tee $cell (i32.add $at 1)))
        (br_if $nextMark (i32.lt_u $row $to)))))
    $done`,
});

/** One for the thread: nothing in it outlasts a call of `Scanner.scan`. */
let workspace: Heap | undefined;

/** A row is regular if it has the table's width, and no escape, line break or stray quote in a quoted cell. */
export class RegularRows {
  private readonly marks: readonly number[];

  /** Undefined if the settings ask for more than the kernel does. They have one byte as their separator. */
  static of(settings: CsvSettings): RegularRows | undefined {
    const { emptyValue, separator, quote, charToEscapeQuoteEscaping } = settings;
    const isUsual = !emptyValue && separator !== quote && charToEscapeQuoteEscaping === undefined;
    return isUsual && hasUsualLineEnds(settings) ? new RegularRows(settings) : undefined;
  }

  private constructor({ separator, quote, escape, comment }: CsvSettings) {
    this.marks = [separator, quote, escape, comment].map(byteOf);
  }

  /** Hands the kernel the text that `scan` will be asked about, and tells whether it fits. */
  load({ data, width }: Rows, from: number, to: number): boolean {
    if (to > MOST_TEXT || width > MOST_CELLS) return false;
    if (!workspace) (workspace = new Heap()).allocate(MEMORY);
    workspace.bytes.set(data.subarray(from, to), from);
    return true;
  }

  /** Adds rows until one is not regular or `rows` is full, and returns the place after the last. */
  scan(rows: Rows, from: number, to: number): number {
    const heap = workspace!;
    const { count, width } = rows;
    const added = scanRows(heap, from, to, width * 8, rows.capacity - count, ...this.marks) / 4;
    if (added === 0) return from;
    rows.bounds.set(heap.ints(BOUNDS, added * width * 2), count * width * 2);
    rows.starts.set(heap.ints(STARTS, added), count);
    rows.ends.set(heap.ints(ENDS, added), count);
    rows.count += added;
    rows.widths.fill(width, count, rows.count);
    rows.misquoted.fill(0, count, rows.count);
    return rows.ends[rows.count - 1] + 1;
  }
}
