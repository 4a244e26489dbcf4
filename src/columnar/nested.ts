/** Arrays, maps and structs in Arrow's layout. A map is a list of key and value structs. */
import { BIGINT, INT, type DataType } from '../types/data-type.js';

export type ListShape = { readonly element: DataType };
export type StructShape = { readonly fields: readonly DataType[] };

/** What a type of the layout `nested` is stored as. */
export function shapeOf(type: DataType): ListShape | StructShape {
  switch (type.kind) {
    case 'array':
      return { element: type.element };
    case 'map': {
      const key = { name: 'key', dataType: type.key, nullable: false };
      const value = { name: 'value', dataType: type.value, nullable: type.valueContainsNull };
      return { element: { kind: 'struct', fields: [key, value] } };
    }
    case 'struct':
      return { fields: type.fields.map(({ dataType }) => dataType) };
    default:
      // The months, days and microseconds of a calendar interval.
      return { fields: [INT, INT, BIGINT] };
  }
}
