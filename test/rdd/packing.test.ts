import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, PAGE_BYTES, unpack } from '../../src/rdd/packing.js';
import { sharedMemory } from '../../src/rdd/shared-memory.js';
import { ChunkWriter, readChunks } from '../../src/rdd/storage/stored-chunks.js';
import { encode } from './fixtures/operations.js';

const bytesOf = ({ pages }) => pages.reduce((sum, page) => sum + page.length, 0);

test('a value comes back as structured cloning would give it', () => {
  const values = fc.anything({ withTypedArray: true, withMap: true, withSet: true, withBigInt: true });
  const property = fc.property(values, (value) => {
    expect(unpack(pack(value))).toEqual(structuredClone(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('views of every width are aligned, and their source stays usable', () => {
  const bytes = Buffer.from('a pooled buffer');
  const views = [
    bytes.subarray(1, 4),
    new BigInt64Array([-1n]),
    new Int16Array(0),
    new DataView(new ArrayBuffer(3)),
  ];
  const copies = unpack(pack(views));
  expect(copies).toEqual([new Uint8Array([32, 112, 111]), ...views.slice(1)]);
  expect(copies.map((view) => view.byteOffset % 8)).toEqual([0, 0, 0, 0]);
  expect(bytes.toString()).toBe('a pooled buffer');
});

test('a small view does not take its large buffer along', () => {
  for (const buffer of [new ArrayBuffer(PAGE_BYTES), sharedMemory(PAGE_BYTES)]) {
    expect(bytesOf(pack(new Int32Array(buffer, 400, 10)))).toBeLessThan(100);
  }
});

test('a large view of shared memory is not copied', () => {
  const original = new Int32Array(sharedMemory(400), 8);
  unpack(pack({ original })).original[0] = 9;
  expect(original[0]).toBe(9);
});

test('a shuffle stores once what its chunks have in common', () => {
  const writer = new ChunkWriter(1, Infinity, '');
  for (const { chunk } of encode.run({ chunks: 10, bytes: PAGE_BYTES })) writer.write(0, chunk);
  const output = writer.finish();
  const chunks = [...readChunks(output, 0)];
  expect(bytesOf(output)).toBeLessThan(2 * PAGE_BYTES);
  expect(chunks.map(({ dictionary }) => dictionary.data.at(-1))).toEqual(Array(10).fill(7));
  expect(chunks[9].dictionary).toBe(chunks[8].dictionary);
});
