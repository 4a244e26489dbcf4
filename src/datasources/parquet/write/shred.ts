/** Takes a column apart into leaves, each with Parquet's repetition and definition levels. */
import {
  isNullAt,
  layoutOf,
  type Column,
  type ListColumn,
  type StructColumn,
} from '../../../columnar/column.js';
import { shapeOf } from '../../../columnar/nested.js';
import type { DataType } from '../../../types/data-type.js';

/** One entry for each value, null or empty list. `rows` is -1 where the entry has ended at a higher node. */
interface Entries {
  readonly rows: Int32Array;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly maxRepetition: number;
  readonly maxDefinition: number;
}

export interface ShreddedLeaf {
  readonly column: Column;
  /** The rows of `column` that are written: one for each entry that is a value. */
  readonly rows: Int32Array;
  readonly entries: number;
  readonly repetitions?: Uint8Array;
  /** Absent if every entry is a value. */
  readonly definitions?: Uint8Array;
}

function leafOf(column: Column, { rows, repetitions, definitions }: Entries): ShreddedLeaf {
  const present = new Int32Array(rows.length);
  let count = 0;
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) present[count++] = rows[at];
  return {
    column,
    rows: present.subarray(0, count),
    entries: rows.length,
    repetitions,
    definitions: count < rows.length ? definitions : undefined,
  };
}

function withoutNulls(column: Column, entries: Entries): Entries {
  const rows = entries.rows.slice();
  const definitions = entries.definitions.slice();
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] >= 0 && isNullAt(column, rows[at])) rows[at] = -1;
    if (rows[at] >= 0) definitions[at]++;
  }
  return { ...entries, rows, definitions, maxDefinition: entries.maxDefinition + 1 };
}

function elementsOf({ offsets }: ListColumn, lists: Entries): Entries {
  const sizeOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  let length = 0;
  for (let list = 0; list < lists.rows.length; list++) length += Math.max(1, sizeOf(lists.rows[list]));
  const maxRepetition = lists.maxRepetition + 1;
  const rows = new Int32Array(length).fill(-1);
  const repetitions = new Uint8Array(length).fill(maxRepetition);
  const definitions = new Uint8Array(length).fill(lists.maxDefinition + 1);
  for (let list = 0, at = 0; list < lists.rows.length; list++) {
    const size = sizeOf(lists.rows[list]);
    repetitions[at] = lists.repetitions[list];
    if (size === 0) definitions[at++] = lists.definitions[list];
    for (let element = 0; element < size; element++) rows[at++] = offsets[lists.rows[list]] + element;
  }
  return { rows, repetitions, definitions, maxRepetition, maxDefinition: lists.maxDefinition + 1 };
}

function leavesOf(type: DataType, column: Column, above: Entries, isRequired = false): ShreddedLeaf[] {
  const entries = isRequired ? above : withoutNulls(column, above);
  if (layoutOf(type) !== 'nested') return [leafOf(column, entries)];
  const shape = shapeOf(type);
  if ('fields' in shape)
    return shape.fields.flatMap((field, at) => leavesOf(field, (column as StructColumn).fields[at], entries));
  const { elements } = column as ListColumn;
  const inner = elementsOf(column as ListColumn, entries);
  if (type.kind !== 'map') return leavesOf(shape.element, elements, inner);
  const [keys, values] = (elements as StructColumn).fields;
  return [...leavesOf(type.key, keys, inner, true), ...leavesOf(type.value, values, inner)];
}

export function shred(type: DataType, column: Column, rows: Int32Array): ShreddedLeaf[] {
  if (layoutOf(type) !== 'nested' && !column.validity) return [{ column, rows, entries: rows.length }];
  const zeros = new Uint8Array(rows.length);
  return leavesOf(type, column, {
    rows,
    repetitions: zeros,
    definitions: zeros,
    maxRepetition: 0,
    maxDefinition: 0,
  });
}
