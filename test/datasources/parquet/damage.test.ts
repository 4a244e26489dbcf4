import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batches, editFooter, everyType, newPath, open, rowsOf, write } from './support.js';

function saved(bytes, path = newPath()) {
  writeFileSync(path, bytes);
  return path;
}

test('what is no whole Parquet file is refused by name', async () => {
  const whole = readFileSync(await write('FROM range(100)'));
  for (const bytes of ['', 'PAR1', 'a,b\n1,2\n3,4\n5,6\n', whole.subarray(0, -1), whole.subarray(-12)]) {
    const path = saved(bytes);
    await expect(open(path)).rejects.toThrow(
      `[FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER] Cannot read ${path}`,
    );
  }
});

test('an encrypted file is unsupported', async () => {
  await expect(open(saved('PARE....\0\0\0\0PARE'))).rejects.toThrow(/UNSUPPORTED_FEATURE.*encrypted/);
});

test('a file that changed after it was opened is not read', async () => {
  const path = await write('SELECT 1');
  const table = await open(path);
  appendFileSync(path, 'more');
  await expect(rowsOf(table)).rejects.toThrow(/FAILED_READ_FILE.*has changed/);
});

test('a null that the footer denies is an error', async () => {
  const path = editFooter(await write('SELECT unnest([1, NULL]) AS a'), (footer) => {
    footer.row_groups[0].columns[0].meta_data.statistics.null_count = 0;
  });
  await expect(rowsOf(await open(path))).rejects.toThrow(/FAILED_READ_FILE.*`a`.*null/);
});

test('a wrong row count cannot make a count endless', async () => {
  const path = editFooter(await write('SELECT 1'), (footer) => (footer.row_groups[0].num_rows = 2 ** 50));
  await expect(open(path)).rejects.toThrow('CANNOT_READ_FILE_FOOTER');
});

/** Whether generated code could read the column without leaving its buffers. */
function isSound(column) {
  if (column.kind === 'fixed') return true;
  if (column.kind === 'dictionary') {
    return (
      isSound(column.dictionary) && column.codes.every((code) => code >= 0 && code < column.dictionary.length)
    );
  }
  return column.offsets.every(
    (offset, row) => offset >= (column.offsets[row - 1] ?? 0) && offset <= column.data.length,
  );
}

test.each([
  ['i', 'COMPRESSION uncompressed'],
  ['i', 'COMPRESSION uncompressed, PARQUET_VERSION V2'],
  ['i % 11', 'COMPRESSION uncompressed'],
  ['i', 'COMPRESSION snappy'],
  ['i % 11', 'COMPRESSION zstd'],
  ['i % 11', 'COMPRESSION gzip'],
])('a damaged copy gives sound batches or an error with its name (%s, %s)', async (n, options) => {
  const original = readFileSync(await write(everyType(100, n, 'i % 7 = 0'), options));
  const change = fc.tuple(
    fc.noBias(fc.nat(original.length - 1)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 255)),
  );
  const path = newPath();
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
    const bytes = Buffer.from(original);
    for (const [at, byte] of changes) bytes[at] = byte;
    try {
      const table = await open(saved(bytes, path));
      structuredClone(table.statistics);
      for await (const { columns } of batches(table)) if (!columns.every(isSound)) return false;
    } catch (error) {
      expect(error.errorClass).toMatch(/^(FAILED_READ_FILE\.|UNSUPPORTED_FEATURE|COLUMN_ALREADY_EXISTS)/);
      expect(error.message).toContain(path);
      expect(error.message).not.toMatch(/out of bounds|undefined|Invalid|Cannot read prop/);
    }
    return true;
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});
