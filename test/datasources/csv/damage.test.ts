import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { batchFromRows } from '../../../src/columnar/builder.js';
import { SparkError } from '../../../src/common/errors.js';
import { csvWriter } from '../../../src/datasources/csv/writer.js';
import * as T from '../../../src/types/data-type.js';
import { scratchFolder } from '../../support/files.js';
import { seeded } from '../../support/values.js';
import { csvReader } from './support.js';

const read = csvReader();
const { folder } = scratchFolder();
const types = [T.INT, T.STRING, T.DATE, T.decimalType(9, 2), T.TIMESTAMP];
const rows = Array.from({ length: 30 }, (_, i) => [
  i,
  i % 4 ? `é"${i},\n` : null,
  19_000 + i,
  i * 77,
  i * 1e12,
]);

function ownFile(name, options) {
  const fields = types.map((dataType, at) => ({ name: `c${at}`, dataType, nullable: true }));
  const writer = csvWriter.create(
    join(folder, name),
    fields,
    { header: 'true', ...options },
    { timeZone: 'UTC' },
  );
  writer.write(batchFromRows(types, rows));
  writer.close();
  return readFileSync(join(folder, name));
}

const damage = fc.oneof(
  fc.nat().map((at) => (bytes) => bytes.subarray(0, at % (bytes.length + 1))),
  fc
    .tuple(
      fc.nat(),
      fc.nat(20),
      fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...'",\n\\\0').map(Buffer.from)),
    )
    .map(([place, lost, added]) => (bytes) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]);
    }),
);
const ways = fc.constantFrom(
  { detect: true },
  { header: true, inferSchema: true },
  { types, maxSplitBytes: 300 },
  { types, header: true, multiLine: true, mode: 'FAILFAST' },
  { types, header: true, multiLine: true, mode: 'DROPMALFORMED' },
);

it.each([
  ['plain', {}],
  ['gzip', { compression: 'gzip' }],
  ['UTF-16', { encoding: 'UTF-16' }],
])('gives rows, or an error that names the file, for damaged %s', async (name, options) => {
  const bytes = ownFile(name, options);
  expect((await read(bytes, { detect: true })).rows).toHaveLength(rows.length);
  const survives = (damages, way) =>
    read(
      damages.reduce((copy, apply) => apply(copy), bytes),
      way,
    ).then(
      (result) => void expect(result.rows.length).toBeLessThan(rows.length * 3),
      (error) => {
        if (!(error instanceof SparkError)) throw error;
        expect(error.message).toContain('part-0.csv');
      },
    );
  const damages = fc.array(damage, { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(damages, ways, survives), { ...seeded, numRuns: 100 });
});

it('notices wherever gzip is cut short', async () => {
  const bytes = ownFile('cut', { compression: 'gzip' });
  for (let length = 2; length < bytes.length; length += 23) {
    await expect(read(bytes.subarray(0, length), { types })).rejects.toThrow(/part-0.csv.*cut short/);
  }
});

it('gives up on an unclosed quote long before the end of a huge file', async () => {
  const megabyte = gzipSync(`${'x'.repeat(1023)}\n`.repeat(1024));
  const huge = Buffer.concat([gzipSync('a\n"open\n'), ...Array(2000).fill(megabyte)]);
  await expect(read(huge, { types, multiLine: true })).rejects.toThrow(
    /Line 2 starts a row of more than 256 MB/,
  );
});
