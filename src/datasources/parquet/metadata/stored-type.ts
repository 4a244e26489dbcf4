import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  type DataType,
} from '../../../types/data-type.js';
import { damaged } from '../../row-groups/damage.js';
import { ConvertedType, nameIn, Physical, type SchemaElement } from './thrift.js';

/** How the values of a column that is not nested are stored, and what they mean. */
export interface StoredType {
  readonly physical: number;
  /** The bytes that a PLAIN value takes; 0 for booleans and where each value states its length. */
  readonly width: number;
  readonly dataType: DataType;
  readonly form?: 'unsigned' | 'millis' | 'nanos';
  /** For an annotation that has no SQL type: its name. `dataType` is then that of the bare values. */
  readonly foreign?: string;
}

type Meaning = Omit<StoredType, 'physical' | 'width'>;

/** By physical type. */
const WIDTHS = [0, 4, 8, 12, 4, 8, 0];
const BARE_TYPES = [BOOLEAN, INT, BIGINT, TIMESTAMP, FLOAT, DOUBLE, BINARY, BINARY];

const INT32_MEANINGS: Readonly<Record<string, Meaning>> = {
  INT_8: { dataType: TINYINT },
  INT_16: { dataType: SMALLINT },
  INT_32: { dataType: INT },
  UINT_8: { dataType: SMALLINT },
  UINT_16: { dataType: INT },
  UINT_32: { dataType: BIGINT, form: 'unsigned' },
  DATE: { dataType: DATE },
};

export function storedTypeOf(element: SchemaElement): StoredType {
  const physical = element.type ?? -1;
  const bare = BARE_TYPES[physical];
  const width = WIDTHS[physical] ?? element.type_length ?? 0;
  if (!bare || (physical === Physical.FIXED_LEN_BYTE_ARRAY && width <= 0)) {
    throw damaged('its schema has a column of no known type');
  }
  const annotation = annotationOf(element);
  if (annotation === undefined) return { physical, width, dataType: bare };
  const meaning = meaningOf(annotation, element, width) ?? { dataType: bare, foreign: annotation };
  return { physical, width, ...meaning };
}

/** The element's annotation, by the name of its converted type where it has one. */
export function annotationOf({ logicalType, converted_type }: SchemaElement): string | undefined {
  if (!logicalType) return nameIn(ConvertedType, converted_type);
  const { INTEGER, TIMESTAMP: time, UNKNOWN: onlyNulls } = logicalType;
  if (INTEGER) return `${INTEGER.isSigned ? 'INT' : 'UINT'}_${INTEGER.bitWidth}`;
  if (time) return `TIMESTAMP_${time.unit?.MILLIS ? 'MILLIS' : time.unit?.MICROS ? 'MICROS' : 'NANOS'}`;
  if (onlyNulls) return undefined;
  return Object.keys(logicalType).find((name) => logicalType[name]) ?? 'OTHER';
}

function meaningOf(annotation: string, element: SchemaElement, width: number): Meaning | undefined {
  if (annotation === 'DECIMAL') return decimalMeaning(element);
  const timestamp = element.logicalType?.TIMESTAMP?.isAdjustedToUTC === false ? TIMESTAMP_NTZ : TIMESTAMP;
  switch (element.type) {
    case Physical.INT32:
      return INT32_MEANINGS[annotation];
    case Physical.INT64:
      if (annotation === 'INT_64') return { dataType: BIGINT };
      if (annotation === 'UINT_64') return { dataType: decimalType(20, 0), form: 'unsigned' };
      if (annotation === 'TIMESTAMP_MILLIS') return { dataType: timestamp, form: 'millis' };
      if (annotation === 'TIMESTAMP_NANOS') return { dataType: timestamp, form: 'nanos' };
      return annotation === 'TIMESTAMP_MICROS' ? { dataType: timestamp } : undefined;
    case Physical.BYTE_ARRAY:
      if (['STRING', 'UTF8', 'ENUM', 'JSON'].includes(annotation)) return { dataType: STRING };
      return { dataType: BINARY };
    case Physical.FIXED_LEN_BYTE_ARRAY:
      // The format's two newer annotations of this type are FLOAT16 and UUID.
      if (annotation !== 'OTHER') return undefined;
      return width === 2 ? { dataType: FLOAT } : { dataType: BINARY };
    default:
      return undefined;
  }
}

function decimalMeaning(element: SchemaElement): Meaning | undefined {
  const source = element.logicalType?.DECIMAL ?? element;
  const [precision, scale] = [source.precision ?? 0, source.scale ?? 0];
  const holdsIntegers = /INT32|INT64|ARRAY/.test(nameIn(Physical, element.type)!);
  const fits = precision >= 1 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision;
  return holdsIntegers && fits ? { dataType: decimalType(precision, scale) } : undefined;
}
