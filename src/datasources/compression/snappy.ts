import { advance, kernel, type Heap, type Kernel } from '../../columnar/wasm/heap.js';

/** Sets `$length` and `$distance` for the copy with a one- or two-byte offset whose bytes start `$element`. */
const READ_COPY = `
  (local.set $length (i32.shr_u (i32.and $element 0xff) 2))
  (local.set $length (select (i32.add $length 1) (i32.add (i32.and $length 7) 4) (i32.and $element 2)))
  (local.set $distance (i32.and (i32.shr_u $element 8) 0xffff))
  (local.set $distance (select
    $distance
    (i32.or (i32.and $distance 0xff) (i32.shl (i32.and $element 0xe0) 3))
    (i32.and $element 2)))`;

/**
 * A 64-bit number mostly compresses to a literal of its low bytes and a copy of an earlier number's high bytes.
 * Writing both with one store lets the next copy read it back at once; a load across two stores has to wait.
 */
const WHOLE_NUMBERS = `
  (block $other (loop $number
    (br_if $other (i32.gt_u (i32.add $from 8) $fromEnd))
    (local.set $word (i64.load $from))
    (local.set $element (i32.wrap_i64 $word))
    (br_if $other (i32.and $element 0xf3))
    ;; The literal has one to four bytes; this is the number of bits after its first byte.
    (local.set $bits (i32.shl (i32.and $element 12) 1))
    (local.set $element (i32.wrap_i64 (i64.shr_u (i64.shr_u $word (i64.const 16)) (i64.extend_i32_u $bits))))
    (br_if $other (i32.gt_u (i32.sub (i32.and $element 3) 1) 1))
    ${READ_COPY}
    (local.set $literal (i32.add (i32.shr_u $bits 3) 1))
    ${advance('$length', '$literal')}
    (br_if $other (i32.gt_u $length 8))
    (br_if $other (i32.lt_u $distance 8))
    (br_if $other (i32.gt_u $distance (i32.sub $to $start)))
    (local.set $word (i64.shr_u $word (i64.const 8)))
    (i64.store $to (i64.xor $word (i64.and
      (i64.xor $word (i64.load (i32.sub $to $distance)))
      (i64.shl (i64.const -256) (i64.extend_i32_u $bits)))))
    (local.set $from (i32.add (i32.add $from (i32.add $literal 2)) (i32.and $element 3)))
    ${advance('$to', '$length')}
    (br_if $number (i32.le_u $to $toEnd))))`;

const LITERAL = `
  (local.set $length (i32.add (i32.shr_u (i32.and $element 0xff) 2) 1))
  ${advance('$from', 1)}
  (v128.store $to (v128.load $from))
  (if (i32.gt_u $length 16) (then
    (if (i32.gt_u $length 60) (then
      ;; The length follows, in one to four bytes.
      (local.set $bits (i32.shl (i32.sub 64 $length) 3))
      (local.set $literal (i32.and (i32.load $from) (i32.shr_u -1 $bits)))
      (if (i32.gt_u $literal $fromEnd) (then (return 0)))
      ${advance('$from', '(i32.sub $length 60)')}
      (local.set $length (i32.add $literal 1))))
    (if (i32.gt_u (i32.add $from $length) $fromEnd) (then (return 0)))
    (if (i32.gt_u $length (i32.sub $toEnd $to)) (then (return 0)))
    (memory.copy $to $from $length)))
  ${advance('$from', '$length')}
  ${advance('$to', '$length')}`;

/** Kernel text that repeats the `$length` bytes from `$distance` before `$to`. It may leave early for `$next`. */
export const COPY_EARLIER = `
  (local.set $source (i32.sub $to $distance))
  (v128.store $to (v128.load $source))
  (local.set $written $to)
  ${advance('$to', '$length')}
  (if (i32.le_u $length 16) (then (br_if $next (i32.le_u $length $distance))))
  ;; A copy that overlaps itself repeats a pattern, which doubles with each store until it fills a vector.
  (loop $more
    (if (i32.lt_u $distance 16)
      (then ${advance('$written', '$distance')} ${advance('$distance', '$distance')})
      (else ${advance('$written', 16)} ${advance('$source', 16)}))
    (v128.store $written (v128.load $source))
    (br_if $more (i32.lt_u (i32.add $written (select $distance 16 (i32.lt_u $distance 16))) $to)))`;

const COPY = `
  ${READ_COPY}
  (if (i32.eq (i32.and $element 3) 3) (then
    (local.set $distance (i32.load offset=1 $from))
    ${advance('$from', 1)}))
  (local.set $from (i32.add (i32.add $from 1) (i32.and $element 3)))
  (if (i32.ge_u (i32.sub $distance 1) (i32.sub $to $start)) (then (return 0)))
  ${COPY_EARLIER}`;

/** Gives 1 if the elements exactly fill the output. An overrun is noticed before it outgrows the slack. */
function decompressor(shortcut: string): Kernel {
  return kernel({
    params: '$from $fromEnd $to $toEnd',
    locals: { i32: '$start $element $length $distance $literal $bits $source $written', i64: '$word' },
    body: `
      (local.set $start $to)
      (block $done (loop $next
        ${shortcut}
        (br_if $done (i32.ge_u $from $fromEnd))
        (br_if $done (i32.gt_u $to $toEnd))
        (local.set $element (i32.load $from))
        (if (i32.and $element 3) (then ${COPY}) (else ${LITERAL}))
        (br $next)))
      (i32.and (i32.eq $from $fromEnd) (i32.eq $to $toEnd))`,
  });
}

const decompressAnything = decompressor('');
const decompressNumbers = decompressor(WHOLE_NUMBERS);

export function unsnappy(
  heap: Heap,
  from: number,
  length: number,
  to: number,
  room: number,
  valueWidth: number,
): number {
  // The block starts with its size.
  let [first, size] = [from, 0];
  for (let scale = 1, more = true; more && first < from + Math.min(length, 5); scale *= 128) {
    size += (heap.bytes[first] & 127) * scale;
    more = heap.bytes[first++] >= 128;
  }
  const decompress = valueWidth === 8 ? decompressNumbers : decompressAnything;
  return size <= room && decompress(heap, first, from + length, to, to + size) === 1 ? size : -1;
}
