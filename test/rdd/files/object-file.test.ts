import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { listFiles } from '../../../src/common/files.js';
import { wholeFile } from '../../../src/common/text-files.js';
import { framed, readFrames } from '../../../src/rdd/records/files/object-format.js';
import { scratchFolder } from '../../support/files.js';
import { partitionsOf, testContext, upTo } from '../api/support.js';
import { version1Records } from './fixtures/version-1.js';

const { folder, write } = scratchFolder();
const sc = testContext('inline');

it('gives back the records that were saved', async () => {
  const target = join(folder, 'values');
  await sc.parallelize(version1Records, 30).saveAsObjectFile(target);
  expect(await sc.objectFile(target).collect()).toEqual(version1Records);
});

it('still reads version 1', async () => {
  const path = fileURLToPath(new URL('fixtures/version-1.objects', import.meta.url));
  expect(await sc.objectFile(path).collect()).toEqual(version1Records);
});

it('splits a large file between frames', async () => {
  const target = join(folder, 'large');
  await sc.range(0, 10_000, 1, 1).saveAsObjectFile(target);
  for (const count of [2, 7, 40]) {
    const partitions = await partitionsOf(sc.objectFile(target, count));
    expect(partitions.filter((records) => records.length > 0).length).toBeGreaterThan(1);
    expect(partitions.flat()).toEqual(upTo(10_000));
  }
});

it('notices any changed byte, any cut and any addition', async () => {
  const parts = [];
  for await (const bytes of framed([Buffer.from('first'), Buffer.from('second')])) parts.push(bytes);
  const sound = Buffer.concat(parts);
  const read = async (bytes) => {
    const [file] = await listFiles([write('frames', bytes)]);
    return [...readFrames(wholeFile(file), { bytesRead: 0 })].map(String);
  };
  expect(await read(sound)).toEqual(['first', 'second']);
  for (const at of upTo(sound.length)) {
    await expect(read(sound.subarray(0, at))).rejects.toThrow(/cut short/);
    await expect(read(sound.with(at, sound[at] ^ 1))).rejects.toThrow(/damaged|version|not written by/);
  }
  await expect(read(Buffer.concat([sound, sound]))).rejects.toThrow(/goes on after its end/);
  await expect(read(Buffer.concat(parts.toSpliced(1, 1)))).rejects.toThrow(/end marker/);
});

it('names a file that is not sound', async () => {
  await sc.parallelize([1, 2], 1).saveAsObjectFile(join(folder, 'sound'));
  const sound = readFileSync(join(folder, 'sound', 'part-00000'));
  const read = (name, content) => sc.objectFile(write(name, content)).collect();
  await expect(read('cut', sound.subarray(0, -12))).rejects.toThrow(/cut\. The object file is damaged/);
  await expect(read('empty', '')).rejects.toThrow(/empty\. The object file is damaged/);
  await expect(read('newer', sound.with(8, 2))).rejects.toThrow(/newer\. Its format has version 2/);
  await expect(read('text', 'hello\n')).rejects.toThrow(/text\. It was not written by saveAsObjectFile/);
  await expect(read('hadoop', 'SEQ\x06')).rejects.toThrow(/SequenceFile/);
});
