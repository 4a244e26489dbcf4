/** Types in Spark's JSON form and as DDL. */
import { badArgument } from '../common/arguments.js';
import { parseDataType } from '../parser/parse.js';
import { arrayType, mapType, typeName, type DataType, type Field } from '../types/data-type.js';
import { isRecord } from '../types/from-js.js';

const JSON_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

/** Keys are in alphabetical order, as PySpark writes them. */
export function jsonOfType(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { containsNull: type.containsNull, elementType: jsonOfType(type.element), type: 'array' };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return { keyType: jsonOfType(key), type: 'map', valueContainsNull, valueType: jsonOfType(value) };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, nullable, dataType }) => ({
        metadata: {},
        name,
        nullable,
        type: jsonOfType(dataType),
      }));
      return { fields, type: 'struct' };
    }
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}

export function typeOfJson(json: unknown): DataType {
  if (typeof json === 'string') return /^\s*["{]/.test(json) ? typeOfJson(parsed(json)) : parseDataType(json);
  if (!isRecord(json)) return notAType(json);
  if (json.type === 'array') return arrayType(typeOfJson(json.elementType), json.containsNull !== false);
  if (json.type === 'map')
    return mapType(typeOfJson(json.keyType), typeOfJson(json.valueType), json.valueContainsNull !== false);
  if (json.type !== 'struct' || !Array.isArray(json.fields)) return notAType(json);
  return { kind: 'struct', fields: json.fields.map(fieldOfJson) };
}

function fieldOfJson(json: unknown): Field {
  if (!isRecord(json) || typeof json.name !== 'string') return notAType(json);
  return { name: json.name, dataType: typeOfJson(json.type), nullable: json.nullable !== false };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return notAType(text);
  }
}

function notAType(json: unknown): never {
  throw badArgument('CANNOT_PARSE_DATATYPE', 'The JSON', 'a type as json() gives it', json);
}

export function fieldDdl({ name, dataType, nullable }: Field, separator = ' '): string {
  const quoted = /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
  return `${quoted}${separator}${typeDdl(dataType)}${nullable ? '' : ' NOT NULL'}`;
}

function typeDdl(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${typeDdl(type.element)}>`;
  if (type.kind === 'map') return `MAP<${typeDdl(type.key)}, ${typeDdl(type.value)}>`;
  if (type.kind === 'struct')
    return `STRUCT<${type.fields.map((field) => fieldDdl(field, ': ')).join(', ')}>`;
  return typeName(type).toUpperCase();
}
