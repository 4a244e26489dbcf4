import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { bytesOf, imageOf, parcelOf } from '../../../src/cluster/files/image.js';
import { readValueFile, writeValueFile } from '../../../src/cluster/files/value-file.js';
import { PAGE_BYTES, unpack } from '../../../src/rdd/packing.js';

describe('a value in a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const odd = new Uint8Array([9, 1, 2, 3, 9]).subarray(1, 4);
  const value = { odd, again: odd, none: new Int32Array(0), map: new Map([[1n, new Float64Array([0.5])]]) };

  it('comes back in shared memory, from a file or from bytes', () => {
    const file = writeValueFile(join(folder, 'new', 'a'), imageOf(value), { digest: true });
    for (const parcel of [readValueFile(file), parcelOf(bytesOf(imageOf(value)))]) {
      const read = unpack(parcel) as typeof value;
      expect([[...read.odd], read.none.length, read.map.get(1n)![0]]).toEqual([[1, 2, 3], 0, 0.5]);
      expect(read.again).toBe(read.odd);
      expect(read.odd.buffer).toBeInstanceOf(SharedArrayBuffer);
    }
  });

  it('may have several pages and thousands of arrays', () => {
    const arrays = Array.from({ length: 1500 }, (_, at) =>
      new Uint8Array(at === 700 ? PAGE_BYTES : 3).fill(at),
    );
    const read = unpack(readValueFile(writeValueFile(join(folder, 'b'), imageOf(arrays)))) as Uint8Array[];
    expect(read.map((array) => [array.length, array.at(-1)])).toEqual(arrays.map((a) => [a.length, a[0]]));
  });

  it('is refused when it has changed, is short or is missing', () => {
    const file = writeValueFile(join(folder, 'c'), imageOf(value), { digest: true });
    const bytes = readFileSync(file.path);
    bytes[41] ^= 1;
    writeFileSync(file.path, bytes);
    expect(() => readValueFile(file)).toThrow('has changed');
    truncateSync(file.path, 48);
    expect(() => readValueFile(file)).toThrow('shorter');
    rmSync(file.path);
    expect(() => readValueFile(file)).toThrow(/ENOENT.*spark.cluster.sharedDir/);
  });

  it('does not bring back the folder of an application that has ended', () => {
    expect(() => writeValueFile(join(folder, 'gone', 'scope', 'd'), imageOf(1))).toThrow('cannot be written');
  });
});
