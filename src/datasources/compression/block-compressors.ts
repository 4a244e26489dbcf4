/** Snappy and LZ4 compression: one greedy search for repeats, and two ways to write them down. */
import { advance, Heap, kernel, Region, type Kernel } from '../../columnar/wasm/heap.js';

const HASH_BITS = 14;
const FARTHEST = 0xffff;
/** The input lies behind the table, so the address 0 of an empty slot is too far back to match. */
const TABLE_BYTES = 4 * 2 ** HASH_BITS;
const LARGEST_KEPT_HEAP = 2 ** 25;

const slotOf = (word: string): string =>
  `(i32.add $table (i32.shl (i32.shr_u (i32.mul ${word} 0x1e35a7bd) ${32 - HASH_BITS}) 2))`;
const put = (bytes: number, value: string): string => `(i32.store $to ${value}) ${advance('$to', bytes)}`;

const COPY_LITERAL = `
  (v128.store $to (v128.load $literal))
  (if (i32.gt_u $count 16) (then (memory.copy $to $literal $count)))
  ${advance('$to', '$count')}`;

/**
 * `sequence` writes the `$count` bytes at `$literal` and then a repeat of `$length` bytes from `$distance` back;
 * `ending` writes only the former. LZ4 wants no repeat to start in the last 12 bytes or to reach the last 5.
 */
function compressor(sequence: string, ending: string): Kernel {
  return kernel({
    params: '$from $fromEnd $to $table',
    locals: { i32: '$literal $count $word $slot $match $length $distance $misses $room', i64: '$difference' },
    body: `
      (local.set $literal $from)
      (block $done (loop $search
        (br_if $done (i32.ge_u (i32.add $from 12) $fromEnd))
        (local.set $word (i32.load $from))
        (local.set $slot ${slotOf('$word')})
        (local.set $match (i32.load $slot))
        (i32.store $slot $from)
        (local.set $distance (i32.sub $from $match))
        (if (i32.or (i32.ne (i32.load $match) $word) (i32.gt_u $distance ${FARTHEST})) (then
          ;; The steps grow while nothing matches, which hurries over what cannot be compressed.
          ${advance('$from', '(i32.add (i32.shr_u $misses 5) 1)')}
          ${advance('$misses', 1)}
          (br $search)))
        (local.set $room (i32.sub (i32.sub $fromEnd 5) $from))
        (local.set $length 4)
        (loop $longer
          (local.set $difference (i64.xor (i64.load (i32.add $from $length)) (i64.load (i32.add $match $length))))
          ${advance('$length', '(i32.shr_u (i32.wrap_i64 (i64.ctz $difference)) 3)')}
          (br_if $longer (i32.and (i64.eqz $difference) (i32.lt_u $length $room))))
        (local.set $length (select $length $room (i32.lt_u $length $room)))
        (local.set $count (i32.sub $from $literal))
        ${advance('$from', '$length')}
        ${sequence}
        (local.set $literal $from)
        (local.set $misses 0)
        (local.set $match (i32.sub $from 1))
        (i32.store ${slotOf('(i32.load $match)')} $match)
        (br $search)))
      (local.set $count (i32.sub $fromEnd $literal))
      ${ending}
      $to`,
  });
}

const SNAPPY_LITERAL = `
  (if $count (then
    (if (i32.le_u $count 60)
      (then ${put(1, '(i32.shl (i32.sub $count 1) 2)')})
      (else (if (i32.le_u $count 256)
        (then ${put(2, '(i32.or 0xf0 (i32.shl (i32.sub $count 1) 8))')})
        (else ${put(1, '0xfc')} ${put(4, '(i32.sub $count 1)')}))))
    ${COPY_LITERAL}))`;

const farCopy = (length: string): string =>
  `(i32.or (i32.sub (i32.shl ${length} 2) 2) (i32.shl $distance 8))`;
const NEAR_COPY = `(i32.or
  (i32.or (i32.sub (i32.shl $length 2) 15) (i32.shl (i32.shr_u $distance 8) 5))
  (i32.shl $distance 8))`;

const snappyKernel = compressor(
  `${SNAPPY_LITERAL}
  (loop $long (if (i32.gt_u $length 64) (then ${put(3, farCopy('60'))} ${advance('$length', -60)} (br $long))))
  (local.set $word (i32.and (i32.lt_u $length 12) (i32.lt_u $distance 2048)))
  (i32.store $to (select ${NEAR_COPY} ${farCopy('$length')} $word))
  ${advance('$to', '(i32.sub 3 $word)')}`,
  SNAPPY_LITERAL,
);

const nibble = (value: string): string => `(select ${value} 15 (i32.lt_u ${value} 15))`;
const beyondNibble = (value: string): string => `
  (if (i32.ge_u ${value} 15) (then
    (local.set $word (i32.sub ${value} 15))
    (loop $more (if (i32.ge_u $word 255) (then ${put(1, '255')} ${advance('$word', -255)} (br $more))))
    ${put(1, '$word')}))`;
const lz4Literal = (lengthNibble: string): string => `
  ${put(1, `(i32.or (i32.shl ${nibble('$count')} 4) ${lengthNibble})`)}
  ${beyondNibble('$count')}
  ${COPY_LITERAL}`;

const lz4Kernel = compressor(
  `${advance('$length', -4)} ${lz4Literal(nibble('$length'))} ${put(2, '$distance')} ${beyondNibble('$length')}`,
  lz4Literal('0'),
);

class Workspace {
  readonly heap = new Heap();
  readonly table = this.heap.allocate(TABLE_BYTES);
  readonly input = new Region(this.heap);
  readonly output = new Region(this.heap);
}

let kept: Workspace | undefined;

function compress(run: Kernel, bytes: Uint8Array, prefix: readonly number[]): Uint8Array {
  const workspace = kept ?? new Workspace();
  const { heap, table } = workspace;
  const from = workspace.input.reserve(bytes.length);
  const to = workspace.output.reserve(bytes.length + (bytes.length >> 4) + 32);
  heap.bytes.fill(0, table, table + TABLE_BYTES);
  heap.bytes.set(bytes, from);
  heap.bytes.set(prefix, to);
  const end = run(heap, from, from + bytes.length, to + prefix.length, table);
  kept = heap.bytes.length <= LARGEST_KEPT_HEAP ? workspace : undefined;
  return heap.bytes.slice(to, end);
}

export function snappyBlock(bytes: Uint8Array): Uint8Array {
  const size = [];
  let rest = bytes.length;
  for (; rest >= 0x80; rest >>>= 7) size.push((rest & 0x7f) | 0x80);
  return compress(snappyKernel, bytes, [...size, rest]);
}

export function lz4Block(bytes: Uint8Array): Uint8Array {
  return compress(lz4Kernel, bytes, []);
}
