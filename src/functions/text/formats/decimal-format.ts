// The patterns of Java's DecimalFormat, with American symbols.
import { SparkError } from '../../../common/errors.js';
import { parseDecimal, type Decimal, type Rounding } from '../../../types/decimal.js';
import {
  absolute,
  decimalOfDouble,
  dividedByPowerOfTen,
  exponentOf,
  grouped,
  roundedDigits,
  toSignificant,
} from './digits.js';

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalFormat {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten that a number is multiplied by: 2 for a percentage. */
  readonly shift: number;
  /** Zero if digits are not grouped. */
  readonly groupSize: number;
  readonly leastWhole: number;
  readonly mostWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  readonly alwaysShowsPoint: boolean;
  /** Zero if there is no exponent. */
  readonly exponentDigits: number;
}

const QUOTED = "'[^']*'";
/** Digits that follow the start of the suffix still count as part of the number. */
const SUBPATTERN = `((?:${QUOTED}|[^'#0,.;])*)([#0,.]*)(?:E(0+))?((?:${QUOTED}|[^';])*)`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);
const AFFIX_TOKEN = /''|'((?:[^']|'')*)'|¤¤?|[#0,.]/g;
const SYMBOLS: Readonly<Record<string, string>> = { "''": "'", '¤': '$', '¤¤': 'USD' };

function affixesOf(prefix: string, suffix: string): Affixes {
  const expand = (affix: string): string =>
    affix.replace(
      AFFIX_TOKEN,
      (token, quoted?: string) => quoted?.replaceAll("''", "'") ?? SYMBOLS[token] ?? '',
    );
  return { prefix: expand(prefix), suffix: expand(suffix) };
}

export function parseDecimalFormat(pattern: string): DecimalFormat {
  const [
    ,
    prefix = '',
    start,
    exponent = '',
    suffix = '',
    minusPrefix = '',
    minusDigits,
    ,
    minusSuffix = '',
  ] = PATTERN.exec(pattern) ?? [];
  const unquoted = (prefix + suffix).replace(new RegExp(QUOTED, 'g'), '');
  const number = start + unquoted.replace(/[^#0,.]/g, '');
  // Without a zero, the digit next to the point is taken for one.
  const digits = number.includes('0') ? number : number.replace(/#(?=,*\.)|(?<=^\.)#/, '0');
  const [, whole, point, fraction = ''] = /^([#,]*[0,]*)(?<!,)(?:(\.)(0*#*))?$/.exec(digits) ?? [];
  const scalings = unquoted.match(/[%‰]/g) ?? [];
  if (whole === undefined || scalings.length > 1) {
    const reason = `'${pattern}' is not a valid pattern for a number. Write one such as '#,##0.00' or '0.0E0'.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.PATTERN', reason);
  }
  const count = (text: string, symbols: RegExp): number => text.match(symbols)?.length ?? 0;
  const positive = affixesOf(prefix, suffix);
  const negative = affixesOf(minusPrefix, minusSuffix);
  const hasNegative =
    Boolean(minusPrefix || minusDigits) &&
    (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return {
    positive,
    negative: hasNegative ? negative : { ...positive, prefix: `-${positive.prefix}` },
    shift: scalings.length === 0 ? 0 : scalings[0] === '%' ? 2 : 3,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    leastWhole: count(whole, /0/g),
    mostWhole: count(whole, /[#0]/g),
    leastFraction: count(fraction, /0/g),
    mostFraction: fraction.length,
    alwaysShowsPoint: point !== undefined && (whole === '' || fraction === ''),
    exponentDigits: exponent.length,
  };
}

function plain(size: Decimal, format: DecimalFormat, rounding: Rounding): string {
  const { leastWhole, leastFraction, mostFraction, groupSize } = format;
  const [digits, places] = roundedDigits(size, mostFraction, rounding);
  const fraction = places.replace(/0+$/, '').padEnd(leastFraction, '0');
  const whole = (digits === '0' && fraction ? '' : digits).padStart(leastWhole, '0');
  const point = fraction || format.alwaysShowsPoint ? '.' : '';
  return (groupSize > 0 ? grouped(whole, groupSize) : whole) + point + fraction;
}

function scientific(size: Decimal, format: DecimalFormat, rounding: Rounding): string {
  const { leastWhole, mostWhole, leastFraction, mostFraction } = format;
  const rounded = toSignificant(size, mostWhole + mostFraction, rounding);
  const first = exponentOf(rounded);
  // With optional digits before the point, the exponent is a multiple of their number, as engineers write it.
  const repeats = mostWhole > 1 && mostWhole > leastWhole;
  const wholeCount = repeats ? first - Math.floor(first / mostWhole) * mostWhole + 1 : leastWhole;
  const exponent = rounded.unscaled === 0 ? 0 : first + 1 - wholeCount;
  const significant = String(rounded.unscaled).replace(/0+$/, '');
  const digits = significant.padEnd(Math.max(leastWhole + leastFraction, wholeCount), '0');
  const point = digits.length > wholeCount || format.alwaysShowsPoint ? '.' : '';
  const power = String(Math.abs(exponent)).padStart(format.exponentDigits, '0');
  return `${digits.slice(0, wholeCount)}${point}${digits.slice(wholeCount)}E${exponent < 0 ? '-' : ''}${power}`;
}

function withAffixes(text: string, isNegative: boolean, format: DecimalFormat): string {
  const { prefix, suffix } = isNegative ? format.negative : format.positive;
  return prefix + text + suffix;
}

export function formatDecimal(value: Decimal, format: DecimalFormat): string {
  const size = dividedByPowerOfTen(absolute(value), -format.shift);
  const text = (format.exponentDigits > 0 ? scientific : plain)(size, format, 'halfEven');
  return withAffixes(text, value.unscaled < 0, format);
}

/** Digits that end in 5 may look like a tie, but the double that they stand for mostly lies to one side of it. */
function tieBreaking(size: number, digits: Decimal): Decimal {
  if (!/50*$/.test(String(digits.unscaled))) return digits;
  const exact = parseDecimal(size.toExponential(99))!;
  const finer = BigInt(digits.unscaled) * 10n;
  // Java takes the digits of a whole number to be too small.
  const difference = Number.isInteger(size)
    ? 1n
    : BigInt(exact.unscaled) - finer * 10n ** BigInt(exact.scale - digits.scale - 1);
  return { unscaled: finer + BigInt(Math.sign(Number(difference))), scale: digits.scale + 1 };
}

export function formatDouble(value: number, format: DecimalFormat): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  const size = Math.abs(value) * 10 ** format.shift;
  if (size === Infinity) return withAffixes('∞', isNegative, format);
  const digits = decimalOfDouble(size);
  const isScientific = format.exponentDigits > 0;
  const places = format.mostFraction + (isScientific ? format.mostWhole - 1 - exponentOf(digits) : 0);
  const decided = digits.scale > places ? tieBreaking(size, digits) : digits;
  return withAffixes((isScientific ? scientific : plain)(decided, format, 'halfEven'), isNegative, format);
}
