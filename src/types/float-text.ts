// DOUBLE and FLOAT as Java 17 spells them: nearly always the fewest digits that read back as the same value.

interface BinaryFormat {
  readonly significandBits: number;
  /** The smallest value is two to this power. */
  readonly leastExponent: number;
}

const DOUBLE_FORMAT: BinaryFormat = { significandBits: 53, leastExponent: -1074 };
const FLOAT_FORMAT: BinaryFormat = { significandBits: 24, leastExponent: -149 };
const SMALLEST_NORMAL_DOUBLE = 2 ** -1022;
const LONG_END = 2 ** 63;

/** A positive number, whose first digit stands for `exponent` powers of ten. */
interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The power of two at or below a normal double. */
function binaryExponent(size: number): number {
  scratch.setFloat64(0, size);
  return (scratch.getUint16(0) >> 4) - 1023;
}

function isPowerOfTwo(size: number): boolean {
  scratch.setFloat64(0, size);
  return scratch.getUint32(4) === 0 && scratch.getUint32(0) << 12 === 0;
}

function scaledDigits(whole: bigint | number, power: number): Digits {
  const digits = String(whole);
  return { digits, exponent: digits.length - 1 + power };
}

function shortestDigits(size: number): Digits {
  const [significand, exponent] = size.toExponential().split('e');
  return { digits: significand.replace('.', ''), exponent: Number(exponent) };
}

/** Java prints a whole number that fits a long in full, but for the digits below a quarter of its spacing. */
function wholeDigits(size: number, { significandBits }: BinaryFormat): Digits {
  const dropped = Math.floor((binaryExponent(size) - significandBits - 1) * Math.log10(2));
  if (dropped <= 0) return scaledDigits(Number.isSafeInteger(size) ? size : BigInt(size), 0);
  const unit = 10n ** BigInt(dropped);
  return scaledDigits((BigInt(size) + unit / 2n) / unit, dropped);
}

/**
 * Takes digits, two at least, until they or their successor lie within half a spacing of the value. Unlike
 * JavaScript, Java uses a power of two's narrower spacing on both of its sides, and excludes the bounds.
 */
function generatedDigits(size: number, { significandBits, leastExponent }: BinaryFormat): Digits {
  const spacing = Math.max(binaryExponent(size) - significandBits + 1, leastExponent);
  const significand = size / 2 ** spacing;
  let power = shortestDigits(size).exponent;
  // The value is rest / unit * 10^power, and `margin` is half a spacing on the scale of `rest`.
  const up = 2n ** BigInt(Math.max(spacing, 0)) * 10n ** BigInt(Math.max(-power, 0));
  const unit = 4n * 2n ** BigInt(Math.max(-spacing, 0)) * 10n ** BigInt(Math.max(power, 0));
  let rest = 4n * BigInt(significand) * up;
  let margin = isPowerOfTwo(significand) ? up : 2n * up;
  let whole = rest / unit;
  for (rest %= unit; ;) {
    rest *= 10n;
    margin *= 10n;
    power--;
    whole = whole * 10n + rest / unit;
    rest %= unit;
    const lowerFits = rest < margin;
    const upperFits = rest + margin > unit;
    if (!lowerFits && !upperFits) continue;
    const upperIsNearer = 2n * rest > unit || (2n * rest === unit && whole % 2n === 1n);
    return scaledDigits(upperFits && (!lowerFits || upperIsNearer) ? whole + 1n : whole, power);
  }
}

function digitsOf(size: number, format: BinaryFormat): Digits {
  if (size < LONG_END && Number.isInteger(size)) return wholeDigits(size, format);
  const agreesWithJavaScript =
    format === DOUBLE_FORMAT && size >= SMALLEST_NORMAL_DOUBLE && size < LONG_END && !isPowerOfTwo(size);
  return agreesWithJavaScript ? shortestDigits(size) : generatedDigits(size, format);
}

function spell(value: number, format: BinaryFormat): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const sign = value < 0 ? '-' : '';
  const { digits: padded, exponent } = digitsOf(Math.abs(value), format);
  const digits = padded.replace(/0+$/, '');
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

export function doubleToText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  return spell(value, DOUBLE_FORMAT);
}

export function floatToText(value: number): string {
  return spell(value, FLOAT_FORMAT);
}
