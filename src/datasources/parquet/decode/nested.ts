/** Puts a nested column together from the levels and values of its leaves. */
import { nullColumn } from '../../../columnar/batch-builder.js';
import { createBuilder } from '../../../columnar/builder.js';
import { bitmapBytes, setBit, type Column } from '../../../columnar/column.js';
import type { DataType } from '../../../types/data-type.js';
import { damaged, nullKey } from '../../row-groups/damage.js';
import type { ChunkLocation } from '../metadata/footer.js';
import type { Heap } from '../../../columnar/wasm/heap.js';
import type { ColumnFormat } from './conversion.js';
import { LeafCursor, type LeafEntries } from './nested-leaf.js';

/**
 * A node is not null from the definition level `defined` on. `leaf` is any one below it, among those that are read.
 * An `entry` is the key and value of a map.
 */
export type Part =
  | { readonly kind: 'missing'; readonly dataType: DataType }
  | ({ readonly leaf: number; readonly defined: number } & (
      | { readonly kind: 'leaf' }
      | { readonly kind: 'struct' | 'entry'; readonly fields: readonly Part[] }
      | { readonly kind: 'list'; readonly element: Part }
    ));

export interface NestedFormat {
  readonly root: Part;
  readonly leaves: readonly { readonly format: ColumnFormat; readonly dataType: DataType }[];
}

/** Which entries start a row of a node: those that repeat no list below it, and reach the lists above it. */
interface Depth {
  readonly repetition: number;
  readonly definition: number;
}

function assemble(
  part: Part,
  leaves: readonly LeafEntries[],
  { repetition, definition }: Depth,
  length: number,
): Column {
  if (part.kind === 'missing') return nullColumn(part.dataType, length);
  const { repetitions, definitions, values, dataType } = leaves[part.leaf];
  const { kind, defined } = part;
  const present = new Uint8Array(bitmapBytes(length));
  // For a leaf each row's value, or -1; for a list where each row's elements start.
  const places = new Int32Array(length + 1);
  let [row, count, nulls] = [0, 0, 0];
  for (let at = 0; at < definitions.length; at++) {
    if (repetitions[at] <= repetition && definitions[at] >= definition) {
      const isPresent = definitions[at] >= defined;
      if (isPresent) setBit(present, row);
      else nulls++;
      places[row++] = kind !== 'leaf' ? count : isPresent ? count++ : -1;
    }
    if (kind === 'list' && repetitions[at] <= repetition + 1 && definitions[at] > defined) count++;
  }
  if (row !== length || (kind === 'leaf' && count !== values.length))
    throw damaged('the parts of a nested column disagree');
  places[length] = count;
  const validity = nulls > 0 ? present : null;
  if ('fields' in part) {
    const fields = part.fields.map((field) => assemble(field, leaves, { repetition, definition }, length));
    if (kind === 'entry' && fields[0].validity) throw nullKey();
    return { kind: 'struct', length, validity, fields };
  }
  if (part.kind === 'list') {
    const elements = assemble(
      part.element,
      leaves,
      { repetition: repetition + 1, definition: part.defined + 1 },
      count,
    );
    return { kind: 'list', length, validity, offsets: places, elements };
  }
  if (nulls === 0) return values;
  const builder = createBuilder(dataType);
  builder.appendRows(values, places.subarray(0, length), true);
  return builder.finish();
}

/** Like a ColumnCursor, for a column of several leaves. */
export class NestedCursor {
  private readonly cursors: readonly LeafCursor[];

  constructor(
    heap: Heap,
    private readonly format: NestedFormat,
  ) {
    this.cursors = format.leaves.map((leaf) => new LeafCursor(heap, leaf.format, leaf.dataType));
  }

  open(descriptor: number, chunks: readonly ChunkLocation[]): void {
    this.cursors.forEach((cursor, at) => cursor.open(descriptor, chunks[at]));
  }

  read(rows: number): Column {
    const leaves = this.cursors.map((cursor) => cursor.read(rows));
    return assemble(this.format.root, leaves, { repetition: 0, definition: 0 }, rows);
  }
}
