import { writeWords } from '../../../columnar/words.js';
import { microsFromDays } from '../../../types/calendar.js';
import { damaged } from '../../row-groups/damage.js';
import type { StoredType } from '../metadata/stored-type.js';
import { Physical } from '../metadata/thrift.js';
import type { PlainValues } from './plain.js';

/** Fills `to` with the next PLAIN values, as `words` 32-bit words each. */
export type WordReader = (
  values: PlainValues,
  bytes: DataView,
  to: Int32Array,
  words: number,
  stored: StoredType,
) => void;

const JULIAN_DAY_OF_1970 = 2_440_588;

/** INT32 and INT64, extended to the width wanted. */
export const readLittleEndian: WordReader = (values, bytes, to, words, { width, form }) => {
  const signMask = form === 'unsigned' ? 0 : -1;
  let from = values.take((to.length / words) * width);
  for (let at = 0; at < to.length; at += words, from += width) {
    const low = bytes.getInt32(from, true);
    const high = width === 8 ? bytes.getInt32(from + 4, true) : (low >> 31) & signMask;
    to[at] = low;
    if (words > 1) to[at + 1] = high;
    if (words > 2) to[at + 2] = to[at + 3] = (high >> 31) & signMask;
  }
};

/** Decimals in byte arrays: two's complement, with the most significant byte first. */
export const readBigEndian: WordReader = (values, bytes, to, words) => {
  for (let at = 0; at < to.length; at += words) {
    const length = values.width || bytes.getUint32(values.take(4), true);
    const start = values.take(length);
    const sign = length > 0 ? bytes.getInt8(start) >> 7 : 0;
    let left = length;
    for (let i = 0; i < words; i++, left -= 4) {
      let word = sign;
      if (left >= 4) word = bytes.getInt32(start + left - 4);
      else for (let byte = 0; byte < left; byte++) word = (word << 8) | bytes.getUint8(start + byte);
      to[at + i] = word;
    }
    while (left > 0) {
      if (bytes.getInt8(start + --left) !== sign) throw damaged('a decimal has more digits than its type');
    }
  }
};

/** Nanoseconds of the day and then a Julian day, to microseconds. */
export const readInt96: WordReader = (values, bytes, to) => {
  let from = values.take(to.length * 6);
  for (let at = 0; at < to.length; at += 2, from += 12) {
    const nanos = bytes.getInt32(from + 4, true) * 2 ** 32 + bytes.getUint32(from, true);
    const days = bytes.getInt32(from + 8, true) - JULIAN_DAY_OF_1970;
    writeWords(to, at, 2, microsFromDays(days, Math.trunc(nanos / 1000)));
  }
};

/** Floats of any width, and 32-bit integers, to floats that are at least as wide. */
export const readFloats: WordReader = (values, bytes, to, words, { physical, width }) => {
  const floats = new (words === 1 ? Float32Array : Float64Array)(
    to.buffer as ArrayBuffer,
    to.byteOffset,
    to.length / words,
  );
  let from = values.take(floats.length * width);
  for (let i = 0; i < floats.length; i++, from += width) {
    if (physical === Physical.INT32) floats[i] = bytes.getInt32(from, true);
    else if (width === 2) floats[i] = halfToNumber(bytes.getUint16(from, true));
    else floats[i] = width === 4 ? bytes.getFloat32(from, true) : bytes.getFloat64(from, true);
  }
};

function halfToNumber(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (fraction + 1024) * 2 ** (exponent - 25));
}
