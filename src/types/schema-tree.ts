import { typeName, type DataType, type Field } from './data-type.js';

/** What `printSchema()` prints. */
export function treeText(fields: readonly Field[]): string {
  return ['root', ...partLines({ kind: 'struct', fields }, ' |'), ''].join('\n');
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

function partLines(type: DataType, lead: string): string[] {
  const part = (name: string, partType: DataType, note: string): string[] => [
    `${lead}-- ${name}: ${TREE_NAMES[partType.kind] ?? typeName(partType)}${note}`,
    ...partLines(partType, `${lead}    |`),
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
