import { damaged } from '../../row-groups/damage.js';
import { advance, kernel, unrolled, type Heap, type Kernel } from '../../../columnar/wasm/heap.js';
import type { Span } from './pages.js';
import { endedEarly } from './plain.js';

/**
 * What a decoder keeps in the heap between calls. `$left` values remain of the current run. If it is `$packed`,
 * the next one starts at `$bit` of the byte at `$from`; otherwise they all are `$value`.
 */
const STATE = ['$from', '$end', '$width', '$left', '$packed', '$bit', '$value'];

/** With up to seven bits before it in its first byte, a value this wide still fits a 32-bit lane. */
const WIDEST_IN_LANES = 25;

/** Works out which four bytes each lane takes, and the factor that moves its value to start at bit 7. */
function planLanes(lanes: string, firstBits: string): string {
  return `
    (local.set $vector ${firstBits})
    (local.set ${lanes}Bytes (i32x4.add
      (i32x4.mul (i32x4.shr_u $vector 3) (i32x4.splat 0x01010101))
      (i32x4.splat 0x03020100)))
    (local.set ${lanes}Factors (i8x16.swizzle
      (v128.const i32x4 0x10204080 0x01020408 0 0)
      (v128.or (v128.and $vector (i32x4.splat 7)) (i32x4.splat 0xffffff00))))`;
}

function unpackLanes(lanes: string, address: string): string {
  const aligned = `(i32x4.mul (i8x16.swizzle (v128.load ${address}) ${lanes}Bytes) ${lanes}Factors)`;
  return `(v128.and (i32x4.shr_u ${aligned} 7) $masks)`;
}

const READ_RUN_HEADER = `
  (local.set $bits 0)
  (loop $varint
    (if (i32.or (i32.ge_u $from $end) (i32.gt_u $bits 28)) (then (return 0)))
    (local.set $value (i32.load8_u $from))
    ${advance('$from', 1)}
    (local.set $left (i32.or $left (i32.shl (i32.and $value 127) $bits)))
    ${advance('$bits', 7)}
    (br_if $varint (i32.and $value 128)))
  (local.set $packed (i32.and $left 1))
  (local.set $left (i32.shr_u $left 1))
  (if $packed
    (then (local.set $left (i32.shl $left 3)))
    (else
      (local.set $value (i32.and (i32.load $from) $mask))
      ${advance('$from', '(i32.shr_u (i32.add $width 7) 3)')}
      (if (i32.gt_u $from $end) (then (return 0)))))`;

/** Goes value by value up to a byte boundary. From there, each eight values take `$width` whole bytes. */
const UNPACK = `
  (local.set $bits (i32.add $bit (i32.mul $taken $width)))
  (if (i32.gt_u (i32.add $from (i32.shr_u (i32.add $bits 7) 3)) $end) (then (return 0)))
  (local.set $source $from)
  (block $unpacked
    (loop $single
      (if (i32.or $bit (i32.gt_u $width ${WIDEST_IN_LANES})) (then
        (br_if $unpacked (i32.ge_u $to $stop))
        (i32.store $to (i32.and (i32.wrap_i64 (i64.shr_u (i64.load $source) (i64.extend_i32_u $bit))) $mask))
        ${advance('$to', 4)}
        ${advance('$bit', '$width')}
        ${advance('$source', '(i32.shr_u $bit 3)')}
        (local.set $bit (i32.and $bit 7))
        (br $single))))
    (loop $sixteen
      ${unrolled(
        2,
        (group) => `
        (v128.store offset=${group * 32} $to ${unpackLanes('$low', '$source')})
        (v128.store offset=${group * 32 + 16} $to ${unpackLanes('$high', '(i32.add $source $half)')})
        ${advance('$source', '$width')}`,
      )}
      ${advance('$to', 64)}
      (br_if $sixteen (i32.lt_u $to $stop))))
  ${advance('$from', '(i32.shr_u $bits 3)')}
  (local.set $bit (i32.and $bits 7))`;

const REPEAT = `
  (local.set $vector (i32x4.splat $value))
  (loop $sixteen
    ${unrolled(4, (index) => `(v128.store offset=${index * 16} $to $vector)`)}
    ${advance('$to', 64)}
    (br_if $sixteen (i32.lt_u $to $stop)))`;

const FIRST_BITS = '(i32x4.mul (i32x4.splat $width) (v128.const i32x4 0 1 2 3))';

