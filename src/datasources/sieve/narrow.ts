/** Integers that lie close together are kept in fewer bytes, so that a scan has less memory to wait for. */
import type { BytesColumn, Column } from '../../columnar/column.js';
import { advance, Heap, kernel, Region, unrolled, type Kernel } from '../../columnar/wasm/heap.js';
import { wordOf } from '../../columnar/words.js';
import type { Exact } from '../../types/exact.js';

/** A column of 32- or 64-bit integers, or of dictionary codes. */
export interface NarrowColumn {
  readonly kind: 'narrow';
  readonly length: number;
  readonly validity: Uint8Array | null;
  /** How far each value lies above `least`, without a sign. */
  readonly steps: Int8Array | Int16Array | Int32Array;
  readonly least: Exact;
  /** The bytes in a value. */
  readonly width: 4 | 8;
  readonly dictionary: BytesColumn | undefined;
}

const STEP_ARRAYS = [Int8Array, Int16Array, Int32Array];
const STORES: Readonly<Record<number, string>> = { 1: 'i32.store8', 2: 'i32.store16', 4: 'i32.store' };

function narrower(width: number, size: number): Kernel {
  const move = (index: number): string =>
    `(${STORES[size]} offset=${index * size} $to (i32.sub (i32.load offset=${index * width} $from) $low))`;
  return kernel({
    params: '$from $end $to $low',
    locals: {},
    body: `
      (loop $eight
        ${unrolled(8, move)}
        ${advance('$from', width * 8)}
        ${advance('$to', size * 8)}
        (br_if $eight (i32.lt_u $from $end)))
      0`,
  });
}

function widener(width: number, size: number): Kernel {
  const lanes = 16 / width;
  const sources = Uint8Array.from({ length: 16 }, (_, byte) =>
    byte % width < size ? Math.floor(byte / width) * size + (byte % width) : 0xff,
  );
  const shuffle = `(v128.const i32x4 ${new Int32Array(sources.buffer).join(' ')})`;
  const shape = width === 4 ? 'i32x4' : 'i64x2';
  const least =
    width === 4
      ? '$low'
      : '(i64.or (i64.extend_i32_u $low) (i64.shl (i64.extend_i32_u $high) (i64.const 32)))';
  const move = (vector: number): string => `
    (v128.store offset=${vector * 16} $to
      (${shape}.add (i8x16.swizzle (v128.load offset=${vector * lanes * size} $from) $shuffle) $least))`;
  return kernel({
    params: '$from $end $to $low $high',
    locals: { v128: '$least $shuffle' },
    body: `
      (local.set $least (${shape}.splat ${least}))
      (local.set $shuffle ${shuffle})
      (loop $sixteen
        ${unrolled(16 / lanes, move)}
        ${advance('$from', size * 16)}
        ${advance('$to', width * 16)}
        (br_if $sixteen (i32.lt_u $from $end)))
      0`,
  });
}

/** By the bytes in a value and then those in a step. */
function forAllSizes(make: typeof widener): Readonly<Record<number, Readonly<Record<number, Kernel>>>> {
  return { 4: { 1: make(4, 1), 2: make(4, 2) }, 8: { 1: make(8, 1), 2: make(8, 2), 4: make(8, 4) } };
}

const narrowers = forAllSizes(narrower);
const wideners = forAllSizes(widener);

/** Undefined if the values, which lie from `least` to `greatest`, need all their bytes. It shares only the dictionary. */
export function narrowed(
  column: Column,
  width: 4 | 8,
  least: Exact,
  greatest: Exact,
): NarrowColumn | undefined {
  const range = BigInt(greatest) - BigInt(least);
  const Steps = STEP_ARRAYS.find(({ BYTES_PER_ELEMENT: size }) => size < width && range < 256 ** size);
  if (!Steps || (column.kind !== 'fixed' && column.kind !== 'dictionary')) return undefined;
  const { length, validity } = column;
  const size = Steps.BYTES_PER_ELEMENT;
  const heap = Heap.acquire();
  const from = new Region(heap).hold(column.kind === 'fixed' ? column.values : column.codes);
  const to = heap.allocate(length * size);
  narrowers[width][size](heap, from, from + length * width, to, wordOf(least, 0));
  const steps = new Steps(heap.buffer.slice(to, to + length * size));
  heap.release();
  const dictionary = column.kind === 'dictionary' ? column.dictionary : undefined;
  return { kind: 'narrow', length, validity: validity?.slice() ?? null, steps, least, width, dictionary };
}

/** The column in the usual layout, with its values in `into`. `scratch` may be overwritten. */
export function widened(column: NarrowColumn, heap: Heap, scratch: Region, into: Region): Column {
  const { length, validity, steps, least, width, dictionary } = column;
  const size = steps.BYTES_PER_ELEMENT;
  const [from, to] = [scratch.hold(steps), into.reserve(length * width)];
  wideners[width][size](heap, from, from + length * size, to, wordOf(least, 0), wordOf(least, 1));
  const values = heap.ints(to, (length * width) / 4);
  return dictionary
    ? { kind: 'dictionary', length, validity, codes: values, dictionary }
    : { kind: 'fixed', length, validity, values };
}
