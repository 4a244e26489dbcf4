import type { Expression } from '../../plan/expression.js';
import { operandsOf } from '../../plan/expression-tree.js';
import { type DataType, isIntegral, isNumeric } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { productOf, sumOf } from '../lists.js';

/** The extremes of a numeric or temporal column, as plain numbers: 1.5 for a DECIMAL 1.50, days for a DATE. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** A table as it is read at one place in a plan, or the result of a grouping. Its columns have no more combinations than it has rows. */
export interface Source {
  readonly rows: number;
}

export interface ColumnEstimate {
  /** How many different values the rows hold. */
  readonly distinct: number;
  /** How many values those are picked from. A filter on another column lowers `distinct` but not this. */
  readonly domain: number;
  /**
   * What the counts rest on: statistics; nothing but an upper limit, such as the number of rows; or a semi join,
   * which keeps the very values that another input has rather than a random part of them.
   */
  readonly basis: 'counted' | 'limit' | 'matched';
  readonly nullFraction: number;
  readonly bounds?: Bounds;
  /** Whether `bounds` describe only the typical values. */
  readonly hasOutliers?: boolean;
  /** In bytes. */
  readonly width: number;
  /** The tables that hold this column or one known to equal it. */
  readonly sources: readonly Source[];
}

/** By column id. */
export type Columns = ReadonlyMap<number, ColumnEstimate>;

const OFFSET_BYTES = 4;
const TYPICAL_LENGTH = 20;

export function widthOf(type: DataType, averageLength = TYPICAL_LENGTH): number {
  switch (type.kind) {
    case 'void':
    case 'boolean':
    case 'tinyint':
      return 1;
    case 'smallint':
      return 2;
    case 'int':
    case 'float':
    case 'date':
    case 'yearMonthInterval':
      return 4;
    case 'calendarInterval':
      return 16;
    case 'decimal':
      return type.precision > 18 ? 16 : 8;
    case 'string':
    case 'binary':
    case 'array':
    case 'map':
    case 'struct':
      return OFFSET_BYTES + averageLength;
    default:
      return 8;
  }
}

/** The value on the scale of `Bounds`; undefined if it has no place there. */
export function toNumber(value: Value | undefined, type: DataType): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const number = Number(value) * stepOf(type, 1);
  return Number.isFinite(number) ? number : undefined;
}

/** The gap between neighbouring values of a type, or `continuous` for a floating one. */
export function stepOf(type: DataType, continuous = 0): number {
  if (type.kind === 'float' || type.kind === 'double') return continuous;
  return type.kind === 'decimal' ? 10 ** -type.scale : 1;
}

/** A column of which nothing is known but that it has at most this many values. */
export function unknownColumn(type: DataType, limit: number): ColumnEstimate {
  const distinct = Math.max(1, type.kind === 'boolean' ? Math.min(limit, 2) : limit);
  return { distinct, domain: distinct, basis: 'limit', nullFraction: 0, width: widthOf(type), sources: [] };
}

/** The column in a random `fraction` of `rows` rows: a value survives if any of its rows does. */
export function thinned(column: ColumnEstimate, rows: number, fraction: number): ColumnEstimate {
  if (fraction >= 1) return column;
  const rowsPerValue = Math.max(1, rows / column.distinct);
  const surviving = Math.min(column.distinct, rows) * (1 - (1 - fraction) ** rowsPerValue);
  return { ...column, distinct: Math.max(1, surviving) };
}

const DAYS_PER_YEAR = 365.25;
const PARTS_OF_DATE = new Map([
  ['quarter', 4],
  ['month', 12],
  ['day', 31],
]);
/** For a column whose input is not known, such as one of an enclosing query. */
const SOME_VALUES = 100;

