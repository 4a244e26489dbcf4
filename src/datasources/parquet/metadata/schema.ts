import { arrayType, mapType, STRING, structType, type DataType } from '../../../types/data-type.js';
import { damaged } from '../../row-groups/damage.js';
import { sparkFieldOf, withSparkTypes, type SparkType } from './spark-metadata.js';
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
  readonly node: FileNode;
}

/** A column or a part of one, whatever form the schema gave it. It is not null from the definition level `defined` on. */
export type FileNode = { readonly defined: number } & (
  | { readonly kind: 'leaf'; readonly stored: StoredType; readonly chunk: number; readonly repeated: number }
  | {
      readonly kind: 'struct';
      readonly fields: readonly { readonly name: string; readonly node: FileNode }[];
    }
  | { readonly kind: 'list'; readonly element: FileNode; readonly isMap: boolean }
);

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
export function readSchema(
  elements: readonly SchemaElement[],
  sparkSchema: SparkType,
): { columns: FileColumn[]; leaves: number } {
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
  const columns = readNode(0).children.map((node) => {
    const own = withSparkTypes(
      fieldNode(node, { defined: 0, repeated: 0 }),
      sparkFieldOf(sparkSchema, node.name),
    );
    return {
      name: node.name,
      node: own,
      dataType: typeOf(own),
      firstLeaf: node.firstLeaf,
      required: node.element.repetition_type === Repetition.REQUIRED,
      stored: own.kind === 'leaf' ? own.stored : undefined,
    };
  });
  return { columns, leaves };
}

function isRepeated({ element }: SchemaNode): boolean {
  return element.repetition_type === Repetition.REPEATED;
}

/** The greatest definition and repetition levels of what lies above a node. */
type Above = Pick<Extract<FileNode, { kind: 'leaf' }>, 'defined' | 'repeated'>;

function listOf({ defined, repeated }: Above, element: (inside: Above) => FileNode, isMap = false): FileNode {
  return { kind: 'list', defined, isMap, element: element({ defined: defined + 1, repeated: repeated + 1 }) };
}

function fieldNode(node: SchemaNode, above: Above): FileNode {
  if (isRepeated(node)) return listOf(above, (inside) => valueNode(node, inside));
  const isOptional = node.element.repetition_type !== Repetition.REQUIRED;
  return valueNode(node, { ...above, defined: above.defined + Number(isOptional) });
}

function structOf({ children }: SchemaNode, own: Above): FileNode {
  return {
    kind: 'struct',
    defined: own.defined,
    fields: children.map((child) => ({ name: child.name, node: fieldNode(child, own) })),
  };
}

/** One occurrence of a node. */
function valueNode(node: SchemaNode, own: Above): FileNode {
  const { name, element, children, stored, firstLeaf } = node;
  if (stored) return { kind: 'leaf', ...own, stored, chunk: firstLeaf };
  const annotation = annotationOf(element);
  const entry = children.length === 1 && isRepeated(children[0]) ? children[0] : undefined;
  const isMap = annotation?.startsWith('MAP');
  if (entry && isMap && entry.children.length === 2)
    return listOf(own, (inside) => structOf(entry, inside), true);
  // A map without values is the list of its keys.
  if (!entry || (annotation !== 'LIST' && !isMap)) return structOf(node, own);
  // Older writers leave out the middle one of a list's three levels.
  const isElement = entry.children.length !== 1 || entry.name === 'array' || entry.name === `${name}_tuple`;
  return listOf(own, (inside) =>
    isElement ? valueNode(entry, inside) : fieldNode(entry.children[0], inside),
  );
}

function typeOf(node: FileNode): DataType {
  // Nothing can be read as a string from a foreign column, so using one is an error instead of bare numbers.
  if (node.kind === 'leaf') return node.stored.foreign ? STRING : node.stored.dataType;
  if (node.kind === 'struct') return structType(node.fields.map((field) => [field.name, typeOf(field.node)]));
  const element = typeOf(node.element);
  return node.isMap && element.kind === 'struct'
    ? mapType(element.fields[0].dataType, element.fields[1].dataType)
    : arrayType(element);
}
