import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatBatches, takeRows } from '../../src/columnar/batch-builder.js';
import { batchFromRows, createBuilder } from '../../src/columnar/builder.js';
import { encodeUtf8 } from '../../src/columnar/bytes.js';
import { Interner } from '../../src/columnar/interner.js';
import { batchToRows, columnReader } from '../../src/columnar/reader.js';
import { copyBatchTo } from '../../src/columnar/share.js';
import { STRING } from '../../src/types/data-type.js';
import { seeded, tables } from '../support/values.js';

test('values come back from a batch, and from a shared copy of it', () => {
  fc.assert(
    fc.property(tables, ({ types, rows }) => {
      const batch = batchFromRows(types, rows);
      expect(batchToRows(types, batch)).toEqual(rows);
      expect(
        batchToRows(
          types,
          copyBatchTo(batch, (bytes) => new SharedArrayBuffer(bytes)),
        ),
      ).toEqual(rows);
    }),
    seeded,
  );
});

test('taking rows and joining batches keeps values and nulls', () => {
  fc.assert(
    fc.property(tables, fc.array(fc.nat()), ({ types, rows }, picks) => {
      const batch = batchFromRows(types, rows);
      const chosen = rows.length === 0 ? [] : picks.map((pick) => pick % rows.length);
      const taken = takeRows(types, batch, Int32Array.from(chosen));
      const expected = [...chosen.map((row) => rows[row]), ...rows];
      expect(batchToRows(types, concatBatches(types, [taken, batch]))).toEqual(expected);
    }),
    seeded,
  );
});

test('a row of -1 is gathered as null, also from an empty column', () => {
  fc.assert(
    fc.property(tables, ({ types: [type], rows }) => {
      const chosen = [-1, ...rows.keys(), -1];
      const builder = createBuilder(type);
      builder.appendRows(batchFromRows([type], rows).columns[0], Int32Array.from(chosen), true);
      const read = columnReader(type, builder.finish());
      expect(chosen.map((_, row) => read(row))).toEqual([null, ...rows.map(([value]) => value), null]);
    }),
    seeded,
  );
});

test('the interner numbers distinct strings in order of arrival', () => {
  const interner = new Interner();
  const intern = (text) => interner.intern(encodeUtf8(`<${text}>`), 1, text.length + 1);
  const words = Array.from({ length: 1000 }, (_, n) => 'x'.repeat(n % 7) + n);
  expect([...words, ...words].map(intern)).toEqual([...words.keys(), ...words.keys()]);
  const read = columnReader(STRING, interner.finish());
  expect(words.map((_, entry) => read(entry))).toEqual(words);
  expect(intern('fresh')).toBe(0);
});
