import { advance, kernel, type Heap } from '../../columnar/wasm/heap.js';
import { COPY_EARLIER } from './snappy.js';

/** A length of 15 goes on in further bytes, up to the first that is not 255. */
const EXTEND_LENGTH = `
  (if (i32.eq $length 15) (then
    (loop $byte
      (if (i32.or (i32.ge_u $from $fromEnd) (i32.gt_u $length $toEnd)) (then (return -1)))
      (local.set $extra (i32.load8_u $from))
      ${advance('$from', 1)}
      ${advance('$length', '$extra')}
      (br_if $byte (i32.eq $extra 255)))))`;

/** Copies may reach back as far as `$start`, from which the result counts too. */
const expandBlock = kernel({
  params: '$from $fromEnd $to $toEnd $start',
  locals: { i32: '$token $length $extra $distance $source $written' },
  body: `
    (block $done (loop $next
      (if (i32.ge_u $from $fromEnd) (then (return -1)))
      (local.set $token (i32.load8_u $from))
      ${advance('$from', 1)}
      (local.set $length (i32.shr_u $token 4))
      ${EXTEND_LENGTH}
      (if (i32.gt_u $length (i32.sub $fromEnd $from)) (then (return -1)))
      (if (i32.gt_u $length (i32.sub $toEnd $to)) (then (return -1)))
      (v128.store $to (v128.load $from))
      (if (i32.gt_u $length 16) (then (memory.copy $to $from $length)))
      ${advance('$from', '$length')}
      ${advance('$to', '$length')}
      (br_if $done (i32.eq $from $fromEnd))
      (local.set $distance (i32.and (i32.load $from) 0xffff))
      ${advance('$from', 2)}
      (local.set $length (i32.and $token 15))
      ${EXTEND_LENGTH}
      ${advance('$length', 4)}
      (if (i32.gt_u $length (i32.sub $toEnd $to)) (then (return -1)))
      (if (i32.ge_u (i32.sub $distance 1) (i32.sub $to $start)) (then (return -1)))
      ${COPY_EARLIER}
      (br $next)))
    (i32.sub $to $start)`,
});

export function unlz4(heap: Heap, from: number, length: number, to: number, room: number): number {
  return expandBlock(heap, from, from + length, to, to + room, to);
}

const FRAME_MAGIC = 0x184d2204;
const FrameFlag = { DICTIONARY: 1, CONTENT_SIZE: 8, BLOCK_CHECKSUMS: 16 } as const;

/** LZ4's own frame format, as Arrow has it. A block may copy from those before it. */
export function unlz4Frame(heap: Heap, from: number, length: number, to: number, room: number): number {
  const flags = heap.bytes[from + 4];
  if (heap.view.getUint32(from, true) !== FRAME_MAGIC || flags & FrameFlag.DICTIONARY) return -1;
  const end = from + length;
  for (let at = from + (flags & FrameFlag.CONTENT_SIZE ? 15 : 7), size = 0; size >= 0 && at + 4 <= end;) {
    // The highest bit marks a block that is stored as it is.
    const header = heap.view.getInt32(at, true);
    const stored = header & 0x7fffffff;
    at += 4;
    if (header === 0) return size;
    if (stored > end - at || (header < 0 && stored > room - size)) break;
    if (header < 0) heap.copy(at, stored, to + size);
    size = header < 0 ? size + stored : expandBlock(heap, at, at + stored, to + size, to + room, to);
    at += stored + (flags & FrameFlag.BLOCK_CHECKSUMS ? 4 : 0);
  }
  return -1;
}

/** Parquet's older LZ4 codec: Hadoop's framing from most writers, and a bare block from some. */
export function unlz4Hadoop(heap: Heap, from: number, length: number, to: number, room: number): number {
  const size = expandFrames(heap, from, from + length, to, room);
  return size === room ? size : unlz4(heap, from, length, to, room);
}

/** A frame is its expanded size and then blocks that each follow their length, all big-endian. */
function expandFrames(heap: Heap, from: number, end: number, to: number, room: number): number {
  let size = 0;
  for (let at = from; at < end;) {
    const frameEnd = size + heap.view.getUint32(at);
    if (frameEnd > room) return -1;
    for (at += 4; size < frameEnd;) {
      const length = heap.view.getUint32(at);
      at += 4;
      const added = length > end - at ? -1 : unlz4(heap, at, length, to + size, frameEnd - size);
      if (added < 0) return -1;
      size += added;
      at += length;
    }
  }
  return size;
}
