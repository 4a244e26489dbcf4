import { viewOf } from './bytes.js';
import {
  entriesOf,
  getBit,
  identityCodes,
  wordsPerRow,
  setBit,
  type Column,
  type FixedLayout,
  type FixedValues,
} from './column.js';

/** Below this many rows a loop beats the fixed cost of copying memory. */
const MIN_COPIED_ROWS = 256;
/** Strings of more bytes than this in all are unlikely to be in the CPU's cache. */
const CACHED_BYTES = 1 << 20;
const PREFETCHED_ROWS = 128;

/** Whether these rows are known to be consecutive, as those from `rowRange` are. */
export function isRun(rows: Int32Array): boolean {
  return rows.length >= MIN_COPIED_ROWS && rows.buffer === identityCodes(0).buffer;
}

/** Copies the values at `rows` to consecutive rows of `target`, the first of them row `at`. */
export function gatherValues(
  layout: FixedLayout,
  source: FixedValues,
  rows: Int32Array,
  target: FixedValues,
  at: number,
): void {
  if (layout !== 'bits' && isRun(rows)) {
    const words = wordsPerRow(layout);
    return copyMemory(source, rows[0] * words, (rows[0] + rows.length) * words, target, at * words);
  }
  // Each loop sees one or two array types, which keeps V8's code for it specialised.
  switch (layout) {
    case 'bits':
      return gatherBits(source as Uint8Array, rows, target as Uint8Array, at);
    case 'int8':
    case 'int16':
      for (let i = 0; i < rows.length; i++) target[at + i] = source[rows[i]];
      return;
    case 'int32':
    case 'float32':
      return gatherOneWord(asWords(source), rows, asWords(target), at);
    case 'int64':
    case 'float64':
      return gatherTwoWords(asWords(source), rows, asWords(target), at);
    case 'int128':
      return gatherFourWords(asWords(source), rows, asWords(target), at);
  }
}

function asWords(values: FixedValues): Int32Array {
  if (values instanceof Int32Array) return values;
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

function gatherBits(source: Uint8Array, rows: Int32Array, target: Uint8Array, at: number): void {
  for (let i = 0; i < rows.length; i++) if (getBit(source, rows[i])) setBit(target, at + i);
}

function gatherOneWord(source: Int32Array, rows: Int32Array, target: Int32Array, at: number): void {
  for (let i = 0; i < rows.length; i++) target[at + i] = source[rows[i]];
}

function gatherTwoWords(source: Int32Array, rows: Int32Array, target: Int32Array, at: number): void {
  for (let i = 0, to = at * 2; i < rows.length; i++, to += 2) {
    const from = rows[i] * 2;
    target[to] = source[from];
    target[to + 1] = source[from + 1];
  }
}

function gatherFourWords(source: Int32Array, rows: Int32Array, target: Int32Array, at: number): void {
  for (let i = 0, to = at * 4; i < rows.length; i++, to += 4) {
    const from = rows[i] * 4;
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
    target[to + 3] = source[from + 3];
  }
}

/** For the plain column of a large table, `codesOf` would cost a miss for each row and an array that is never freed. */
function ownCodes(column: Column): Int32Array | null {
  return column.kind === 'dictionary' ? column.codes : null;
}

/** Continues `target`, whose last offset is at `at`, with the strings at `rows`. Returns where they end. */
export function gatherOffsets(column: Column, rows: Int32Array, target: Int32Array, at: number): number {
  const { offsets } = entriesOf(column);
  const codes = ownCodes(column);
  let end = target[at];
  for (let i = 0; i < rows.length; i++) {
    const entry = codes === null ? rows[i] : codes[rows[i]];
    target[at + i + 1] = end += offsets[entry + 1] - offsets[entry];
  }
  return end;
}

/** Copies the bytes of the strings at `rows` to `target[at]` onward. Returns where they end. */
export function gatherBytes(column: Column, rows: Int32Array, target: Uint8Array, at: number): number {
  const { offsets, data } = entriesOf(column);
  if (column.kind === 'bytes' && isRun(rows)) {
    const [start, end] = [offsets[rows[0]], offsets[rows[0] + rows.length]];
    copyMemory(data, start, end, target, at);
    return at + end - start;
  }
  const codes = ownCodes(column);
  const from = viewOf(data);
  const to = viewOf(target);
  const isLarge = data.length > CACHED_BYTES;
  for (let i = 0; i < rows.length; i++) {
    if (isLarge && i % PREFETCHED_ROWS === 0) prefetch(offsets, data, codes, rows, i);
    const entry = codes === null ? rows[i] : codes[rows[i]];
    const end = offsets[entry + 1];
    let start = offsets[entry];
    for (; start + 4 <= end; start += 4, at += 4) to.setInt32(at, from.getInt32(start, true), true);
    while (start < end) target[at++] = data[start++];
  }
  return at;
}

/** Receives what is read only to be cached, so that V8 keeps the reads. */
const prefetched = new Uint8Array(1);

/** The CPU overlaps the cache misses of a loop without branches, but waits for each in one that copies strings. */
function prefetch(
  offsets: Int32Array,
  data: Uint8Array,
  codes: Int32Array | null,
  rows: Int32Array,
  from: number,
): void {
  const to = Math.min(rows.length, from + PREFETCHED_ROWS);
  const last = data.length - 1;
  let bits = 0;
  for (let i = from; i < to; i++) {
    const entry = codes === null ? rows[i] : codes[rows[i]];
    bits ^= data[Math.min(offsets[entry], last)] ^ data[Math.min(offsets[entry + 1], last)];
  }
  prefetched[0] = bits;
}

/** Copies the elements from `start` up to `end` to `target[at]` onward. Both arrays have one type. */
export function copyMemory(
  source: FixedValues,
  start: number,
  end: number,
  target: FixedValues,
  at: number,
): void {
  if (start === end) return;
  const size = source.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(source.buffer, source.byteOffset + start * size, (end - start) * size);
  // `fill` is a plain memcpy; `set` goes word by word, or byte by byte, when either side is shared memory.
  Buffer.from(target.buffer, target.byteOffset + at * size, bytes.length).fill(bytes);
}
