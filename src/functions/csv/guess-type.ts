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
import { cellParser, ignoringSpaces, type CellReader } from './cell-parsers.js';
import { DATE_LENGTH, plainDate } from './plain-values.js';

/** The type of a cell, if it is of the kind that this reader looks for. */
type Recognizer = CellReader<DataType | undefined>;

/** Spark's order. A cell gets the first kind that fits, starting from the kind of the cells before it. */
const KINDS = ['int', 'bigint', 'decimal', 'double', 'date', 'timestamp', 'boolean', 'string'] as const;

export type Recognizers = readonly Recognizer[];

/**
 * A kind accepts only cells that the parsers of every type that it can widen to accept too, so no value is lost.
 * `cautious` leaves as text what Spark would turn into something else: `007`, `3d`, `12:30` or `1234-5`.
 */
export function recognizers(timeZone: string, cautious: boolean): Recognizers {
  const parsing = (type: DataType, isAllowed?: CellReader<boolean>): Recognizer => {
    const parse = cellParser(type, timeZone);
    const recognize: Recognizer = (data, start, end) =>
      parse(data, start, end) === undefined ? undefined : type;
    return isAllowed ? only(isAllowed, recognize) : recognize;
  };
  const only = (isAllowed: CellReader<boolean>, recognize: Recognizer): Recognizer =>
    cautious
      ? (data, start, end) => (isAllowed(data, start, end) ? recognize(data, start, end) : undefined)
      : recognize;
  const byKind: Record<(typeof KINDS)[number], Recognizer> = {
    int: parsing(INT, isQuantity),
    bigint: parsing(BIGINT, isQuantity),
    decimal: only(isQuantity, wholeDecimalType),
    double: parsing(DOUBLE, isQuantity),
    date: (data, start, end) => (plainDate(data, start, end) === undefined ? undefined : DATE),
    timestamp: parsing(TIMESTAMP, startsWithDate),
    boolean: parsing(BOOLEAN),
    string: () => STRING,
  };
  return KINDS.map((kind) => (cautious ? ignoringSpaces(byKind[kind]) : byKind[kind]));
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Not a code with leading zeros, nor one that Java takes for hexadecimal or for a number with a suffix. */
function isQuantity(data: Uint8Array, start: number, end: number): boolean {
  if (end - start < 2) return true;
  if (data[start] === 0x30 && data[start + 1] !== 0x2e) return false;
  return isDigit(data[end - 1]) || !/[\d.][df]$/i.test(decodeUtf8(data, start, end));
}

function startsWithDate(data: Uint8Array, start: number, end: number): boolean {
  return end - start >= DATE_LENGTH && plainDate(data, start, start + DATE_LENGTH) !== undefined;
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
    let found = this.recognizers[this.rank](data, start, end);
    if (found === this.type) return;
    for (let rank = this.rank + 1; !found; rank++) found = this.recognizers[rank](data, start, end);
    this.type = widen(this.type, found);
    this.rank = KINDS.findIndex((kind) => kind === this.type.kind);
  }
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
function widen(known: DataType, next: DataType): DataType {
  if (known.kind === 'void' || (known.kind === 'date' && next.kind === 'timestamp')) return next;
  const digits = wholeDigits(known);
  if (digits === undefined) return STRING;
  if (next.kind === 'decimal') return decimalType(Math.max(digits, next.precision), 0);
  return next.kind === 'bigint' || next.kind === 'double' ? next : STRING;
}