/** Writes `$count` 32-bit values and then eight zeros. Gives 0 if the bytes run out first. */
const decodeRuns = kernel({
  params: '$state $to $count',
  locals: {
    i32: `${STATE.join(' ')} $mask $half $taken $stop $bits $source`,
    v128: '$masks $vector $lowBytes $lowFactors $highBytes $highFactors',
  },
  body: `
    ${unrolled(STATE.length, (index) => `(local.set ${STATE[index]} (i32.load offset=${index * 4} $state))`)}
    (local.set $mask (i32.sub (i32.wrap_i64 (i64.shl (i64.const 1) (i64.extend_i32_u $width))) 1))
    (local.set $masks (i32x4.splat $mask))
    (local.set $half (i32.shr_u $width 1))
    ${planLanes('$low', FIRST_BITS)}
    ${planLanes('$high', `(i32x4.add ${FIRST_BITS} (i32x4.splat (i32.shl (i32.and $width 1) 2)))`)}
    (block $done (loop $run
      (br_if $done (i32.eqz $count))
      (if (i32.eqz $left) (then ${READ_RUN_HEADER}))
      (local.set $taken (select $left $count (i32.lt_u $left $count)))
      (local.set $left (i32.sub $left $taken))
      (local.set $count (i32.sub $count $taken))
      (local.set $stop (i32.add $to (i32.shl $taken 2)))
      (if $packed (then ${UNPACK}) (else ${REPEAT}))
      (local.set $to $stop)
      (br $run)))
    ${unrolled(2, (index) => `(v128.store offset=${index * 16} $to (i32x4.splat 0))`)}
    ${unrolled(STATE.length, (index) => `(i32.store offset=${index * 4} $state ${STATE[index]})`)}
    1`,
});

/** Combines what `decodeRuns` wrote, eight values at a time. */
function reduction(combine: string): Kernel {
  const across = (a: number, b: number, c: number, d: number): string =>
    `(local.set $all (${combine} $all (i8x16.swizzle $all (v128.const i32x4 ${[a, b, c, d]
      .map((lane) => lane * 0x04040404 + 0x03020100)
      .join(' ')}))))`;
  return kernel({
    params: '$from $end',
    locals: { v128: '$all' },
    body: `
      (loop $eight
        (local.set $all (${combine} $all (${combine} (v128.load $from) (v128.load offset=16 $from))))
        ${advance('$from', 32)}
        (br_if $eight (i32.lt_u $from $end)))
      ${across(2, 3, 0, 1)}
      ${across(1, 0, 3, 2)}
      (i32x4.extract_lane 0 $all)`,
  });
}

const largest = reduction('i32x4.max_u');
const sum = reduction('i32x4.add');

/** Decodes Parquet's mix of repeated and bit-packed runs, which holds levels, dictionary codes and booleans. */
export class RunDecoder {
  private readonly state: number;
  private width = 0;

  constructor(private readonly heap: Heap) {
    this.state = heap.allocate(STATE.length * 4);
  }

  start({ start, end }: Span, width: number): void {
    if (width > 32) throw damaged('a page has codes of more than 32 bits');
    this.width = width;
    this.heap.ints(this.state, STATE.length).set([start, end, width, 0, 0, 0, 0]);
  }

  /** Starts on bits without a run header, which is how PLAIN stores booleans. */
  startBits({ start, end }: Span): void {
    this.heap.ints(this.state, STATE.length).set([start, end, 1, -1, 1, 0, 0]);
  }

  /** Writes `count` 32-bit values and then eight zeros, so that kernels can take them in groups. */
  read(to: number, count: number): void {
    if (!decodeRuns(this.heap, this.state, to, count)) throw endedEarly();
  }

  /** Like `read`, for indices into a dictionary. */
  readCodes(to: number, count: number, entries: number): void {
    this.read(to, count);
    if (2 ** this.width > entries && largest(this.heap, to, to + count * 4) >>> 0 >= entries) {
      throw damaged('a page refers to an entry that its dictionary lacks');
    }
  }

  /** Like `read`, for one-bit values; gives the number of ones. */
  readFlags(to: number, count: number): number {
    this.read(to, count);
    return sum(this.heap, to, to + count * 4);
  }
}

/** Whether one-bit runs start with a repeated run of at least `count` ones. */
export function startsWithOnes({ bytes }: Heap, { start, end }: Span, count: number): boolean {
  let header = 0;
  for (let at = start, scale = 1; at < Math.min(end - 1, start + 5); at++, scale *= 128) {
    header += (bytes[at] & 127) * scale;
    if (bytes[at] < 128) return header % 2 === 0 && header / 2 >= count && bytes[at + 1] === 1;
  }
  return false;
}
