import { isNested, type DataType } from '../../../types/data-type.js';
import type { KeyOf } from '../../row-groups/grouped-format.js';
import { canReadAs } from '../decode/conversion.js';
import type { NestedFormat, Part } from '../decode/nested.js';
import type { TemporalRules } from '../decode/temporal.js';
import type { FileNode } from '../metadata/schema.js';
import type { StoredType } from '../metadata/stored-type.js';

type FileLeaf = Extract<FileNode, { kind: 'leaf' }>;

export interface NestedBinding {
  readonly kind: 'nested';
  readonly format: NestedFormat;
  /** The position of each of the format's leaves in a row group. */
  readonly chunks: readonly number[];
}

/** How the columns of one file are found and taken. */
export interface Matching {
  readonly keyOf: KeyOf;
  rulesOf(stored: StoredType): TemporalRules;
}

export function leavesBelow(node: FileNode): FileLeaf[] {
  if (node.kind === 'leaf') return [node];
  return node.kind === 'list'
    ? leavesBelow(node.element)
    : node.fields.flatMap((field) => leavesBelow(field.node));
}

/** Undefined if the file's column cannot be read as this type. Fields are found by name, and one that is absent is null. */
export function bindNested(
  root: FileNode,
  rootType: DataType,
  { keyOf, rulesOf }: Matching,
): NestedBinding | undefined {
  const leaves: NestedFormat['leaves'][number][] = [];
  const chunks: number[] = [];
  let fits = true;

  function addLeaf({ stored, chunk, defined, repeated }: FileLeaf, dataType: DataType): void {
    leaves.push({
      dataType,
      format: { stored, optional: defined > 0, temporal: rulesOf(stored), nesting: { defined, repeated } },
    });
    chunks.push(chunk);
  }

  function partOf(node: FileNode, dataType: DataType, isEntry = false): Part {
    const own = { leaf: leaves.length, defined: node.defined };
    if (node.kind === 'leaf' && !isNested(dataType) && canReadAs(node.stored, dataType)) {
      addLeaf(node, dataType);
      return { kind: 'leaf', ...own };
    }
    if (node.kind === 'list' && dataType.kind === 'array')
      return { kind: 'list', ...own, element: partOf(node.element, dataType.element) };
    if (node.kind === 'list' && dataType.kind === 'map')
      return { kind: 'list', ...own, element: partOf(node.element, dataType, true) };
    if (node.kind === 'struct' && isEntry && dataType.kind === 'map' && node.fields.length === 2) {
      return {
        kind: 'entry',
        ...own,
        fields: [dataType.key, dataType.value].map((type, at) => partOf(node.fields[at].node, type)),
      };
    }
    const [anyLeaf] = leavesBelow(node);
    if (node.kind !== 'struct' || dataType.kind !== 'struct' || !anyLeaf) {
      fits = false;
      return { kind: 'missing', dataType };
    }
    const fields = dataType.fields.map((wanted): Part => {
      const found = node.fields.filter(({ name }) => keyOf(name) === keyOf(wanted.name));
      fits &&= found.length <= 1;
      return found.length === 1
        ? partOf(found[0].node, wanted.dataType)
        : { kind: 'missing', dataType: wanted.dataType };
    });
    // Only a leaf's levels tell which structs are null.
    if (leaves.length === own.leaf) addLeaf(anyLeaf, anyLeaf.stored.dataType);
    return { kind: 'struct', ...own, fields };
  }

  const part = partOf(root, rootType);
  return fits ? { kind: 'nested', format: { root: part, leaves }, chunks } : undefined;
}
