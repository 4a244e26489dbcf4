/** ORC's two run-length encodings of 64-bit integers. Each integer becomes two 32-bit words, the low one first. */
import { damaged } from '../../row-groups/damage.js';
import type { Input } from './input.js';
import { SHORTEST_REPEAT, type RunDecoder } from './runs.js';

/** By the five bits that stand for them. */
const WIDTHS = [...Array.from({ length: 24 }, (_, at) => at + 1), 26, 28, 30, 32, 40, 48, 56, 64];
const [SHORT_REPEAT, DIRECT, PATCHED_BASE] = [0, 1, 2];

/** One integer that is no value itself: a step, a base or a patch. */
const spare = new Int32Array(2);

export function integerRunDecoder(isVersion2: boolean, isSigned: boolean): RunDecoder<Int32Array> {
  const decode = isVersion2 ? decodeVersion2 : decodeVersion1;
  return (input, to, at) => decode(input, to, at, isSigned);
}

function decodeVersion1(input: Input, to: Int32Array, at: number, isSigned: boolean): number {
  const header = input.bytes[input.position++];
  if (header >= 128) {
    const end = at + 2 * (256 - header);
    for (let i = at; i < end; i += 2) readVarint(input, to, i);
    if (isSigned) unzigzag(to, at, end);
    return end;
  }
  const step = input.view.getInt8(input.position++);
  readVarint(input, to, at);
  if (isSigned) unzigzag(to, at, at + 2);
  return progress(to, at, at + 2 * (header + SHORTEST_REPEAT), step, step >> 31);
}

function decodeVersion2(input: Input, to: Int32Array, at: number, isSigned: boolean): number {
  const header = input.bytes[input.position++];
  const kind = header >> 6;
  if (kind === SHORT_REPEAT) {
    unpack(input, to, at, at + 2, 8 * ((header >> 3) + 1));
    if (isSigned) unzigzag(to, at, at + 2);
    return progress(to, at, at + 2 * ((header & 7) + SHORTEST_REPEAT), 0, 0);
  }
  const widthCode = (header >> 1) & 31;
  const end = at + 2 * ((((header & 1) << 8) | input.bytes[input.position++]) + 1);
  if (kind === DIRECT) {
    unpack(input, to, at, end, WIDTHS[widthCode]);
    if (isSigned) unzigzag(to, at, end);
  } else if (kind === PATCHED_BASE) readPatched(input, to, at, end, WIDTHS[widthCode]);
  else readDeltas(input, to, at, end, widthCode === 0 ? 0 : WIDTHS[widthCode], isSigned);
  return end;
}

/** A first value and a first step, whose sign the further steps share. With no width, they all equal it. */
function readDeltas(
  input: Input,
  to: Int32Array,
  at: number,
  end: number,
  width: number,
  isSigned: boolean,
): void {
  readVarint(input, to, at);
  if (isSigned) unzigzag(to, at, at + 2);
  readVarint(input, spare, 0);
  unzigzag(spare, 0, 2);
  progress(to, at, width === 0 ? end : at + 4, spare[0], spare[1]);
  if (width === 0 || end <= at + 4) return;
  unpack(input, to, at + 4, end, width);
  const isFalling = spare[1] < 0;
  for (let i = at + 4; i < end; i += 2) {
    if (isFalling) negate(to, i);
    add(to, i, to[i - 2], to[i - 1]);
  }
}

