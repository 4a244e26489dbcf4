/** The loops that measure a column. Each takes `$count` rows, at least one, and leaves out the nulls. */
import type { Column } from '../../columnar/column.js';
import { advance, Heap, kernel, Region, type Kernel } from '../../columnar/wasm/heap.js';

/** Gives counts of distinct values a standard error of 0.8%. */
export const SKETCH_BITS = 14;

/** `$validity` is -1 for a column without nulls. */
function forEachValue(step: number, body: string): string {
  return `
    (loop $rows
      (block $null
        (if (i32.ne $validity -1) (then (br_if $null (i32.eqz (i32.and
          (i32.shr_u (i32.load8_u (i32.add $validity (i32.shr_u $row 3))) (i32.and $row 7))
          1)))))
        ${body})
      ${advance('$values', step)}
      (br_if $rows (i32.lt_u (local.tee $row (i32.add $row 1)) $count)))`;
}

/** Writes the least and the greatest value to `$to`, as 64-bit integers. Gives the number of values. */
function boundsFinder(width: number, load: string): Kernel {
  return kernel({
    params: '$values $validity $count $to',
    locals: { i32: '$row $found', i64: '$value $min $max' },
    body: `
      (local.set $min (i64.shr_u (i64.const -1) (i64.const 1)))
      (local.set $max (i64.xor $min (i64.const -1)))
      ${forEachValue(
        width,
        `
        (local.set $value (${load} $values))
        (local.set $min (select $value $min (i64.lt_s $value $min)))
        (local.set $max (select $value $max (i64.lt_s $max $value)))
        ${advance('$found', 1)}`,
      )}
      (i64.store $to $min)
      (i64.store offset=8 $to $max)
      $found`,
  });
}

export const findBounds = { int32: boundsFinder(4, 'i64.load32_s'), int64: boundsFinder(8, 'i64.load') };

const SET_FACTOR = `(local.set $factor (i64.or
  (i64.shl (i64.extend_i32_u 0x9e3779b9) (i64.const 32))
  (i64.extend_i32_u 0x7f4a7c15)))`;

const mix = (word: string): string => `
  (local.set $hash (i64.mul (i64.xor $hash ${word}) $factor))
  (local.set $hash (i64.xor $hash (i64.shr_u $hash (i64.const 32))))`;

/** The highest bits of the hash choose a register of the HyperLogLog sketch, and the next 32 give the rank. */
const ADD_HASH = `
  ${mix('(i64.const 1)')}
  (local.set $hash (i64.mul $hash $factor))
  (local.set $register (i32.add $sketch (i32.wrap_i64 (i64.shr_u $hash (i64.const ${64 - SKETCH_BITS})))))
  (local.set $rank (i32.add 1 (i32.clz (i32.wrap_i64 (i64.shr_u $hash (i64.const ${32 - SKETCH_BITS}))))))
  (if (i32.gt_u $rank (i32.load8_u $register)) (then (i32.store8 $register $rank)))`;

function sketcher(step: number, hashValue: string): Kernel {
  return kernel({
    params: '$values $validity $count $sketch $data',
    locals: { i32: '$row $register $rank $at $left', i64: '$hash $factor' },
    body: `${SET_FACTOR} ${forEachValue(step, `(local.set $hash (i64.const 0)) ${hashValue} ${ADD_HASH}`)} 0`,
  });
}

export const addToSketch = {
  int32: sketcher(4, mix('(i64.load32_s $values)')),
  int64: sketcher(8, mix('(i64.load $values)')),
  /** `$values` are the offsets into `$data`. */
  bytes: sketcher(
    4,
    `
    (local.set $at (i32.add $data (i32.load $values)))
    (local.set $left (i32.sub (i32.load offset=4 $values) (i32.load $values)))
    ${mix('(i64.extend_i32_u $left)')}
    (block $whole (loop $word
      (br_if $whole (i32.lt_u $left 8))
      ${mix('(i64.load $at)')}
      ${advance('$at', 8)}
      ${advance('$left', -8)}
      (br $word)))
    ${mix('(i64.and (i64.load $at) (i64.sub (i64.shl (i64.const 1) (i64.extend_i32_u (i32.shl $left 3))) (i64.const 1)))')}`,
  ),
};

/** Runs one of these kernels, which updates `given`. */
export function overColumn(
  run: Kernel,
  values: ArrayBufferView,
  { length, validity }: Column,
  given: ArrayBufferView,
  data?: Uint8Array,
): number {
  if (length === 0) return 0;
  const heap = Heap.acquire();
  const [first, bits, result, text] = [values, validity, given, data].map((array) =>
    array ? new Region(heap).hold(array) : -1,
  );
  const count = run(heap, first, bits, length, result, text);
  new Uint8Array(given.buffer, given.byteOffset, given.byteLength).set(
    heap.bytes.subarray(result, result + given.byteLength),
  );
  heap.release();
  return count;
}
