import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { functions as F } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();

describe('a function that gives one object again and again', () => {
  const ids = spark.range(0, 20_000, 1, 1);
  const row = { id: 0 };
  const filled = (id) => Object.assign(row, { id });
  function* each(rows) {
    for (const { id } of rows) yield filled(id);
  }
  async function* streamed(rows) {
    for await (const { id } of rows) yield filled(id);
  }

  test.each([
    ['map', () => ids.map(({ id }) => filled(id), 'id INT')],
    ['flatMap', () => ids.flatMap(({ id }) => [filled(id)], 'id INT')],
    ['mapPartitions', () => ids.mapPartitions(each, 'id INT')],
    ['async mapPartitions', () => ids.mapPartitions(streamed, 'id INT')],
    [
      'createDataFrame',
      () => spark.createDataFrame(each(Array.from({ length: 20_000 }, (_, id) => ({ id }))), 'id INT'),
    ],
    ['mapGroups', () => ids.groupByKey(({ id }) => id, 'int').mapGroups(filled, 'id INT')],
  ])('loses no row in %s', async (_, make) => {
    expect(await make().distinct().count()).toBe(20_000);
  });
});

describe('names of properties', () => {
  test.each(['nmae', 'Name', 'names', 'na_me'])('%s is not taken for a missing `name`', (key) => {
    expect(() => spark.createDataFrame([{ name: 'a' }, { [key]: 'b' }], 'name STRING')).toThrow(
      `Row 1 of the data has { ${key}: 'b' }, but STRUCT<name:STRING> takes \`name\`, not \`${key}\``,
    );
  });

  test('others may be missing or left out', async () => {
    const rows = [
      { line1: 'a', mid: 1 },
      { line2: null, Line2: 'b', min: 2 },
    ];
    const df = spark.createDataFrame(rows, 'line2 STRING, min INT');
    expect(await df.collectArrays()).toEqual([
      [null, null],
      [null, 2],
    ]);
  });

  test('are checked in the results of functions', async () => {
    const ids = spark.range(4);
    await expect(ids.map(({ id }) => ({ userId: id }), 'user_id INT').collect()).rejects.toThrow(
      'not `userId`',
    );
    const reduced = ids.groupByKey(({ id }) => id % 2).reduceGroups((a, b) => ({ sum: a.id + b.id }));
    await expect(reduced.collect()).rejects.toThrow(/reduceGroups.*no `sum`/);
  });
});

test('createDataFrame takes null for no schema, and finds no type for bigints among fractions', async () => {
  expect(await spark.createDataFrame([{ a: 1 }], null).collect()).toEqual([{ a: 1 }]);
  expect(() => spark.createDataFrame([{ a: 1n }, { a: 1.5 }])).toThrow(/CANNOT_MERGE_TYPE.*Row 1.*`a`/);
});

describe('a job that finds columns', () => {
  function flagFile() {
    const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    return join(folder, 'flag');
  }
  const one = spark.range(0, 1, 1, 1);

  test.each([
    ['a sample', (f) => one.map(f)],
    ['a key', (f) => one.groupByKey(f).count()],
    ['an RDD', (f) => one.rdd.map(f).toDF()],
    ['a pivot', (f) => one.map(f, 'int').groupBy().pivot('value').agg(F.count('value'))],
  ])('for %s stops with its action, and starts over for another', async (_, make) => {
    const flag = flagFile();
    const df = make(async () => {
      if (existsSync(flag)) return 1;
      writeFileSync(flag, '');
      return new Promise(() => {});
    });
    const controller = new AbortController();
    const aborted = df.count(controller.signal);
    await vi.waitUntil(() => existsSync(flag), { timeout: 20_000 });
    const other = df.count();
    controller.abort(new Error('enough'));
    await expect(aborted).rejects.toThrow('enough');
    expect(await other).toBe(1);
  });

  test('runs again after it has failed', async () => {
    const flag = flagFile();
    const df = one.map(() => (existsSync(flag) ? 1 : null.x));
    await expect(df.count()).rejects.toThrow('FAILED_EXECUTE_UDF');
    writeFileSync(flag, '');
    expect(await df.count()).toBe(1);
  });
});

test("a user's function does not take the place of one that a method calls", async () => {
  const session = spark.newSession();
  for (const name of ['count', 'struct', 'to_json']) session.udf.register(name, () => 'mine', 'string');
  const ids = session.range(1);
  expect(await ids.toJSON().collect()).toEqual(['{"id":0}']);
  expect(
    await ids
      .groupByKey(({ id }) => id)
      .count()
      .collect(),
  ).toEqual([{ key: 0, count: 1 }]);
});
