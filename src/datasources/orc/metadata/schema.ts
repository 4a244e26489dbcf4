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
  mapType,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  type DataType,
} from '../../../types/data-type.js';
import { damaged } from '../../row-groups/damage.js';
import { intervalNamed } from '../../row-groups/spark-types.js';
import type { Message } from './message.js';

/** By the number that a file gives them. */
// prettier-ignore
const KINDS = [
  'boolean', 'byte', 'short', 'int', 'long', 'float', 'double', 'string', 'binary', 'timestamp', 'list', 'map',
  'struct', 'union', 'decimal', 'date', 'varchar', 'char', 'instant', 'geometry', 'geography',
] as const;

export type OrcKind = (typeof KINDS)[number];

/** A column of a file, or a part of one. */
export interface OrcType {
  /** Its place in the depth-first order, by which streams and statistics name it. */
  readonly id: number;
  readonly kind: OrcKind;
  readonly dataType: DataType;
  readonly children: readonly OrcType[];
  /** Of a struct's children. */
  readonly names: readonly string[];
}

const TYPE = { kind: 1, subtypes: 2, fieldNames: 3, precision: 5, scale: 6, attributes: 7 };
const ATTRIBUTE = { key: 1, value: 2 };
const DEEPEST = 200;
/** What Hive's first decimals, which have no precision, are taken as. */
const UNBOUNDED_DECIMAL = decimalType(MAX_PRECISION, 10);

const SIMPLE_TYPES: Partial<Record<OrcKind, DataType>> = {
  boolean: BOOLEAN,
  byte: TINYINT,
  short: SMALLINT,
  int: INT,
  long: BIGINT,
  float: FLOAT,
  double: DOUBLE,
  string: STRING,
  varchar: STRING,
  char: STRING,
  binary: BINARY,
  geometry: BINARY,
  geography: BINARY,
  date: DATE,
  timestamp: TIMESTAMP,
  instant: TIMESTAMP,
  // Only so that the other columns can be read: reading this one is an error.
  union: STRING,
};

export function readSchema(types: readonly Message[]): OrcType {
  let next = 0;
  function readType(id: number, depth: number): OrcType {
    const type = types[id];
    if (id !== next++ || !type || depth > DEEPEST) throw damaged('its schema does not form a tree');
    const kind = KINDS[type.unsigned(TYPE.kind) ?? 0];
    if (!kind) throw damaged('its schema has a column of no known type');
    const children = type.unsignedList(TYPE.subtypes).map((child) => readType(child, depth + 1));
    const names = type.texts(TYPE.fieldNames);
    const expected = { struct: names.length, list: 1, map: 2, union: children.length }[kind as string] ?? 0;
    if (children.length !== expected) throw damaged('its schema does not form a tree');
    return { id, kind, children, names, dataType: dataTypeOf(type, { kind, children, names }) };
  }
  return readType(0, 0);
}

function dataTypeOf(type: Message, { kind, children, names }: Omit<OrcType, 'id' | 'dataType'>): DataType {
  const inner = children.map(({ dataType }) => dataType);
  if (kind === 'struct') return structType(names.map((name, at) => [name, inner[at]]));
  if (kind === 'list') return arrayType(inner[0]);
  if (kind === 'map') return mapType(inner[0], inner[1]);
  if (kind === 'decimal') return decimalOf(type);
  const bare = SIMPLE_TYPES[kind]!;
  // Spark stores its other types as integers, and names them in an attribute.
  const sparkType = type
    .messages(TYPE.attributes)
    .find((attribute) => attribute.text(ATTRIBUTE.key) === 'spark.sql.catalyst.type')
    ?.text(ATTRIBUTE.value);
  if (kind === 'long' && sparkType === 'timestamp_ntz') return TIMESTAMP_NTZ;
  return intervalNamed(sparkType ?? '', bare.kind) ?? bare;
}

function decimalOf(type: Message): DataType {
  const [precision, scale = 0] = [type.unsigned(TYPE.precision), type.unsigned(TYPE.scale)];
  if (!precision) return UNBOUNDED_DECIMAL;
  if (precision > MAX_PRECISION || scale > precision) throw damaged('its schema has an impossible decimal');
  return decimalType(precision, scale);
}
