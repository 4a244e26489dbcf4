/**
 * WebAssembly runs these loops about four times as fast as JavaScript does. A marking kernel tests the values at
 * `$values`, eight at a time, and writes a bit for each from `$marks` up to `$end`. `$given` is the address of two
 * vectors of arguments, and of a table of bits after them. None branches on an outcome.
 */
import { KEY_FACTORS } from '../../columnar/key-filter.js';
import { advance, kernel, unrolled, type Kernel } from '../../columnar/wasm/heap.js';

export const TABLE_OFFSET = 32;

/** `bitsOf` gives the bits for the `lanes` values at an offset. */
function marker(width: number, lanes: number, bitsOf: (offset: string) => string): Kernel {
  const parts = Array.from(
    { length: 8 / lanes },
    (_, part) => `(i32.shl ${bitsOf(`offset=${part * lanes * width}`)} ${part * lanes})`,
  );
  return kernel({
    params: '$values $marks $end $given',
    locals: {
      i32: '$first $second $key $hash',
      i64: '$wide $wideFirst',
      v128: '$firsts $seconds $table $keys',
    },
    body: `
      (local.set $firsts (v128.load $given))
      (local.set $seconds (v128.load offset=16 $given))
      (local.set $table (v128.load offset=${TABLE_OFFSET} $given))
      (local.set $first (i32.load $given))
      (local.set $wideFirst (i64.load $given))
      (local.set $second (i32.load offset=16 $given))
      (loop $eight
        (i32.store8 $marks ${parts.reduce((all, part) => `(i32.or ${all} ${part})`)})
        ${advance('$values', width * 8)}
        ${advance('$marks', 1)}
        (br_if $eight (i32.lt_u $marks $end)))
      0`,
  });
}

/** Given the least and the greatest value. NaN passes. */
function rangeMarker(shape: string, sign: string, width: number): Kernel {
  const lanes = 16 / width;
  return marker(width, lanes, (offset) => {
    const below = `(${shape}.lt${sign} (local.tee $keys (v128.load ${offset} $values)) $firsts)`;
    const outside = `(v128.or ${below} (${shape}.gt${sign} $keys $seconds))`;
    return `(i32.xor (i${width * 8}x${lanes}.bitmask ${outside}) ${2 ** lanes - 1})`;
  });
}

export const markBetween = {
  int32: rangeMarker('i32x4', '_s', 4),
  int64: rangeMarker('i64x2', '_s', 8),
  float32: rangeMarker('f32x4', '', 4),
  float64: rangeMarker('f64x2', '', 8),
};

const bitAt = (index: string): string => `
  (i32.and 1 (i32.shr_u
    (i32.load offset=${TABLE_OFFSET} (i32.add $given (i32.shl (i32.shr_u (local.tee $key ${index}) 5) 2)))
    $key))`;

/** Given the value that the table's first bit stands for, and the number of bits, after which comes a zero. */
export const markListed = {
  int32: marker(4, 1, (offset) =>
    bitAt(
      `(select (local.tee $key (i32.sub (i32.load ${offset} $values) $first)) $second (i32.lt_u $key $second))`,
    ),
  ),
  int64: marker(8, 1, (offset) =>
    bitAt(`(select
      (i32.wrap_i64 (local.tee $wide (i64.sub (i64.load ${offset} $values) $wideFirst)))
      $second
      (i64.lt_u $wide (i64.extend_i32_u $second)))`),
  ),
};

/** The most codes whose table fits in one vector. */
export const FEW_CODES = 128;

/** For codes below FEW_CODES. Only the lowest byte of each lane counts. */
export const markFewCodes = marker(4, 4, (offset) => {
  const byte = `(i8x16.swizzle $table (i32x4.shr_u (local.tee $keys (v128.load ${offset} $values)) 3))`;
  const bit =
    '(i8x16.swizzle (v128.const i32x4 0x08040201 0x80402010 0 0) (v128.and $keys (v128.const i32x4 7 7 7 7)))';
  return `(i32x4.bitmask (i32x4.shl (i8x16.ne (v128.and ${byte} ${bit}) (v128.const i32x4 0 0 0 0)) 24))`;
});

