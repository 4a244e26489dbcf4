import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../../types/data-type.js';
import { boundedDecimal } from '../text-values.js';

/** Types go by the names that `format_type` gives them without a size. */
export const LOCAL_TIMESTAMP = 'timestamp without time zone';
export const ZONED_TIMESTAMP = 'timestamp with time zone';

const TYPES = new Map<string, DataType>([
  ['boolean', BOOLEAN],
  ['smallint', SMALLINT],
  ['integer', INT],
  ['bigint', BIGINT],
  ['oid', BIGINT],
  ['real', FLOAT],
  ['double precision', DOUBLE],
  ['money', DOUBLE],
  ['bytea', BINARY],
  ['date', DATE],
  [ZONED_TIMESTAMP, TIMESTAMP],
  ['time with time zone', TIMESTAMP],
]);

/** A NUMERIC of no declared size is read with Spark's default one. */
const ANY_DECIMAL = decimalType(38, 18);
/** A modifier counts from the size of a value's header. */
const MODIFIER_BASE = 4;

/** Spark's type for one of PostgreSQL's that is no array. What it has no type for is a string. */
function scalarType(name: string, modifier: number, preferNtz: boolean): DataType {
  if (name === LOCAL_TIMESTAMP || name === 'time without time zone')
    return preferNtz ? TIMESTAMP_NTZ : TIMESTAMP;
  if (name === '"bit"') return modifier === 1 ? BOOLEAN : BINARY;
  if (name !== 'numeric') return TYPES.get(name) ?? STRING;
  if (modifier < MODIFIER_BASE) return ANY_DECIMAL;
  // The precision is in the high half, and the scale is the low 11 bits with a sign.
  const packed = modifier - MODIFIER_BASE;
  return boundedDecimal(packed >> 16, (packed << 21) >> 21);
}

export function typeOfNative(
  name: string,
  modifier: number,
  dimensions: number,
  preferNtz: boolean,
): DataType {
  // The one array type whose elements are not parted by commas.
  if (name === 'box[]') return STRING;
  let type = scalarType(elementName(name), modifier, preferNtz);
  if (name.endsWith('[]'))
    for (let depth = 0; depth < Math.max(1, dimensions); depth++) type = arrayType(type);
  return type;
}

export function elementName(nativeType: string): string {
  return nativeType.replace(/\[\]$/, '');
}

const NATIVE: Partial<Record<DataType['kind'], string>> = {
  boolean: 'boolean',
  tinyint: 'smallint',
  smallint: 'smallint',
  int: 'integer',
  bigint: 'bigint',
  float: 'real',
  double: 'double precision',
  string: 'text',
  binary: 'bytea',
  date: 'date',
  timestamp: ZONED_TIMESTAMP,
  timestamp_ntz: LOCAL_TIMESTAMP,
};

export function nativeTypeOf(type: DataType): string | undefined {
  if (type.kind === 'decimal') return `numeric(${type.precision},${type.scale})`;
  if (type.kind !== 'array') return NATIVE[type.kind];
  const element = nativeTypeOf(type.element);
  return element && `${element}[]`;
}
