import {
  bytesEqual,
  compareBytes,
  decodeUtf8,
  encodeUtf8,
  viewOf,
  viewsEqual,
} from '../../columnar/bytes.js';
import { codesOf, entriesOf, getBit } from '../../columnar/column.js';
import { EntryMemo, EntryValues } from '../../columnar/entry-memo.js';
import { digestBytes, digestWord, finishHash, mixHash } from '../../columnar/hash.js';
import { Interner } from '../../columnar/interner.js';
import { Lookahead } from '../../columnar/join-lookahead.js';
import { keyEncoder } from '../../columnar/key-bytes.js';
import { columnReader } from '../../columnar/reader.js';
import { countBits, doubleWord, readWords, wordOf } from '../../columnar/words.js';
import { SparkError } from '../../common/errors.js';
import { implementCast } from '../../functions/cast/implement.js';
import { implementCall } from '../../functions/registry.js';
import { OpenUdf } from '../../functions/user/scalar.js';
import { compareStrings, valueComparator } from '../../types/ordering.js';
import { GroupOutput } from './group-output.js';
import { RowOutput } from './row-output.js';

function copyOfBytes(data: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(data.subarray(start, end));
}

function internAll(values: readonly (string | Uint8Array)[]): Interner {
  const interner = new Interner();
  for (const value of values) {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
    interner.intern(bytes, 0, bytes.length);
  }
  return interner;
}

function* orOneNull<Item>(items: Iterable<Item>): Generator<Item | null> {
  let isEmpty = true;
  for (const item of items) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty) yield null;
}

function tooManyRows(): SparkError {
  return new SparkError(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A subquery that is used as a value gave more than one row. Aggregate its rows, or test them with IN.',
  );
}

/** Everything that generated code can call. */
export const runtime = {
  NO_BYTES: new Uint8Array(0),
  EntryMemo,
  EntryValues,
  GroupOutput,
  Lookahead,
  OpenUdf,
  RowOutput,
  bytesEqual,
  viewOf,
  viewsEqual,
  codesOf,
  columnReader,
  compareBytes,
  compareStrings,
  copyOfBytes,
  countBits,
  decodeUtf8,
  digestBytes,
  digestWord,
  doubleWord,
  encodeUtf8,
  entriesOf,
  finishHash,
  getBit,
  implementCall,
  implementCast,
  internAll,
  keyEncoder,
  mixHash,
  orOneNull,
  readWords,
  tooManyRows,
  valueComparator,
  wordOf,
};

export type Runtime = typeof runtime;
