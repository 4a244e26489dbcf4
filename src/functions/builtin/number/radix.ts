import { SparkError } from '../../../common/errors.js';
import type { BoundCall } from '../../declaration.js';
import { scalar } from '../../define.js';
import { bigint, int, string } from '../../parameters.js';

const MAX_UNSIGNED = 2n ** 64n - 1n;
const MIN_NEGATIVE = 2n ** 63n;

export const bin = scalar({
  name: 'bin',
  args: [bigint],
  returns: string,
  summary: "The binary digits of a BIGINT, in two's complement.",
  examples: { 'bin(10)': '1010', 'length(bin(-1))': '64' },
  apply: (value) => (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(2),
});

function isBase(base: number): boolean {
  return base >= 2 && base <= 36;
}

/** Reads up to the first character that is no digit of the base. */
function readUnsigned(digits: string, base: number, call: BoundCall): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value <= MAX_UNSIGNED) continue;
    if (!call.semantics.ansi) return MAX_UNSIGNED;
    throw new SparkError(
      'ARITHMETIC_OVERFLOW',
      'The number given to `conv` has more than 64 bits. Convert it in parts.',
    );
  }
  return value;
}

export const conv = scalar({
  name: 'conv',
  args: [string, int, int],
  returns: string,
  addsNulls: true,
  summary:
    'Rewrites a 64-bit number from one base to another, each from 2 to 36. The result is unsigned unless the second base is negative.',
  examples: { "conv('255', 10, 16)": 'FF', "conv('-11', 2, -10)": '-3', "conv('1', 10, 37)": 'NULL' },
  prepare: (call) => ({
    apply(padded, from, to) {
      const text = padded.replace(/^ +|(?<! ) +$/g, '');
      if (text === '' || !isBase(from) || !isBase(Math.abs(to))) return null;
      const hasMinus = text.startsWith('-');
      const value = readUnsigned(text.slice(hasMinus ? 1 : 0), from, call);
      const hasSignBit = value >= MIN_NEGATIVE;
      const spell = (size: bigint): string => BigInt.asUintN(64, size).toString(Math.abs(to)).toUpperCase();
      if (to > 0) return spell(!hasMinus ? value : hasSignBit ? MAX_UNSIGNED : -value);
      return (hasMinus || hasSignBit ? '-' : '') + spell(hasSignBit ? -value : value);
    },
  }),
});
