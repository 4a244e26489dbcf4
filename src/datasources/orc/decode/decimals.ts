import { readWords, writeWords } from '../../../columnar/words.js';
import { MAX_PRECISION } from '../../../types/data-type.js';
import { multiplyExact, toExact, type Exact } from '../../../types/exact.js';
import { damaged } from '../../row-groups/damage.js';
import { writeFitting } from '../../row-groups/widening.js';
import { StreamKind } from '../metadata/stripe-footer.js';
import type { Input } from './input.js';
import { scratch, type Streams, type Take } from './streams.js';

/** Of 128 bits, at seven in a byte. */
const LONGEST = 19;
/** Of the varints that fit a safe integer. */
const LONGEST_SAFE = 7;
const POWERS_OF_TEN = Array.from({ length: 2 * MAX_PRECISION + 1 }, (_, power) =>
  toExact(10n ** BigInt(power)),
);

const wide = new Int32Array(5);

/** Each decimal is a varint with a scale of its own. They come out with `scale`, in `words` words. */
export function decimalReader(
  streams: Streams,
  column: number,
  scale: number,
  words: number,
): Take<Int32Array> {
  const input = streams.input(column, StreamKind.DATA);
  const takeScales = streams.integers(column, StreamKind.SECONDARY, true);
  const room = scratch();
  return (count) => {
    const scales = takeScales(count);
    const values = room(count * words);
    for (let i = 0; i < count; i++) {
      const shift = scale - scales[2 * i];
      if (input.end - input.position < LONGEST) input.want(LONGEST);
      const digits = readDigits(input);
      input.check();
      if (shift === 0 && typeof digits === 'number') writeWords(values, i * words, words, digits);
      else writeFitting(values, i * words, words, shifted(digits, shift));
    }
    return values;
  };
}

function readDigits(input: Input): Exact {
  const { bytes, position } = input;
  const sign = bytes[position] & 1;
  let magnitude = (bytes[position] & 127) >> 1;
  for (let at = position, factor = 64; at < position + LONGEST_SAFE; factor *= 128) {
    if (bytes[at++] < 128) {
      input.position = at;
      return sign === 1 ? -magnitude - 1 : magnitude;
    }
    magnitude += (bytes[at] & 127) * factor;
  }
  return readWideDigits(input);
}

function readWideDigits(input: Input): Exact {
  wide.fill(0);
  for (let bit = 0, byte = 128; byte >= 128; bit += 7) {
    if (bit === LONGEST * 7) throw damaged('a decimal has no end');
    byte = input.bytes[input.position++];
    wide[bit >> 5] |= (byte & 127) << (bit & 31);
    if ((bit & 31) > 25) wide[(bit >> 5) + 1] |= (byte & 127) >> (32 - (bit & 31));
  }
  const sign = -(wide[0] & 1);
  for (let i = 0; i < 4; i++) wide[i] = ((wide[i] >>> 1) | (wide[i + 1] << 31)) ^ sign;
  return readWords(wide, 0, 4);
}

/** Digits that the column's scale has no room for are rounded half up. */
function shifted(digits: Exact, places: number): Exact {
  const factor = POWERS_OF_TEN[Math.abs(places)];
  if (!factor) throw damaged('a decimal has an impossible scale');
  if (places >= 0) return multiplyExact(digits, factor);
  const half = BigInt(factor) / (digits < 0 ? -2n : 2n);
  return toExact((BigInt(digits) + half) / BigInt(factor));
}
