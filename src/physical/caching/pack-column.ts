import { privateMemory } from '../../columnar/allocate.js';
import { rowRange } from '../../columnar/batch-builder.js';
import { createBuilder } from '../../columnar/builder.js';
import { layoutOf, wordsPerRow, type Column } from '../../columnar/column.js';
import { copyColumnTo } from '../../columnar/share.js';
import type { GroupFacts } from '../../datasources/row-groups/facts.js';
import { narrowed, type NarrowColumn } from '../../datasources/sieve/narrow.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import type { DictionaryCoder } from './dictionary-coder.js';
import { factsOf } from './summary.js';

export interface PackedColumn {
  readonly column: Column | NarrowColumn;
  readonly facts: GroupFacts;
}

/** The form in which a column is cached. Its buffers are its own and hold nothing else. */
export function packColumn(
  type: DataType,
  given: Column,
  isLent: boolean,
  coder?: DictionaryCoder,
): PackedColumn {
  const coded = coder?.encode(given);
  if (coded) {
    const column = narrowed(coded, 4, 0, coded.dictionary.length - 1) ?? coded;
    return { column, facts: factsOf(type, coded) };
  }
  const isFlat = given.kind === 'fixed' || (given.kind === 'bytes' && given.offsets[0] === 0);
  const isRebuilt = !isFlat && (isLent || given.kind === 'dictionary');
  const plain = withoutSlack(type, isRebuilt ? rebuilt(type, given) : given);
  const facts = factsOf(type, plain);
  const layout = layoutOf(type);
  const narrow =
    facts.bounds && (layout === 'int32' || layout === 'int64')
      ? narrowed(plain, layout === 'int32' ? 4 : 8, facts.bounds.min as Exact, facts.bounds.max as Exact)
      : undefined;
  return { column: narrow ?? (isLent && isFlat ? copyColumnTo(plain, privateMemory) : plain), facts };
}

function rebuilt(type: DataType, column: Column): Column {
  const builder = createBuilder(type);
  builder.appendRows(column, rowRange(0, column.length));
  return builder.finish();
}

function withoutSlack(type: DataType, column: Column): Column {
  const { length } = column;
  if (column.kind === 'fixed')
    return { ...column, values: column.values.subarray(0, length * wordsPerRow(layoutOf(type))) };
  if (column.kind !== 'bytes') return column;
  const { offsets, data } = column;
  return { ...column, offsets: offsets.subarray(0, length + 1), data: data.subarray(0, offsets[length]) };
}
