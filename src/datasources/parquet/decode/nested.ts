/** Puts a nested column together from the levels and values of its leaves, a row group at a time. */
import { nullColumn, rowRange } from '../../../columnar/batch-builder.js';
import { createBuilder } from '../../../columnar/builder.js';
import { BATCH_ROWS, bitmapBytes, setBit, type Column } from '../../../columnar/column.js';
import type { DataType } from '../../../types/data-type.js';
import { damaged } from '../../row-groups/damage.js';
import type { ChunkLocation } from '../metadata/footer.js';
import type { Heap } from '../../wasm/heap.js';
import type { ColumnFormat } from './conversion.js';
import { ColumnCursor, type Levels } from './cursor.js';

/** A node is not null from the definition level `defined` on. `leaf` is any one below it, among those that are read. */
export type Part =
  | { readonly kind: 'missing'; readonly dataType: DataType }
  | ({ readonly leaf: number; readonly defined: number } & (
      | { readonly kind: 'leaf' }
      | { readonly kind: 'struct'; readonly fields: readonly Part[] }
      | { readonly kind: 'list'; readonly element: Part }
    ));

export interface NestedFormat {
  readonly root: Part;
  readonly leaves: readonly { readonly format: ColumnFormat; readonly dataType: DataType }[];
}

interface Leaf extends Levels {
  readonly dataType: DataType;
  /** Without the nulls. */
  readonly values: Column;
}

/** Which entries start a row of a node: those that repeat no list below it, and reach the lists above it. */
interface Depth {
  readonly repetition: number;
  readonly definition: number;
}

function readLeaf(cursor: ColumnCursor, dataType: DataType, entries: number): Leaf {
  const builder = createBuilder(dataType);
  const pages: Levels[] = [];
  for (let left = entries; left > 0;) {
    const { present, ...levels } = cursor.nextLevels();
    pages.push(levels);
    left -= levels.definitions.length;
    for (let from = 0; from < present; from += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, present - from);
      builder.appendRows(cursor.read(count), rowRange(0, count));
    }
  }
  const joined = (which: keyof Levels): Uint8Array => Buffer.concat(pages.map((page) => page[which]));
  return {
    dataType,
    values: builder.finish(),
    repetitions: joined('repetitions'),
    definitions: joined('definitions'),
  };
}

function assemble(
  part: Part,
  leaves: readonly Leaf[],
  { repetition, definition }: Depth,
  length: number,
): Column {
  if (part.kind === 'missing') return nullColumn(part.dataType, length);
  const { repetitions, definitions, values, dataType } = leaves[part.leaf];
  const validity = new Uint8Array(bitmapBytes(length));
  // For a leaf each row's value, or -1; for a list where each row's elements start.
  const places = new Int32Array(length + 1);
  let [row, count] = [0, 0];
  for (let at = 0; at < definitions.length; at++) {
    if (repetitions[at] <= repetition && definitions[at] >= definition) {
      const isPresent = definitions[at] >= part.defined;
      if (isPresent) setBit(validity, row);
      places[row++] = part.kind !== 'leaf' ? count : isPresent ? count++ : -1;
    }
    if (part.kind === 'list' && repetitions[at] <= repetition + 1 && definitions[at] > part.defined) count++;
  }
  if (row !== length || (part.kind === 'leaf' && count !== values.length))
    throw damaged('the parts of a nested column disagree');
  places[length] = count;
  if (part.kind === 'struct') {
    const fields = part.fields.map((field) => assemble(field, leaves, { repetition, definition }, length));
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
  const builder = createBuilder(dataType);
  builder.appendRows(values, places.subarray(0, length), true);
  return builder.finish();
}

/** Like a ColumnCursor, for a column of several leaves. */
export class NestedCursor {
  private readonly cursors: readonly ColumnCursor[];
  private load: (() => Column) | undefined;
  private whole: Column | undefined;
  private taken = 0;

  constructor(
    heap: Heap,
    private readonly format: NestedFormat,
    private readonly dataType: DataType,
  ) {
    this.cursors = format.leaves.map((leaf) => new ColumnCursor(heap, leaf.format, leaf.dataType));
  }

  open(descriptor: number, chunks: readonly ChunkLocation[], rows: number): void {
    this.whole = undefined;
    this.taken = 0;
    this.load = () => {
      const leaves = this.cursors.map((cursor, at) => {
        cursor.open(descriptor, [chunks[at]], chunks[at].entries);
        return readLeaf(cursor, this.format.leaves[at].dataType, chunks[at].entries);
      });
      return assemble(this.format.root, leaves, { repetition: 0, definition: 0 }, rows);
    };
  }

  read(rows: number): Column {
    const builder = createBuilder(this.dataType);
    builder.appendRows((this.whole ??= this.load!()), rowRange(this.taken, (this.taken += rows)));
    return builder.finish();
  }
}
