// The format strings of Java's Formatter, with American symbols.
import { SparkError, unsupported } from '../../../common/errors.js';
import { isFloating, isNested, typeName, type DataType } from '../../../types/data-type.js';
import type { Decimal } from '../../../types/decimal.js';
import type { Exact } from '../../../types/exact.js';
import { plainText } from '../../../types/text.js';
import type { Value } from '../../../types/value.js';
import { checkLength } from '../characters.js';
import {
  absolute,
  decimalOfDouble,
  dividedByPowerOfTen,
  exponentOf,
  grouped,
  roundedDigits,
  toSignificant,
} from './digits.js';

interface Specifier {
  readonly written: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

type Printer = (value: NonNullable<Value>) => string;

/** Java sees dates, timestamps and intervals as the integers that they are stored as. */
const INTEGER_BITS: Readonly<Partial<Record<DataType['kind'], number>>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  yearMonthInterval: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  dayTimeInterval: 64,
};

const ALLOWED_FLAGS: Readonly<Record<string, string>> = {
  b: '-',
  s: '-',
  c: '-',
  d: '-+ 0,(',
  o: '-#0',
  x: '-#0',
  e: '-#+ 0(',
  f: '-#+ 0,(',
  g: '-+ 0,(',
  '%': '-',
  n: '',
};

const TOKEN = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([a-zA-Z%])?|[^%]+/g;
const DEFAULT_PRECISION = 6;

function invalid(written: string, fault: string): SparkError {
  return new SparkError('INVALID_PARAMETER_VALUE.PATTERN', `In a format string, ${written} ${fault}.`);
}

function check({ written, flags, width, precision, conversion }: Specifier): void {
  if (/[aht]/.test(conversion))
    throw unsupported(`${written} in a format string`, 'Format the value first, and use %s.');
  const allowed = ALLOWED_FLAGS[conversion];
  if (allowed === undefined || /[DOFN]$/.test(written))
    throw invalid(written, 'is no conversion. For a percent sign, write %%');
  const has = (...wanted: string[]): boolean => wanted.every((flag) => flags.includes(flag));
  const clash = has('-', '0') || has('+', ' ') || new Set(flags).size < flags.length;
  if (clash || [...flags].some((flag) => !allowed.includes(flag)))
    throw invalid(written, 'has flags that do not go with it');
  if (width === 0 && (has('-') || has('0'))) throw invalid(written, 'needs a width');
  if (width > 0 && conversion === 'n') throw invalid(written, 'takes no width');
  if (precision !== undefined && !'bsefg'.includes(conversion)) throw invalid(written, 'takes no precision');
  checkLength('format_string', width + (conversion === 's' ? 0 : (precision ?? 0)));
}

function signed(
  digits: string,
  isNegative: boolean,
  { flags, width }: Specifier,
  padsWithZeros = true,
): string {
  const plus = /[+ ]/.exec(flags)?.[0] ?? '';
  const [before, after] = !isNegative ? [plus, ''] : flags.includes('(') ? ['(', ')'] : ['-', ''];
  const room = padsWithZeros && flags.includes('0') ? width - before.length - after.length : 0;
  return before + digits.padStart(room, '0') + after;
}

function fixed(size: Decimal, places: number, flags: string): string {
  const [whole, fraction] = roundedDigits(size, places, 'halfUp');
  return (
    (flags.includes(',') ? grouped(whole, 3) : whole) +
    (fraction || flags.includes('#') ? '.' : '') +
    fraction
  );
}

