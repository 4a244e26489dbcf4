import { damaged } from '../../row-groups/damage.js';
import { advance, kernel, type Heap, type Region } from '../../../columnar/wasm/heap.js';
import type { Span } from './pages.js';
import { endedEarly } from './plain.js';

/** Reads a varint at `$from` into `$varint`. */
const READ_VARINT = `
  (local.set $varint (i64.const 0))
  (local.set $bit 0)
  (loop $byte
    (if (i32.ge_u $from $end) (then (return 0)))
    (local.set $varint (i64.or $varint
      (i64.shl (i64.and (i64.load8_u $from) (i64.const 127)) (i64.extend_i32_u $bit))))
    ${advance('$bit', 7)}
    (local.set $source $from)
    ${advance('$from', 1)}
    (br_if $byte (i32.and (i32.load8_u $source) 128)))`;

const UNZIGZAG = `(i64.xor
  (i64.shr_u $varint (i64.const 1))
  (i64.sub (i64.const 0) (i64.and $varint (i64.const 1))))`;

/**
 * Decodes from the first value on, writing 64 bits every `$stride` bytes: with a stride of four, each value
 * overwrites the upper half of the one before. Gives the end of the encoded bytes, or 0 if they are damaged.
 */
const addUpDeltas = kernel({
  params: '$from $end $miniblocks $miniblockSize $to $toEnd $stride',
  locals: { i32: '$widths $widthsEnd $width $source $bit $left', i64: '$varint $value $least $mask' },
  body: `
    ${READ_VARINT}
    (local.set $value ${UNZIGZAG})
    (i64.store $to $value)
    ${advance('$to', '$stride')}
    (block $done (loop $miniblock
      (br_if $done (i32.ge_u $to $toEnd))
      (if (i32.eq $widths $widthsEnd) (then
        ${READ_VARINT}
        (local.set $least ${UNZIGZAG})
        (local.set $widths $from)
        ${advance('$from', '$miniblocks')}
        (local.set $widthsEnd $from)
        (if (i32.gt_u $from $end) (then (return 0)))))
      (local.set $width (i32.load8_u $widths))
      ${advance('$widths', 1)}
      (if (i32.gt_u $width 64) (then (return 0)))
      (local.set $mask (select
        (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.sub 64 $width))) (i64.const 0) $width))
      (local.set $source $from)
      (local.set $bit 0)
      (local.set $left $miniblockSize)
      ${advance('$from', '(i32.mul (i32.shr_u $miniblockSize 3) $width)')}
      (loop $delta
        ;; A wide delta can reach into a ninth byte.
        (local.set $varint (i64.or
          (i64.shr_u (i64.load $source) (i64.extend_i32_u $bit))
          (i64.shl (i64.shl (i64.load8_u offset=8 $source) (i64.const 1)) (i64.extend_i32_u (i32.sub 63 $bit)))))
        (local.set $value (i64.add $value (i64.add $least (i64.and $varint $mask))))
        (i64.store $to $value)
        ${advance('$to', '$stride')}
        ${advance('$bit', '$width')}
        ${advance('$source', '(i32.shr_u $bit 3)')}
        (local.set $bit (i32.and $bit 7))
        (if (i32.gt_u (i32.add $source (i32.ne $bit 0)) $end) (then (return 0)))
        (br_if $done (i32.ge_u $to $toEnd))
        (br_if $delta (local.tee $left (i32.sub $left 1))))
      (br $miniblock)))
    (select $from $end (i32.lt_u $from $end))`,
});

/** Far above what writers use, and low enough that addresses cannot wrap around. */
const LARGEST_BLOCK = 2 ** 24;

export interface Integers {
  readonly address: number;
  readonly count: number;
  /** The bytes that follow the encoded integers. */
  readonly rest: Span;
}

/** Decodes at most `limit` DELTA_BINARY_PACKED integers of `width` bytes. */
export function readDeltas(
  heap: Heap,
  { start, end }: Span,
  width: number,
  limit: number,
  into: Region,
): Integers {
  let position = start;
  function readCount(): number {
    let value = 0;
    for (let scale = 1; position < end && scale < 2 ** 35; scale *= 128) {
      value += (heap.bytes[position] & 127) * scale;
      if (heap.bytes[position++] < 128) return value;
    }
    throw endedEarly();
  }
  const [blockSize, miniblocks, count] = [readCount(), readCount(), readCount()];
  const miniblockSize = blockSize / miniblocks;
  if (count > limit || blockSize === 0 || blockSize > LARGEST_BLOCK || miniblockSize % 8 !== 0) {
    throw damaged('a page of deltas has an impossible header');
  }
  const address = into.reserve(count * width);
  const next = addUpDeltas(
    heap,
    position,
    end,
    miniblocks,
    miniblockSize,
    address,
    address + count * width,
    width,
  );
  if (next === 0) throw endedEarly();
  return { address, count, rest: { start: next, end } };
}
