import type { DataType } from '../types/data-type.js';
import { allocateInts, allocateValues, privateMemory, type Allocator } from './allocate.js';
import { checkColumnBytes, createBuilder } from './builder.js';
import { CodeMerger } from './code-merger.js';
import {
  bitmapBytes,
  identityCodes,
  layoutOf,
  wordsPerRow,
  type BytesColumn,
  type Column,
  type FixedColumn,
  type FixedLayout,
} from './column.js';
import { copyMemory, gatherBytes, gatherOffsets } from './gather.js';
import { copyColumnTo } from './share.js';

/** The rows of all parts, copied once into memory from `allocate`. Strings with few values stay codes. */
export function concatColumn(type: DataType, parts: readonly Column[], allocate = privateMemory): Column {
  if (parts.length === 1 && allocate === privateMemory) return parts[0];
  const layout = layoutOf(type);
  if (layout === 'nested') {
    const builder = createBuilder(type);
    for (const part of parts) builder.appendRows(part, allRows(part));
    return allocate === privateMemory ? builder.finish() : copyColumnTo(builder.finish(), allocate);
  }
  const length = parts.reduce((rows, part) => rows + part.length, 0);
  const hasNulls = parts.some(({ validity }) => validity);
  const validity = hasNulls ? concatBits(parts, (part) => part.validity, length, allocate) : null;
  if (layout !== 'bytes') {
    return { kind: 'fixed', length, validity, values: concatValues(layout, parts, length, allocate) };
  }
  const coded = concatCodes(parts, length, allocate);
  if (coded) return { kind: 'dictionary', length, validity, ...coded };
  return { kind: 'bytes', length, validity, ...concatBytes(parts, length, allocate) };
}

function allRows({ length }: Column): Int32Array {
  return identityCodes(length).subarray(0, length);
}

/** A part without a bitmap has all its bits set. */
function concatBits(
  parts: readonly Column[],
  bitsOf: (part: Column) => Uint8Array | null,
  length: number,
  allocate: Allocator,
): Uint8Array {
  // A byte of a part can straddle two of these.
  const target = new Uint8Array(allocate(bitmapBytes(length) + 1));
  let at = 0;
  for (const part of parts) {
    const bits = bitsOf(part);
    for (let row = 0; row < part.length; row += 8) {
      const byte = (bits ? bits[row >> 3] : 0xff) & (0xff >> Math.max(0, row + 8 - part.length));
      const shifted = byte << (at & 7);
      target[(at + row) >> 3] |= shifted;
      target[((at + row) >> 3) + 1] |= shifted >> 8;
    }
    at += part.length;
  }
  return target;
}

function concatValues(
  layout: FixedLayout,
  parts: readonly Column[],
  length: number,
  allocate: Allocator,
): FixedColumn['values'] {
  if (layout === 'bits')
    return concatBits(parts, (part) => (part as FixedColumn).values as Uint8Array, length, allocate);
  const target = allocateValues(layout, length, allocate);
  let at = 0;
  for (const part of parts) {
    const count = part.length * wordsPerRow(layout);
    copyMemory((part as FixedColumn).values, 0, count, target, at);
    at += count;
  }
  return target;
}

function concatCodes(
  parts: readonly Column[],
  length: number,
  allocate: Allocator,
): { codes: Int32Array; dictionary: BytesColumn } | undefined {
  if (length === 0 || parts.some(({ kind }) => kind !== 'dictionary')) return undefined;
  const merger = new CodeMerger();
  const codes = allocateInts(length, allocate);
  let at = 0;
  for (const part of parts) {
    if (!merger.translate(part, allRows(part), codes, at)) return undefined;
    at += part.length;
  }
  return { codes, dictionary: merger.dictionary() };
}

function concatBytes(
  parts: readonly Column[],
  length: number,
  allocate: Allocator,
): { offsets: Int32Array; data: Uint8Array } {
  const offsets = allocateInts(length + 1, allocate);
  let at = 0;
  for (const part of parts) {
    if (isBlank(part)) offsets.fill(offsets[at], at + 1, at + 1 + part.length);
    else checkColumnBytes(gatherOffsets(part, allRows(part), offsets, at));
    at += part.length;
  }
  const data = new Uint8Array(allocate(offsets[length]));
  at = 0;
  for (const part of parts) {
    if (!isBlank(part)) gatherBytes(part, allRows(part), data, offsets[at]);
    at += part.length;
  }
  return { offsets, data };
}

/** A dictionary is empty when all rows are null. */
function isBlank(part: Column): boolean {
  return part.kind === 'dictionary' && part.dictionary.length === 0;
}