function fractional(size: Decimal, { conversion, flags, precision = DEFAULT_PRECISION }: Specifier): string {
  if (conversion === 'f') return fixed(size, precision, flags);
  const digits = conversion === 'e' ? precision + 1 : Math.max(precision, 1);
  const rounded = toSignificant(size, digits, 'halfUp');
  const exponent = exponentOf(rounded);
  if (conversion === 'g' && exponent >= -4 && exponent < digits)
    return fixed(rounded, digits - 1 - exponent, flags);
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${fixed(dividedByPowerOfTen(rounded, exponent), digits - 1, flags)}e${exponent < 0 ? '-' : '+'}${power}`;
}

function fractionPrinter(specifier: Specifier, type: DataType): Printer | undefined {
  if (type.kind === 'decimal') {
    return (value) => {
      const size = absolute({ unscaled: value as Exact, scale: type.scale });
      return signed(fractional(size, specifier), (value as Exact) < 0, specifier);
    };
  }
  if (!isFloating(type)) return undefined;
  return (value) => {
    const double = value as number;
    if (Number.isNaN(double)) return 'NaN';
    const isNegative = double < 0 || Object.is(double, -0);
    if (!Number.isFinite(double)) return signed('Infinity', isNegative, specifier, false);
    return signed(fractional(decimalOfDouble(double), specifier), isNegative, specifier);
  };
}

function integerPrinter(specifier: Specifier, bits: number): Printer {
  const { conversion, flags, width, written } = specifier;
  if (conversion === 'd') {
    return (value) => {
      const digits = String(value).replace('-', '');
      return signed(flags.includes(',') ? grouped(digits, 3) : digits, (value as Exact) < 0, specifier);
    };
  }
  if (conversion === 'c') {
    return (value) => {
      if (bits < 64 && (value as number) >= 0 && (value as number) <= 0x10ffff)
        return String.fromCodePoint(value as number);
      throw invalid(written, `needs an INT that is a code point, and not ${value as Exact}`);
    };
  }
  const [radix, mark] = conversion === 'x' ? [16, '0x'] : [8, '0'];
  const prefix = flags.includes('#') ? mark : '';
  const room = flags.includes('0') ? width - prefix.length : 0;
  return (value) =>
    prefix +
    BigInt.asUintN(bits, BigInt(value as Exact))
      .toString(radix)
      .padStart(room, '0');
}

function printerFor(specifier: Specifier, type: DataType): Printer | undefined {
  const { conversion } = specifier;
  const bits = INTEGER_BITS[type.kind];
  if (conversion === 'b') return (value) => String(value !== false);
  if ('efg'.includes(conversion)) return fractionPrinter(specifier, type);
  if (conversion !== 's') return bits ? integerPrinter(specifier, bits) : undefined;
  if (isNested(type) || type.kind === 'binary') {
    throw unsupported(`%s for a value of type ${typeName(type)}`, 'CAST it to STRING.');
  }
  return bits ? String : plainText(type, 'UTC');
}

function justified(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function argumentPrinter(specifier: Specifier, type: DataType): (value: Value) => string {
  const { written, conversion, precision } = specifier;
  const print = printerFor(specifier, type);
  const isUpper = /[A-Z]$/.test(written);
  return (value) => {
    if (value !== null && !print)
      throw invalid(written, `cannot print a value of type ${typeName(type)}. CAST it, or use %s`);
    const whole = value !== null ? print!(value) : conversion === 'b' ? 'false' : 'null';
    const text = value === null || 'bs'.includes(conversion) ? whole.slice(0, precision) : whole;
    return justified(isUpper ? text.toUpperCase() : text, specifier);
  };
}

export function compilePrintf(
  format: string,
  types: readonly DataType[],
): (values: readonly Value[]) => string {
  let next = 0;
  let last = -1;
  const parts = [...format.matchAll(TOKEN)].map(([written, index, flags, width, precision, letter = '']) => {
    if (!written.startsWith('%')) return written;
    const specifier: Specifier = {
      written,
      flags: flags.replace('<', ''),
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: letter.toLowerCase(),
    };
    check(specifier);
    if (letter === '%' || letter === 'n') return justified(letter === '%' ? '%' : '\n', specifier);
    if (!flags.includes('<')) last = index === undefined ? next++ : Number(index) - 1;
    if (!types[last]) throw invalid(written, 'has no argument to print');
    return { position: last, print: argumentPrinter(specifier, types[last]) };
  });
  return (values) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part.print(values[part.position]);
    return text;
  };
}