/** As `setBloomBits` has it. Given the index of the table's last word. */
function bloomMarker(width: number, digestAt: (offset: string) => string): Kernel {
  const bits = [27, 22, 17, 12].map((shift) => `(i32.shr_u $key (i32.shr_u $hash ${shift}))`);
  const word = `(i32.load offset=${TABLE_OFFSET} (i32.add $given (i32.shl (i32.and $hash $first) 2)))`;
  return marker(
    width,
    1,
    (offset) => `
    (local.set $hash (i32.mul ${digestAt(offset)} ${KEY_FACTORS.word}))
    (local.set $hash (i32.xor $hash (i32.shr_u $hash 15)))
    (local.set $key ${word})
    (local.set $hash (i32.mul $hash ${KEY_FACTORS.bits}))
    ${bits.reduce((all, bit) => `(i32.and ${all} ${bit})`, '1')}`,
  );
}

export const markInBloom = {
  int32: bloomMarker(4, (offset) => `(i32.load ${offset} $values)`),
  int64: bloomMarker(
    8,
    (offset) =>
      `(i32.add (i32.load ${offset} $values) (i32.mul (i32.load ${offset} (i32.add $values 4)) ${KEY_FACTORS.high}))`,
  ),
};

/** Clears the marks that are not also in `$others`, and counts those left. Both are whole 64-bit words. */
export const intersectMarks = kernel({
  params: '$marks $end $others',
  locals: { i32: '$count', i64: '$word' },
  body: `
    (loop $next
      (i64.store $marks (local.tee $word (i64.and (i64.load $marks) (i64.load $others))))
      ${advance('$count', '(i32.wrap_i64 (i64.popcnt $word))')}
      ${advance('$marks', 8)}
      ${advance('$others', 8)}
      (br_if $next (i32.lt_u $marks $end)))
    $count`,
});

/** Writes the positions of the marks. It goes four at a time, and what it writes too many is overwritten. */
export const listMarks = kernel({
  params: '$marks $end $to',
  locals: { i32: '$base $stop', i64: '$word' },
  body: `
    (loop $next
      (local.set $word (i64.load $marks))
      (local.set $stop (i32.add $to (i32.shl (i32.wrap_i64 (i64.popcnt $word)) 2)))
      (loop $four
        ${unrolled(
          4,
          (index) => `
          (i32.store offset=${index * 4} $to (i32.add $base (i32.wrap_i64 (i64.ctz $word))))
          (local.set $word (i64.and $word (i64.sub $word (i64.const 1))))`,
        )}
        ${advance('$to', 16)}
        (br_if $four (i32.lt_u $to $stop)))
      (local.set $to $stop)
      ${advance('$base', 64)}
      ${advance('$marks', 8)}
      (br_if $next (i32.lt_u $marks $end)))
    0`,
});

/** Packs the bits at the rows from `$rows` up to `$end`, which eight zeros follow. */
export const gatherBits = kernel({
  params: '$bits $rows $end $to',
  locals: { i32: '$row $byte' },
  body: `
    (loop $eight
      (local.set $byte 0)
      ${unrolled(
        8,
        (index) => `
        (local.set $row (i32.load offset=${index * 4} $rows))
        (local.set $byte (i32.or $byte (i32.shl
          (i32.and (i32.shr_u (i32.load8_u (i32.add $bits (i32.shr_u $row 3))) (i32.and $row 7)) 1)
          ${index})))`,
      )}
      (i32.store8 $to $byte)
      ${advance('$rows', 32)}
      ${advance('$to', 1)}
      (br_if $eight (i32.lt_u $rows $end)))
    0`,
});
