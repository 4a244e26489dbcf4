import { closeSync } from 'node:fs';
import { BATCH_ROWS } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { STRING, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { openUnchanged, readRange } from '../../../common/files.js';
import { ColumnCursor } from '../decode/cursor.js';
import { CompactReader } from '../metadata/compact-reader.js';
import { readPageHeader } from '../metadata/thrift.js';
import { Heap } from '../../../columnar/wasm/heap.js';
import type { ChunkFacts } from './chunk-facts.js';

const DICTIONARY_HEADER_LIMIT = 64;

/** The size of a chunk's dictionary, from the page's header alone. */
export function peekAtDictionary(facts: ChunkFacts): { entries: number; bytes: number } | undefined {
  const chunk = facts.stored?.chunk;
  if (!chunk || chunk.dictionaryPages === 'none') return undefined;
  return peek(facts, (descriptor) => {
    const { start, length } = chunk.location;
    const bytes = readRange(descriptor, start, Math.min(length, DICTIONARY_HEADER_LIMIT));
    const header = readPageHeader(new CompactReader(bytes, 0, bytes.length));
    const entries = header.dictionary_page_header?.num_values ?? 0;
    return entries > 0 ? { entries, bytes: header.uncompressed_page_size } : undefined;
  });
}

/** The values of a chunk's first batch, without the nulls, in a form that `===` compares. */
export function peekAtValues(facts: ChunkFacts, dataType: DataType): Value[] | undefined {
  return peek(facts, (descriptor) => {
    const { chunk, format } = facts.stored!;
    const heap = Heap.acquire();
    const cursor = new ColumnCursor(heap, format, dataType);
    cursor.open(descriptor, [chunk.location], facts.rows);
    const column = cursor.read(Math.min(facts.rows, BATCH_ROWS));
    const read = columnReader(dataType.kind === 'binary' ? STRING : dataType, column);
    const values = Array.from({ length: column.length }, (_, row) => read(row));
    heap.release();
    return values.filter((value) => value !== null);
  });
}

function peek<T>({ footer }: ChunkFacts, read: (descriptor: number) => T): T | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openUnchanged(footer.file);
    return read(descriptor);
  } catch {
    // An estimate can do without it, and a scan of the column will report the fault.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
