import { isUtf8 } from 'node:buffer';
import { SparkError } from '../../../common/errors.js';
import { isFloating, isIntegral, sameType } from '../../../types/data-type.js';
import { timestampNtzToText } from '../../../types/datetime-text.js';
import { toExact, type Exact } from '../../../types/exact.js';
import { plainText } from '../../../types/text.js';
import type { Value } from '../../../types/value.js';
import type { Decoder, Parameter, RemoteColumn, Targets } from '../dialect.js';
import { textDecoder } from '../text-values.js';
import { hasTextAffinity } from './types.js';

/** An integer, a real, text or a blob. Any column may hold any of them. */
type Cell = bigint | number | string | Buffer;

export function cellDecoder({ dataType, defaultType }: RemoteColumn, timeZone: string): Decoder {
  const fromText = textDecoder(dataType, timeZone)!;
  const fromAny = (cell: Cell): Value | undefined => {
    if (typeof cell === 'string') return fromText(cell);
    if (typeof cell !== 'object') return fromText(String(cell));
    if (dataType.kind === 'binary') return cell;
    return dataType.kind === 'string' && isUtf8(cell) ? cell.toString() : undefined;
  };
  // Filters on these are left to SQLite, so they take only what it compares as the same number.
  if (!sameType(dataType, defaultType)) return fromAny;
  if (dataType.kind === 'bigint') {
    return (cell: Cell) =>
      typeof cell === 'bigint'
        ? toExact(cell)
        : Number.isSafeInteger(cell)
          ? (cell as number) + 0
          : undefined;
  }
  if (dataType.kind !== 'double') return fromAny;
  return (cell: Cell) => {
    if (typeof cell === 'number') return cell;
    if (typeof cell === 'bigint') return BigInt(Number(cell)) === cell ? Number(cell) : undefined;
    return cell === 'NaN' ? NaN : undefined;
  };
}

/** Spells the values of a field, none of them null, for a column of the table `label`. */
export function cellEncoder(
  { field, column }: Targets[number],
  label: string,
  timeZone: string,
): (value: Value) => Parameter {
  const type = field.dataType;
  if (isIntegral(type) || type.kind === 'string' || type.kind === 'binary')
    return (value) => value as Parameter;
  if (type.kind === 'boolean') return Number;
  // SQLite would store NaN as null. As text it sorts above all numbers, just as it does in the engine.
  if (isFloating(type)) return (value) => (Number.isNaN(value) ? 'NaN' : (value as number));
  if (type.kind === 'timestamp' && !['date', 'timestamp_ntz'].includes(column.dataType.kind)) {
    return (value) => `${timestampNtzToText(value as Exact)}+00:00`;
  }
  const spell = plainText(type, timeZone);
  if (type.kind !== 'decimal' || isFloating(column.dataType) || hasTextAffinity(column.nativeType))
    return spell;
  const read = textDecoder(type, timeZone)!;
  return (value) => {
    const text = spell(value);
    if (typeof value === 'number' && Math.abs(value) < 1e15) return text;
    const whole = /^-?\d{1,18}(?=(\.0*)?$)/.exec(text);
    if (whole) return whole[0];
    if (column.nativeType === '' || read(String(Number(text))) === value) return text;
    throw new SparkError(
      'NUMERIC_VALUE_OUT_OF_RANGE',
      `SQLite would round ${text} in the column \`${column.name}\` of ${label}. Round it first, or store it in a TEXT column.`,
    );
  };
}
