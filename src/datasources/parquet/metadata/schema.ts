import { STRING, type DataType } from '../../../types/data-type.js';
import { damaged } from '../damage.js';
import { annotationOf, storedTypeOf, type StoredType } from './stored-type.js';
import { Repetition, type SchemaElement } from './thrift.js';

/** A top-level column of one file. */
export interface FileColumn {
  readonly name: string;
  readonly dataType: DataType;
  /** The position of its first chunk in a row group. */
  readonly firstLeaf: number;
  readonly required: boolean;
  /** Absent if it is nested. */
  readonly stored?: StoredType;
}

interface SchemaNode {
  readonly name: string;
  readonly element: SchemaElement;
  readonly firstLeaf: number;
  readonly children: readonly SchemaNode[];
  /** Absent for a group. */
  readonly stored?: StoredType;
}

const DEEPEST = 200;

export function textOf(bytes: Uint8Array | null): string {
  return bytes ? Buffer.from(bytes).toString() : '';
}

/** The columns of a schema, which a footer lists depth first, and the number of chunks in a row group. */
export function readSchema(elements: readonly SchemaElement[]): { columns: FileColumn[]; leaves: number } {
  let next = 0;
  let leaves = 0;
  function readNode(depth: number): SchemaNode {
    const element = elements[next++];
    if (!element || depth > DEEPEST) throw damaged('its schema does not form a tree');
    const node = { name: textOf(element.name), element, firstLeaf: leaves, children: [] as SchemaNode[] };
    if (depth > 0 && !element.num_children && element.type !== null) {
      leaves++;
      return { ...node, stored: storedTypeOf(element) };
    }
    while (node.children.length < (element.num_children ?? 0)) node.children.push(readNode(depth + 1));
    return node;
  }
  const columns = readNode(0).children.map((node) => ({
    name: node.name,
    dataType: fieldType(node),
    firstLeaf: node.firstLeaf,
    required: node.element.repetition_type === Repetition.REQUIRED,
    stored: isRepeated(node) ? undefined : node.stored,
  }));
  return { columns, leaves };
}

function isRepeated({ element }: SchemaNode): boolean {
  return element.repetition_type === Repetition.REPEATED;
}

function arrayOf(element: DataType): DataType {
  return { kind: 'array', element, containsNull: true };
}

function fieldType(node: SchemaNode): DataType {
  return isRepeated(node) ? arrayOf(valueType(node)) : valueType(node);
}

/** The type of one occurrence of a node. */
function valueType({ name, element, children, stored }: SchemaNode): DataType {
  // Nothing can be read as a string from a foreign column, so using one is an error instead of bare numbers.
  if (stored) return stored.foreign ? STRING : stored.dataType;
  const annotation = annotationOf(element);
  const entry = children.length === 1 && isRepeated(children[0]) ? children[0] : undefined;
  if (entry && annotation === 'LIST') {
    // Older writers leave out the middle one of a list's three levels.
    const isElement = entry.children.length !== 1 || entry.name === 'array' || entry.name === `${name}_tuple`;
    return arrayOf(isElement ? valueType(entry) : fieldType(entry.children[0]));
  }
  if (entry?.children.length === 2 && annotation?.startsWith('MAP')) {
    const [key, value] = entry.children.map(fieldType);
    return { kind: 'map', key, value, valueContainsNull: true };
  }
  const fields = children.map((child) => ({ name: child.name, dataType: fieldType(child), nullable: true }));
  return { kind: 'struct', fields };
}