/** Distances from a base, cut to `width` bits, and then the bits that a few of them lost. */
function readPatched(input: Input, to: Int32Array, at: number, end: number, width: number): void {
  const { bytes, view } = input;
  const [third, fourth] = [bytes[input.position++], bytes[input.position++]];
  const [baseWidth, patchWidth, gapWidth] = [8 * ((third >> 5) + 1), WIDTHS[third & 31], (fourth >> 5) + 1];
  const entryWidth = WIDTHS.find((candidate) => candidate >= gapWidth + patchWidth);
  if (!entryWidth || width === 64) throw damaged('a run of integers has impossible patches');
  // The base's first bit is its sign.
  readBits(view, input.position * 8 + 1, baseWidth - 1, spare, 0);
  if (bytes[input.position] >= 128) negate(spare, 0);
  const [baseLow, baseHigh] = [spare[0], spare[1]];
  input.position += baseWidth / 8;
  unpack(input, to, at, end, width);
  let bit = input.position * 8;
  for (let left = fourth & 31, place = at; left > 0; left--, bit += entryWidth) {
    place += 2 * bitsAt(view, bit, entryWidth - patchWidth);
    if (place >= end) throw damaged('a run of integers has impossible patches');
    readBits(view, bit + entryWidth - patchWidth, patchWidth, spare, 0);
    if (width < 32) {
      to[place] |= spare[0] << width;
      to[place + 1] |= (spare[1] << width) | (spare[0] >>> (32 - width));
    } else to[place + 1] |= spare[0] << (width - 32);
  }
  input.position = Math.ceil(bit / 8);
  for (let i = at; i < end; i += 2) add(to, i, baseLow, baseHigh);
}

/** From 1 to 32 bits, the highest first. Inputs of integers stay small enough for `bit` to be a word. */
function bitsAt(view: DataView, bit: number, width: number): number {
  const word = (view.getInt32(bit >> 3) << (bit & 7)) | (view.getUint8((bit >> 3) + 4) >> (8 - (bit & 7)));
  return (word >>> (32 - width)) | 0;
}

function readBits(view: DataView, bit: number, width: number, to: Int32Array, at: number): void {
  const highWidth = Math.max(0, width - 32);
  to[at] = bitsAt(view, bit + highWidth, width - highWidth);
  to[at + 1] = highWidth > 0 ? bitsAt(view, bit, highWidth) : 0;
}

/** With up to seven bits before it in its first byte, a value this wide is still within one word. */
const WIDEST_IN_A_WORD = 25;

function unpack(input: Input, to: Int32Array, at: number, end: number, width: number): void {
  const { view } = input;
  let bit = input.position << 3;
  if (width <= WIDEST_IN_A_WORD) {
    for (let i = at; i < end; i += 2, bit += width) {
      to[i] = (view.getInt32(bit >> 3) << (bit & 7)) >>> (32 - width);
      to[i + 1] = 0;
    }
  } else for (let i = at; i < end; i += 2, bit += width) readBits(view, bit, width, to, i);
  input.position = (bit + 7) >> 3;
}

function readVarint(input: Input, to: Int32Array, at: number): void {
  const { bytes } = input;
  let low = 0;
  let high = 0;
  for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
    if (shift > 63) throw damaged('an integer has no end');
    byte = bytes[input.position++];
    if (shift < 32) low |= (byte & 127) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 127) >> 4 : (byte & 127) << (shift - 32);
  }
  to[at] = low;
  to[at + 1] = high;
}

function unzigzag(words: Int32Array, at: number, end: number): void {
  for (let i = at; i < end; i += 2) {
    const sign = -(words[i] & 1);
    words[i] = ((words[i] >>> 1) | (words[i + 1] << 31)) ^ sign;
    words[i + 1] = (words[i + 1] >>> 1) ^ sign;
  }
}

/** Fills up to `end`, each integer a step beyond the one before. */
function progress(words: Int32Array, at: number, end: number, stepLow: number, stepHigh: number): number {
  let low = words[at];
  let high = words[at + 1];
  for (let i = at + 2; i < end; i += 2) {
    const next = (low + stepLow) | 0;
    words[i + 1] = high = (high + stepHigh + carry(low, stepLow, next)) | 0;
    words[i] = low = next;
  }
  return end;
}

function add(words: Int32Array, at: number, low: number, high: number): void {
  const sum = (words[at] + low) | 0;
  words[at + 1] += high + carry(words[at], low, sum);
  words[at] = sum;
}

function carry(a: number, b: number, sum: number): number {
  return ((a & b) | ((a | b) & ~sum)) >>> 31;
}

function negate(words: Int32Array, at: number): void {
  words[at + 1] = ~words[at + 1] + (words[at] === 0 ? 1 : 0);
  words[at] = ~words[at] + 1;
}
