import { commonType } from '../functions/coerce.js';
import type { CallSite } from '../functions/declaration.js';
import { arrayType, mapType, sameType, structType, type DataType, type Field } from '../types/data-type.js';
import type { Semantics } from '../types/value.js';

/**
 * For types that differ at most in the names of fields and in what may be null: the first, with null allowed
 * wherever either allows it.
 */
export function mergedShape(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = mergedShape(a.element, b.element);
    return element && arrayType(element, a.containsNull || b.containsNull);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [mergedShape(a.key, b.key), mergedShape(a.value, b.value)];
    return key && value && mapType(key, value, a.valueContainsNull || b.valueContainsNull);
  }
  if (a.kind !== 'struct' || b.kind !== 'struct') return sameType(a, b) ? a : undefined;
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [i, { name, dataType, nullable }] of a.fields.entries()) {
    const merged = mergedShape(dataType, b.fields[i].dataType);
    if (!merged) return undefined;
    fields.push({ name, dataType: merged, nullable: nullable || b.fields[i].nullable });
  }
  return { kind: 'struct', fields };
}

/** The type of two columns that are matched by position, as in UNION and IN. */
export function meetingType(a: DataType, b: DataType, { semantics }: CallSite): DataType | undefined {
  return commonType([a, b], semantics) ?? mergedShape(a, b);
}

/** The common type in VALUES and UNPIVOT where, unlike in a UNION, strings mix with no other type. */
export function strictCommonType(types: readonly DataType[], semantics: Semantics): DataType | undefined {
  const common = commonType(types, semantics);
  return common && types.every((type) => keepsStrings(type, common)) ? common : undefined;
}

function keepsStrings(from: DataType, to: DataType): boolean {
  if (from.kind === 'array' && to.kind === 'array') return keepsStrings(from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map') {
    return keepsStrings(from.key, to.key) && keepsStrings(from.value, to.value);
  }
  if (from.kind === 'struct' && to.kind === 'struct') {
    return from.fields.every((field, i) => keepsStrings(field.dataType, to.fields[i].dataType));
  }
  return from.kind === 'void' || (from.kind === 'string') === (to.kind === 'string');
}

export function allowingNulls(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(allowingNulls(type.element));
  if (type.kind === 'map') return mapType(allowingNulls(type.key), allowingNulls(type.value));
  if (type.kind !== 'struct') return type;
  return structType(type.fields.map(({ name, dataType }) => [name, allowingNulls(dataType)]));
}
