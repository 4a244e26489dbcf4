import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { DataType } from '../../types/data-type.js';
import { decimalToText } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import type { MapValue, Value } from '../../types/value.js';
import { Expression_LiteralSchema, type Expression_Literal } from '../proto/expressions_pb.js';
import { dataTypeOf } from './types.js';

/** The types that the form of a value does not tell in full. */
const STATED: ReadonlySet<DataType['kind']> = new Set([
  'yearMonthInterval',
  'dayTimeInterval',
  'array',
  'map',
  'struct',
]);

export function literalOf(value: Value, type: DataType): Expression_Literal {
  const dataType = value !== null && STATED.has(type.kind) ? dataTypeOf(type) : undefined;
  return create(Expression_LiteralSchema, { literalType: formOf(value, type), dataType });
}

function formOf(
  value: Value,
  type: DataType,
): MessageInitShape<typeof Expression_LiteralSchema>['literalType'] {
  if (value === null || type.kind === 'void') return { case: 'null', value: dataTypeOf(type) };
  switch (type.kind) {
    case 'boolean':
      return { case: 'boolean', value: value as boolean };
    case 'tinyint':
      return { case: 'byte', value: value as number };
    case 'smallint':
      return { case: 'short', value: value as number };
    case 'int':
      return { case: 'integer', value: value as number };
    case 'float':
    case 'double':
    case 'date':
    case 'yearMonthInterval':
      return { case: type.kind, value: value as number };
    case 'bigint':
      return { case: 'long', value: BigInt(value as Exact) };
    case 'timestamp':
    case 'dayTimeInterval':
      return { case: type.kind, value: BigInt(value as Exact) };
    case 'timestamp_ntz':
      return { case: 'timestampNtz', value: BigInt(value as Exact) };
    case 'decimal': {
      const { precision, scale } = type;
      return { case: 'decimal', value: { value: decimalToText(value as Exact, scale), precision, scale } };
    }
    case 'string':
      return { case: 'string', value: value as string };
    case 'binary':
      return { case: 'binary', value: value as Uint8Array };
    case 'calendarInterval': {
      const [months, days, microseconds] = value as readonly [number, number, Exact];
      return { case: 'calendarInterval', value: { months, days, microseconds: BigInt(microseconds) } };
    }
    // Servers before Spark 4.1 read the types of the parts from here, and not from `dataType`.
    case 'array': {
      const elements = literalsOf(value as readonly Value[], type.element);
      return { case: 'array', value: { elementType: dataTypeOf(type.element), elements } };
    }
    case 'map': {
      const { keys, values } = value as MapValue;
      const types = { keyType: dataTypeOf(type.key), valueType: dataTypeOf(type.value) };
      return {
        case: 'map',
        value: { ...types, keys: literalsOf(keys, type.key), values: literalsOf(values, type.value) },
      };
    }
    case 'struct': {
      const elements = (value as readonly Value[]).map((part, at) =>
        literalOf(part, type.fields[at].dataType),
      );
      return { case: 'struct', value: { structType: dataTypeOf(type), elements } };
    }
  }
}

function literalsOf(values: readonly Value[], type: DataType): Expression_Literal[] {
  return values.map((value) => literalOf(value, type));
}
