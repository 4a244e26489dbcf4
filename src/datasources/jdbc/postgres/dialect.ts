import { MICROS_PER_SECOND } from '../../../types/calendar.js';
import { isDatetime } from '../../../types/coercion.js';
import {
  BIGINT,
  isNumeric,
  MAX_PRECISION,
  sameType,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../../types/data-type.js';
import { addExact, type Exact } from '../../../types/exact.js';
import { MAX_OFFSET_SECONDS } from '../../../types/time-zone.js';
import type { Value } from '../../../types/value.js';
import { isOrdinaryTime } from '../calendar-range.js';
import type { Comparison, ComparisonPurpose, Dialect, RemoteColumn } from '../dialect.js';
import { quoteName } from '../relation.js';
import { PostgresConnection } from './connection.js';
import { elementName, LOCAL_TIMESTAMP, nativeTypeOf, ZONED_TIMESTAMP } from './types.js';
import { valueDecoder, valueSpeller } from './values.js';

const NUMBER_TYPES = ['smallint', 'integer', 'bigint', 'numeric', 'real', 'double precision'];
const TIME_TYPES = ['date', LOCAL_TIMESTAMP, ZONED_TIMESTAMP];
const TEXT_TYPES = ['text', 'character varying'];
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const MAX_OFFSET_MICROS = MAX_OFFSET_SECONDS * MICROS_PER_SECOND;

export const postgres: Dialect = {
  name: 'PostgreSQL',
  writesBesideReaders: true,
  connect: PostgresConnection.open,
  fold: (identifier) => identifier.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  placeholder: (position) => `$${position}`,
  // Money is spelled by the server's locale.
  selection: ({ name, nativeType }) =>
    quoteName(name) +
    (elementName(nativeType) === 'money' ? `::${nativeType.replace('money', 'numeric')}` : ''),
  decoder: ({ nativeType, dataType }, { timeZone }) => valueDecoder(nativeType, dataType, timeZone),
  // Any other type that is read as a string may be a composite, which counts as null by its fields.
  testsNull: ({ nativeType, defaultType }) =>
    defaultType.kind !== 'string' || [...TEXT_TYPES, 'bpchar', 'uuid', 'json', 'jsonb'].includes(nativeType),
  comparison,
  partitioning,
  columnType: nativeTypeOf,
  creationLock: ({ name }) => [
    `SELECT pg_advisory_xact_lock(hashtext('firesteel ${Buffer.from(name!.at(-1)!).toString('hex')}'))`,
  ],
};

/** Binds the values of `type` that are `safe` as the type `cast` of PostgreSQL. */
function operands(
  type: DataType,
  cast: string,
  safe: (value: never) => boolean = () => true,
): Comparison['operand'] {
  const spell = valueSpeller(type, 'UTC');
  return (value, bind) => (safe(value as never) ? `${bind(spell(value))}::${cast}` : undefined);
}

function timeOperands(type: DataType, cast: string): Comparison['operand'] {
  return operands(type, cast, (value: Exact) => isOrdinaryTime(value, type));
}

/** PostgreSQL orders NaN and the two zeros as the engine does. */
function comparison(
  remote: RemoteColumn,
  { ordered, utf8, timeZone }: ComparisonPurpose,
): Comparison | undefined {
  const { nativeType, dataType } = remote;
  if (!sameType(dataType, remote.defaultType)) return undefined;
  const column = quoteName(remote.name);
  // Such a column may have more digits than are read.
  if (dataType.kind === 'decimal' && dataType.precision === MAX_PRECISION) return undefined;
  if ([...NUMBER_TYPES, 'boolean', 'bytea'].includes(nativeType))
    return { column, operand: operands(dataType, nativeType) };
  if (nativeType === LOCAL_TIMESTAMP && dataType.kind === 'timestamp' && timeZone !== 'UTC') {
    // Around a change of the clocks, local times are not in the order of their instants.
    const widen = (value: Value) =>
      [addExact(value as Exact, -MAX_OFFSET_MICROS), addExact(value as Exact, MAX_OFFSET_MICROS)] as const;
    return { column, operand: timeOperands(TIMESTAMP_NTZ, nativeType), widen };
  }
  if (TIME_TYPES.includes(nativeType)) return { column, operand: timeOperands(dataType, nativeType) };

  // The server refuses a NUL, and a character that its encoding lacks.
  const isSendable = (text: string): boolean => !text.includes('\0') && (utf8 || /^[ -~]*$/.test(text));
  if (TEXT_TYPES.includes(nativeType)) {
    // Any collation finds equal text equal, and the column's own can use its index.
    return {
      column: ordered ? `${column} COLLATE "C"` : column,
      operand: operands(dataType, 'text', isSendable),
    };
  }
  if (ordered) return undefined;
  // CHAR ignores the padding, which finds more equal but changes the order.
  if (nativeType === 'bpchar') return { column, operand: operands(dataType, nativeType, isSendable) };
  if (nativeType === 'uuid')
    return { column, operand: operands(dataType, nativeType, (text: string) => UUID.test(text)) };
  return undefined;
}

function partitioning({ name, nativeType, dataType }: RemoteColumn): Comparison | undefined {
  const column = quoteName(name);
  if (isNumeric(dataType) && NUMBER_TYPES.includes(nativeType))
    return { column, operand: operands(BIGINT, 'bigint') };
  if (!isDatetime(dataType) || !TIME_TYPES.includes(nativeType)) return undefined;
  // Spelled in UTC, where a later time never has an earlier spelling.
  return { column, operand: timeOperands(dataType, nativeType) };
}
