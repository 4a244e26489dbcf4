import type { BytesColumn } from './column.js';
import { advance, Heap, kernel, Region } from './wasm/heap.js';

/** So that the text stays in the CPU's cache from one needle to the next. */
const ENTRIES_AT_ONCE = 1024;
const MOST_BYTES_AT_ONCE = 2 ** 24;

const hasByte = (index: number, offset: string): string =>
  `(i8x16.eq (v128.load (i32.add $at ${offset})) $byte${index})`;

/**
 * Finds where the first, the middle and the last byte of a needle stand as they do in it, sixteen places at a time.
 * An entry with such a place whose flag is `$lacking` gets one less. `$origin` is the address of offset zero.
 */
const findNeedle = kernel({
  params: '$origin $offsets $end $flags $lacking $first $middle $last $length',
  locals: { i32: '$at $half $hits $place $flag', v128: '$byte0 $byte1 $byte2' },
  body: `
    (local.set $byte0 (i8x16.splat $first))
    (local.set $byte1 (i8x16.splat $middle))
    (local.set $byte2 (i8x16.splat $last))
    (local.set $half (i32.shr_u $length 1))
    (local.set $length (i32.sub $length 1))
    (local.set $at (i32.add $origin (i32.load $offsets)))
    (loop $sixteen
      (local.set $hits (i8x16.bitmask
        (v128.and (v128.and ${hasByte(0, '0')} ${hasByte(1, '$half')}) ${hasByte(2, '$length')})))
      (block $none (loop $hit
        (br_if $none (i32.eqz $hits))
        (local.set $place (i32.add $at (i32.ctz $hits)))
        (br_if $none (i32.ge_u $place $end))
        (block $found (loop $entry
          (br_if $found (i32.gt_u (i32.add $origin (i32.load offset=4 $offsets)) $place))
          ${advance('$offsets', 4)}
          ${advance('$flags', 1)}
          (br $entry)))
        (local.set $flag (i32.load8_u $flags))
        (i32.store8 $flags (i32.sub $flag (i32.eq $flag $lacking)))
        (local.set $hits (i32.and $hits (i32.sub $hits 1)))
        (br $hit)))
      ${advance('$at', 16)}
      (br_if $sixteen (i32.lt_u $at $end)))
    0`,
});

/**
 * Rules out the entries of a string column that lack one of some needles. It searches all their text in one sweep,
 * which is many times faster than searching each entry.
 */
export class TextFinder {
  private entries: BytesColumn | undefined;
  private flags = new Uint8Array(0);

  constructor(private readonly needles: readonly Uint8Array[]) {}

  /** For each entry, zero if it may have them all. */
  flagsFor(entries: BytesColumn): Uint8Array {
    if (entries === this.entries) return this.flags;
    this.entries = entries;
    const { length, offsets, data } = entries;
    if (this.flags.length < length) this.flags = new Uint8Array(length);
    const heap = Heap.acquire();
    const text = new Region(heap);
    const [bounds, flags] = [heap.allocate((ENTRIES_AT_ONCE + 1) * 4), heap.allocate(ENTRIES_AT_ONCE)];
    for (let from = 0; from < length; from += ENTRIES_AT_ONCE) {
      const to = Math.min(length, from + ENTRIES_AT_ONCE);
      const bytes = data.subarray(offsets[from], offsets[to]);
      if (bytes.length > MOST_BYTES_AT_ONCE) {
        this.flags.fill(0, from, to);
        continue;
      }
      const start = text.hold(bytes);
      heap.write(offsets.subarray(from, to + 1), bounds);
      heap.bytes.fill(this.needles.length, flags, flags + to - from);
      this.needles.forEach((needle, found) => {
        const lacking = this.needles.length - found;
        const size = needle.length;
        const [origin, end] = [start - offsets[from], start + bytes.length];
        findNeedle(
          heap,
          origin,
          bounds,
          end,
          flags,
          lacking,
          needle[0],
          needle[size >> 1],
          needle[size - 1],
          size,
        );
      });
      this.flags.set(heap.bytes.subarray(flags, flags + to - from), from);
    }
    heap.release();
    return this.flags;
  }
}

/** Undefined if none of the parts is worth a sweep. They are cut so that the kernel stays within a heap's slack. */
export function finderOf(parts: readonly Uint8Array[]): TextFinder | undefined {
  const longestFirst = parts.filter(({ length }) => length > 1).sort((a, b) => b.length - a.length);
  const needles = longestFirst.slice(0, 2).map((part) => part.slice(0, 32));
  return needles.length > 0 ? new TextFinder(needles) : undefined;
}
