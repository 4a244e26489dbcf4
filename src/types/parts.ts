import { isNested, sameType, type DataType, type Field } from './data-type.js';

/** An array's element, a map's key or value, or a struct's field. */
export type Part = Pick<Field, 'dataType' | 'nullable'>;

/** What a nested type is made of. Any other type has no parts. */
export function partsOf(type: DataType): readonly Part[] {
  switch (type.kind) {
    case 'array':
      return [{ dataType: type.element, nullable: type.containsNull }];
    case 'map':
      return [
        { dataType: type.key, nullable: false },
        { dataType: type.value, nullable: type.valueContainsNull },
      ];
    case 'struct':
      return type.fields;
    default:
      return [];
  }
}

/** The inverse of `partsOf`. A struct keeps its field names. */
export function withParts(type: DataType, parts: readonly Part[]): DataType {
  switch (type.kind) {
    case 'array':
      return { kind: 'array', element: parts[0].dataType, containsNull: parts[0].nullable };
    case 'map':
      return {
        kind: 'map',
        key: parts[0].dataType,
        value: parts[1].dataType,
        valueContainsNull: parts[1].nullable,
      };
    case 'struct': {
      const fields = type.fields.map((field, at) => ({
        ...field,
        dataType: parts[at].dataType,
        nullable: parts[at].nullable,
      }));
      return { kind: 'struct', fields };
    }
    default:
      return type;
  }
}

/** The type with every part, at any depth, allowed to be null. */
export function asNullable(type: DataType): DataType {
  return withParts(
    type,
    partsOf(type).map(({ dataType }) => ({ dataType: asNullable(dataType), nullable: true })),
  );
}

/** For two types of one shape: whether the first allows a null wherever the second does. */
export function admitsNullsOf(type: DataType, other: DataType): boolean {
  const own = partsOf(type);
  return partsOf(other).every(
    ({ dataType, nullable }, at) =>
      (own[at].nullable || !nullable) && admitsNullsOf(own[at].dataType, dataType),
  );
}

/** Whether the type, or a part of it at any depth, is of this kind. */
export function holdsKind(type: DataType, kind: DataType['kind']): boolean {
  return type.kind === kind || partsOf(type).some(({ dataType }) => holdsKind(dataType, kind));
}

/** Whether two types are the same but for their field names and what may be null inside them. */
export function sameStructure(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b);
  const [own, others] = [partsOf(a), partsOf(b)];
  return (
    own.length === others.length &&
    own.every(({ dataType }, at) => sameStructure(dataType, others[at].dataType))
  );
}
