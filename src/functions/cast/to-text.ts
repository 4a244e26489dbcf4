import { encodeUtf8 } from '../../columnar/bytes.js';
import { isIntegral, isNested } from '../../types/data-type.js';
import { decimalToText, digitCount } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf } from '../../types/integer.js';
import { plainText } from '../../types/text.js';
import type { BoundCast, Conversion } from './conversion.js';

const LEAST_PLAIN_EXPONENT = -6;

/** Spark 3 gives a very small decimal an exponent, as in `1.5E-7` and `0E-8`. */
function legacyDecimalText(unscaled: Exact, scale: number): string {
  const laterDigits = digitCount(unscaled) - 1;
  const exponent = laterDigits - scale;
  return exponent >= LEAST_PLAIN_EXPONENT
    ? decimalToText(unscaled, scale)
    : `${decimalToText(unscaled, laterDigits)}E${exponent}`;
}

export function toText({ from, mode, timeZone }: BoundCast): Conversion | undefined {
  if (isNested(from)) return undefined;
  if (from.kind === 'decimal' && mode === 'legacy') {
    return { convert: (value: Exact) => legacyDecimalText(value, from.scale) };
  }
  return { convert: plainText(from, timeZone) };
}

function bigEndianBytes(value: Exact, length: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(-length);
}

export function toBinary({ from }: BoundCast): Conversion | undefined {
  if (from.kind === 'string') return { convert: encodeUtf8 };
  return isIntegral(from)
    ? { convert: (value: Exact) => bigEndianBytes(value, bitsOf(from) / 8) }
    : undefined;
}
