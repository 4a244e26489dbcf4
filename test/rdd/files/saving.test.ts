import fs, { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { recordText } from '../../../src/rdd/records/files/record-text.js';
import { scratchFolder } from '../../support/files.js';
import { masters, testContext, upTo } from '../api/support.js';

const { folder } = scratchFolder();
const newTarget = () => join(mkdtempSync(join(folder, 'case-')), 'out');
const leftBeside = (target) => readdirSync(dirname(target));

it.each([
  ['a\tb', 'a\tb'],
  [1.5, '1.5'],
  [2n ** 64n, '18446744073709551616'],
  [null, 'null'],
  [undefined, 'undefined'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [['a', 1], '["a",1]'],
  [{ a: 1n, b: NaN, c: new Set([1]), d: Buffer.of(2) }, '{"a":"1","b":"NaN","c":[1],"d":[2]}'],
  [new Map([['a', Float64Array.of(1)]]), '[["a",[1]]]'],
  [Object.create(null), '{}'],
  [{ toString: () => 'mine' }, 'mine'],
])('writes %o as %s', (record, text) => {
  expect(recordText(record)).toBe(text);
});

it('refuses to write a cycle as text', () => {
  const cycle = [];
  cycle.push(cycle);
  expect(() => recordText(cycle)).toThrow(/Map the records to strings/);
});

describe.each(masters)('saving on %s', (master) => {
  const sc = testContext(master);

  it('writes a file for each partition, and _SUCCESS', async () => {
    const target = join(newTarget(), 'deeper');
    await sc.parallelize(['é', ['a', 1]], 3).saveAsTextFile(target);
    const files = readdirSync(target).map((name) => [name, readFileSync(join(target, name), 'utf8')]);
    expect(Object.fromEntries(files)).toEqual({
      _SUCCESS: '',
      'part-00000': '',
      'part-00001': 'é\n',
      'part-00002': '["a",1]\n',
    });
    expect(leftBeside(target)).toEqual(['deeper']);
  });

  it('writes gzip that it reads again', async () => {
    const target = newTarget();
    const lines = upTo(40_000).map(String);
    await sc.parallelize(lines, 2).saveAsTextFile(target, { compression: 'gzip' });
    expect(String(gunzipSync(readFileSync(join(target, 'part-00001.gz'))))).toMatch(/^20000\n20001\n/);
    expect(await sc.textFile(target).collect()).toEqual(lines);
  });

  it.each(['none', 'gzip'])('leaves nothing of a failed job, with compression %s', async (compression) => {
    const target = newTarget();
    const failing = sc.range(0, 9000, 1, 3).map((n) => {
      if (n === 8000) throw new Error('bad record');
      return n;
    });
    await expect(failing.saveAsTextFile(target, { compression })).rejects.toThrow(/bad record/);
    expect(leftBeside(target)).toEqual([]);
  });

  it('leaves nothing of a cancelled job', async () => {
    const target = newTarget();
    const controller = new AbortController();
    const saving = sc.range(0, 1e12, 1, 2).saveAsObjectFile(target, controller.signal);
    await vi.waitUntil(() => readdirSync(dirname(target), { recursive: true }).length > 1, 20_000);
    expect(existsSync(target)).toBe(false);
    controller.abort(new Error('enough'));
    await expect(saving).rejects.toThrow('enough');
    expect(leftBeside(target)).toEqual([]);
  });

  it.each(master === 'inline' ? ['throws'] : ['throws', 'dies'])(
    'adds no duplicates when a task %s',
    async (fault) => {
      const target = newTarget();
      const marker = `${target}.failed`;
      const flaky = sc.range(0, 60_000, 1, 2).map((n) => {
        if (n !== 55_000 || existsSync(marker)) return n;
        writeFileSync(marker, '');
        if (fault === 'dies') process.exit(1);
        throw new Error('only once');
      });
      await flaky.saveAsTextFile(target);
      expect(leftBeside(target)).toEqual(['out', 'out.failed']);
      expect(readdirSync(target)).toEqual(['_SUCCESS', 'part-00000', 'part-00001']);
      expect((await sc.textFile(target).collect()).join()).toBe(upTo(60_000).join());
    },
  );

  it('reports what it reads and writes', async () => {
    const totals = { bytesRead: 0, recordsRead: 0, bytesWritten: 0, recordsWritten: 0 };
    const source = newTarget();
    writeFileSync(source, 'a\r\nb\r\nc\r\n');
    sc.addSparkListener({
      onTaskEnd: ({ metrics }) => Object.keys(totals).forEach((key) => (totals[key] += metrics[key])),
    });
    await sc.textFile(source, 2).saveAsTextFile(newTarget());
    expect(totals).toEqual({ bytesRead: 9, recordsRead: 3, bytesWritten: 6, recordsWritten: 3 });
  });
});

describe('a save that cannot succeed', () => {
  const sc = testContext('inline');

  it('refuses a path that exists, or that appears during the job', async () => {
    const target = newTarget();
    const refusal = { errorClass: 'PATH_ALREADY_EXISTS' };
    const saving = sc.parallelize([1]).saveAsTextFile(target);
    mkdirSync(target);
    await expect(saving).rejects.toMatchObject(refusal);
    await expect(sc.parallelize([1]).saveAsObjectFile(target)).rejects.toMatchObject(refusal);
    expect(readdirSync(dirname(target), { recursive: true })).toEqual(['out']);
  });

  it('says that the disk is full', async () => {
    const target = newTarget();
    const write = vi.spyOn(fs, 'writeSync').mockImplementation(() => {
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      write.mockRestore();
      syncBuiltinESMExports();
    });
    await expect(sc.parallelize([1]).saveAsTextFile(target)).rejects.toThrow(`${target}. The disk is full.`);
    expect(leftBeside(target)).toEqual([]);
  });

  it('checks its arguments', async () => {
    const rdd = sc.parallelize([1]);
    await expect(rdd.saveAsTextFile(newTarget(), { compression: 'lz4' })).rejects.toThrow(/'gzip' or 'none'/);
    await expect(rdd.saveAsTextFile('s3://bucket/out')).rejects.toThrow(/writing to s3:/);
    await expect(rdd.saveAsTextFile('')).rejects.toThrow(/path is empty/);
  });
});
