import { typeName, type DataType, type Field } from './data-type.js';

/** What `printSchema()` prints. */
export function treeText(fields: readonly Field[], levels = Infinity): string {
  return ['root', ...partLines({ kind: 'struct', fields }, ' |', levels), ''].join('\n');
}

const TREE_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  array: 'array',
  map: 'map',
  struct: 'struct',
};

function partLines(type: DataType, lead: string, levels: number): string[] {
  if (levels === 0) return [];
  const part = (name: string, partType: DataType, note: string): string[] => [
    `${lead}-- ${name}: ${TREE_NAMES[partType.kind] ?? typeName(partType)}${note}`,
    ...partLines(partType, `${lead}    |`, levels - 1),
  ];
  switch (type.kind) {
    case 'struct':
      return type.fields.flatMap(({ name, dataType, nullable }) =>
        part(name, dataType, ` (nullable = ${nullable})`),
      );
    case 'array':
      return part('element', type.element, ` (containsNull = ${type.containsNull})`);
    case 'map':
      return [
        ...part('key', type.key, ''),
        ...part('value', type.value, ` (valueContainsNull = ${type.valueContainsNull})`),
      ];
    default:
      return [];
  }
}
