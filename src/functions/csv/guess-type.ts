import { decodeUtf8 } from '../../columnar/bytes.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
  type DataType,
} from '../../types/data-type.js';
import { digitCount, parseDecimal } from '../../types/decimal.js';
import { cellParser, ignoringSpaces, withPlainNumber, type CellReader } from './cell-parsers.js';
import type { ValueForm } from './dialect.js';
import { DATE_LENGTH, plainDate } from './plain-values.js';

/** The type of a cell, if it is of the kind that this reader looks for. */
type Recognizer = CellReader<DataType | undefined>;

/** Spark's order. A cell gets the first kind that fits, starting from the kind of the cells before it. */
const KINDS = ['int', 'bigint', 'decimal', 'double', 'date', 'timestamp', 'boolean', 'string'] as const;

export interface Recognizers {
  readonly byRank: readonly Recognizer[];
  /** Whether whatever is read as a date is read as a timestamp too. */
  readonly widensDates: boolean;
}

/**
 * How much of what Spark would turn into something else is left as text: nothing, times of day (which it takes
 * for today's), or also `007`, `3d` and `1234-5`.
 */
export type Caution = 'none' | 'times' | 'codes';

/** A kind accepts only cells that the parsers of every type that it can widen to accept too, so no value is lost. */
export function recognizers(options: ValueForm, caution: Caution): Recognizers {
  const form = { ...options, enableDateTimeParsingFallback: false };
  const { dateFormat, timestampFormat, decimalMark } = form;
  const cautious = caution === 'codes';
  const parsing = (type: DataType, isAllowed?: CellReader<boolean>): Recognizer => {
    const parse = cellParser(type, form);
    const recognize: Recognizer = (data, start, end) =>
      parse(data, start, end) === undefined ? undefined : type;
    return isAllowed ? only(isAllowed, recognize) : recognize;
  };
  const only = (isAllowed: CellReader<boolean>, recognize: Recognizer): Recognizer =>
    cautious
      ? (data, start, end) => (isAllowed(data, start, end) ? recognize(data, start, end) : undefined)
      : recognize;
  const timestamp = parsing(TIMESTAMP);
  const isDated = { none: () => true, times: startsWithYear, codes: startsWithDate }[caution];
  const byKind: Record<(typeof KINDS)[number], Recognizer> = {
    int: parsing(INT, isQuantity),
    bigint: parsing(BIGINT, isQuantity),
    decimal: only(
      isQuantity,
      decimalMark ? withPlainNumber(decimalMark, wholeDecimalType) : wholeDecimalType,
    ),
    double: parsing(DOUBLE, isQuantity),
    date: form.preferDate === false ? () => undefined : parsing(DATE),
    timestamp: (data, start, end) =>
      timestampFormat || isDated(data, start, end) ? timestamp(data, start, end) : undefined,
    boolean: parsing(BOOLEAN),
    string: () => STRING,
  };
  return {
    byRank: KINDS.map((kind) => (cautious ? ignoringSpaces(byKind[kind]) : byKind[kind])),
    widensDates: timestampFormat ? timestampFormat.startsWith(`${dateFormat}[`) : !dateFormat,
  };
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Not a code with leading zeros, nor one that Java takes for hexadecimal or for a number with a suffix. */
function isQuantity(data: Uint8Array, start: number, end: number): boolean {
  if (end - start < 2) return true;
  if (data[start] === 0x30 && data[start + 1] !== 0x2e && data[start + 1] !== 0x2c) return false;
  return isDigit(data[end - 1]) || !/[\d.][df]$/i.test(decodeUtf8(data, start, end));
}

function startsWithYear(data: Uint8Array, start: number, end: number): boolean {
  return (
    (isDigit(data[start]) && data[start + 4] === 0x2d) || !/^\s*(T|\d\d?:)/.test(decodeUtf8(data, start, end))
  );
}

function startsWithDate(data: Uint8Array, start: number, end: number): boolean {
  return end - start >= DATE_LENGTH && !Number.isNaN(plainDate(data, start, start + DATE_LENGTH));
}

/** Spark infers decimals only for whole numbers. */
function wholeDecimalType(data: Uint8Array, start: number, end: number): DataType | undefined {
  const decimal = parseDecimal(decodeUtf8(data, start, end));
  const precision = decimal?.scale === 0 ? digitCount(decimal.unscaled) : Infinity;
  return precision <= MAX_PRECISION ? decimalType(precision, 0) : undefined;
}

/** The narrowest type that holds the cells of a column seen so far. */
export class TypeGuess {
  /** Void until there is a cell. */
  type: DataType = VOID;
  private rank = 0;

  constructor(private readonly recognizers: Recognizers) {}

  /** Takes in a cell that is not null. */
  add(data: Uint8Array, start: number, end: number): void {
    const { byRank } = this.recognizers;
    let found = byRank[this.rank](data, start, end);
    if (found === this.type) return;
    for (let rank = this.rank + 1; !found; rank++) found = byRank[rank](data, start, end);
    this.merge(found);
  }

  /** Takes in the type of some other cells. */
  merge(other: DataType): void {
    const [earlier, later] = rankOf(other) < rankOf(this.type) ? [other, this.type] : [this.type, other];
    this.type = widen(earlier, later, this.recognizers.widensDates);
    this.rank = Math.max(0, rankOf(this.type));
  }
}

/** Void comes before all. */
function rankOf(type: DataType): number {
  return KINDS.findIndex((kind) => kind === type.kind);
}

function wholeDigits(type: DataType): number | undefined {
  return type.kind === 'int'
    ? 10
    : type.kind === 'bigint'
      ? 20
      : type.kind === 'decimal'
        ? type.precision
        : undefined;
}

/** `next` is not of an earlier kind than `known`. */
function widen(known: DataType, next: DataType, widensDates: boolean): DataType {
  if (known.kind === 'void' || (known.kind === next.kind && next.kind !== 'decimal')) return next;
  if (known.kind === 'date') return widensDates && next.kind === 'timestamp' ? next : STRING;
  const digits = wholeDigits(known);
  if (digits === undefined) return STRING;
  if (next.kind === 'decimal') return decimalType(Math.max(digits, next.precision), 0);
  return next.kind === 'bigint' || next.kind === 'double' ? next : STRING;
}
