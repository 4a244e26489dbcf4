import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { batchToRows } from '../../src/columnar/reader.js';
import { lastingFolder } from '../support/files.js';
import { batches, open } from './scanning.js';

const { write } = lastingFolder();

/** For a longer search: DAMAGED_COPIES=20000 npx vitest run --project unit --testTimeout=0 damage */
const COPIES = Number(process.env.DAMAGED_COPIES ?? 50);
const ERROR_CLASSES = /^(FAILED_READ_FILE\.|UNSUPPORTED_FEATURE|COLUMN_ALREADY_EXISTS|PARQUET_TYPE_ILLEGAL)/;
const ACCIDENTS =
  /out of bounds|outside the bounds|undefined|Invalid|Cannot read prop|Cannot convert|allocation|is not/;

/** Whether generated code could read `rows` rows of the column without leaving its buffers. */
function isSound(column, rows) {
  if (column.length !== rows) return false;
  if (column.kind === 'fixed') return true;
  if (column.kind === 'struct') return column.fields.every((field) => isSound(field, rows));
  if (column.kind === 'dictionary') {
    const { dictionary, codes } = column;
    return (
      isSound(dictionary, dictionary.length) && codes.every((code) => code >= 0 && code < dictionary.length)
    );
  }
  const { offsets, data, elements } = column;
  const isInside = (offset, row) => offset >= (offsets[row - 1] ?? 0) && offset <= (data ?? elements).length;
  return offsets.subarray(0, rows + 1).every(isInside) && (!elements || isSound(elements, elements.length));
}

function damages(size) {
  const place = fc.noBias(
    fc.oneof(fc.nat(size - 1), fc.integer({ min: Math.max(0, size - 1500), max: size - 1 })),
  );
  const byte = fc.oneof(fc.noBias(fc.nat(255)), fc.constantFrom(0, 127, 128, 255));
  const length = fc.oneof({ weight: 4, arbitrary: fc.constant(1) }, { weight: 1, arbitrary: fc.nat(12) });
  const action = fc.constantFrom(...Array(12).fill('overwrite'), 'remove', 'cut');
  return fc.array(fc.record({ place, byte, length, action: fc.noBias(action) }), {
    minLength: 1,
    maxLength: 3,
  });
}

function damaged(original, changes) {
  return changes.reduce((bytes, { place, byte, length, action }) => {
    const [start, end] = [place, place + length].map((at) => Math.min(at, bytes.length));
    if (action === 'overwrite') return bytes.fill(byte, start, end);
    return Buffer.concat([bytes.subarray(0, start), bytes.subarray(action === 'cut' ? bytes.length : end)]);
  }, Buffer.from(original));
}

/** Each damaged copy of a file must give sound batches, or an error that names it and is no accident. */
export function checkDamagedCopies(source, original, request = {}) {
  const property = fc.asyncProperty(damages(original.length), async (changes) => {
    const path = write('copy', damaged(original, changes));
    try {
      const table = await open(source, path);
      structuredClone(table.statistics);
      const types = table.schema.map(({ dataType }) => dataType);
      for await (const batch of batches(table, request)) {
        if (!batch.columns.every((column) => isSound(column, batch.length))) return false;
        batchToRows(types, { ...batch, length: Math.min(batch.length, 100) });
      }
    } catch (error) {
      expect(`${error.errorClass} ${error.message}`).toMatch(ERROR_CLASSES);
      expect(error.message).toContain(path);
      expect(error.message).not.toMatch(ACCIDENTS);
    } finally {
      rmSync(path);
    }
    return true;
  });
  return fc.assert(property, { seed: 4, numRuns: COPIES });
}