/** What the values of an expression look like. */
export function columnOf(expression: Expression, columns: Columns): ColumnEstimate {
  const { dataType } = expression;
  const of = (operand: Expression): ColumnEstimate => columnOf(operand, columns);
  switch (expression.kind) {
    case 'Attribute':
      return columns.get(expression.id) ?? unknownColumn(dataType, SOME_VALUES);
    case 'Alias':
      return of(expression.child);
    case 'Literal': {
      const at = toNumber(expression.value, dataType);
      const bounds = at === undefined ? undefined : { min: at, max: at };
      return { ...unknownColumn(dataType, 1), bounds, nullFraction: expression.value === null ? 1 : 0 };
    }
    case 'Cast': {
      const input = of(expression.child);
      const keepsBounds = isNumeric(dataType) && isNumeric(expression.child.dataType);
      return { ...input, width: widthOf(dataType), bounds: keepsBounds ? input.bounds : undefined };
    }
    case 'Case':
      return unknownColumn(
        dataType,
        sumOf([...expression.results, expression.otherwise], (result) => of(result).distinct),
      );
  }

  const inputs = operandsOf(expression).map(of);
  let limit = productOf(inputs, ({ distinct }) => distinct);
  if (expression.kind === 'Call') {
    const days = expression.args[0]?.dataType.kind === 'date' ? inputs[0].bounds : undefined;
    if (!expression.deterministic) limit = Infinity;
    else if (expression.name === 'year' && days) limit = 1 + (days.max - days.min) / DAYS_PER_YEAR;
    else if (expression.name === '%' || expression.name === 'pmod')
      limit = Math.min(limit, isIntegral(dataType) ? Math.abs(inputs[1].bounds?.max ?? Infinity) : Infinity);
    else limit = Math.min(limit, PARTS_OF_DATE.get(expression.name) ?? Infinity);
  }
  const varying = inputs.filter(({ distinct }) => distinct > 1);
  const sources = varying.length === 1 && Number.isFinite(limit) ? varying[0].sources : [];
  return { ...unknownColumn(dataType, Math.min(limit, Number.MAX_SAFE_INTEGER)), sources };
}

/**
 * How many combinations of values these columns can hold, given the count for each. Columns of one table
 * have no more than it has rows.
 */
export function combinations(columns: readonly ColumnEstimate[]): number {
  if (columns.length === 1) return columns[0].distinct;
  let count = 1;
  // The source that limits its columns most goes first, since a column may be in several.
  for (let rest = columns; rest.length > 0;) {
    let tightest: Source | undefined;
    let greatestExcess = 1;
    for (const source of new Set(rest.flatMap(({ sources }) => sources))) {
      const excess =
        productOf(rest, ({ sources, distinct }) => (sources.includes(source) ? distinct : 1)) / source.rows;
      if (excess > greatestExcess) [tightest, greatestExcess] = [source, excess];
    }
    if (!tightest) return count * productOf(rest, ({ distinct }) => distinct);
    count *= tightest.rows;
    rest = rest.filter(({ sources }) => !sources.includes(tightest));
  }
  return count;
}

/** One column's values after another's. Those that lie in the same range are taken to be the same values. */
export function merged(type: DataType, parts: readonly ColumnEstimate[]): ColumnEstimate {
  const filled = parts.filter(({ nullFraction }) => nullFraction < 1);
  const total = sumOf(filled, ({ distinct }) => distinct);
  if (filled.length === 0 || filled.some(({ bounds }) => !bounds)) return unknownColumn(type, total);
  const bounds = filled
    .map((part) => part.bounds!)
    .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  const step = stepOf(type);
  const possible = step > 0 ? Math.round((bounds.max - bounds.min) / step) + 1 : Infinity;
  const domain = Math.min(
    possible,
    sumOf(filled, (part) => part.domain),
  );
  const basis = filled.every((part) => part.basis === 'counted') ? 'counted' : 'limit';
  const hasOutliers = filled.some((part) => part.hasOutliers);
  return { ...unknownColumn(type, Math.min(total, domain)), domain, basis, bounds, hasOutliers };
}
