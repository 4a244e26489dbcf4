import { tableFromArrays } from 'apache-arrow';
import { describe, expect, it } from 'vitest';
import { testSession } from '../support/sessions.js';

const spark = testSession();

let count = 0;
/** A DataFrame of a source with this reader. */
function reading(reader) {
  const name = `source${++count}`;
  spark.dataSource.register({ name, open: () => reader });
  return spark.read.format(name).load();
}

describe('what a source is told', () => {
  const scans = [];
  const recording = (schema) =>
    reading({
      schema,
      partitions: (scan) => (scans.push(scan), []),
      read: () => [],
    });

  it('has the columns and the filters', async () => {
    const frame = recording('a INT, b STRING, c DATE, d DOUBLE');
    await frame.where("a > 3 AND (b IN ('x', 'y') OR c = DATE '2024-02-29')").select('b').collect();
    expect(scans.at(-1).columns).toEqual(['a', 'b', 'c']);
    expect(scans.at(-1).filters).toContainEqual({ kind: 'compare', column: 'a', operator: '>', value: 3 });
    expect(scans.at(-1).filters).toContainEqual({
      kind: 'or',
      filters: [
        { kind: 'in', column: 'b', values: ['x', 'y'] },
        { kind: 'compare', column: 'c', operator: '=', value: new Date('2024-02-29') },
      ],
    });
  });

  it('leaves out a filter whose value would be rounded', async () => {
    const frame = recording('t TIMESTAMP, n BIGINT');
    await frame.where("t < TIMESTAMP '2024-01-01 00:00:00.0005' AND n < 9007199254740993").collect();
    expect(scans.at(-1).filters.filter(({ kind }) => kind === 'compare')).toEqual([]);
  });

  it('has a limit only where the first rows will do', async () => {
    const frame = recording('a INT');
    const limitOf = async (query) => (await query.collect(), scans.at(-1).limit);
    expect(await limitOf(frame.selectExpr('a + 1').limit(5))).toBe(5);
    expect(await limitOf(frame.where('a > 1').limit(5))).toBeUndefined();
    expect(await limitOf(frame.orderBy('a').limit(5))).toBeUndefined();
    expect(await limitOf(frame.distinct().limit(5))).toBeUndefined();
  });
});

describe('what a source gives', () => {
  it('is read by partition on the threads, with the variables that it uses', async () => {
    const size = 20_000;
    const frame = reading({
      schema: 'n INT',
      partitions: () => [0, 1, 2],
      *read(partition) {
        for (let n = 0; n < size; n++) yield { n: partition * size + n };
      },
    });
    expect(await frame.selectExpr('count(*)', 'max(n)').collectArrays()).toEqual([[60_000, 59_999]]);
  });

  it('may be rows, arrays of rows or Arrow data', async () => {
    const frame = reading({
      schema: 'n INT, x DOUBLE',
      async *read() {
        yield { n: 1 };
        yield [{ n: 2, x: 0.5, other: true }];
        yield tableFromArrays({ x: Float64Array.of(1.5), n: Int32Array.of(3) });
      },
    });
    expect(await frame.collectArrays()).toEqual([
      [1, null],
      [2, 0.5],
      [3, 1.5],
    ]);
  });

  it('may have every type, as collect() gives it', async () => {
    const all =
      await spark.sql(`SELECT true a, 1Y b, 2S c, 3L d, 1.5F e, 1.25 f, X'00ff' g, DATE '1969-12-31' h,
      TIMESTAMP '2024-02-29 01:02:03.004' i, TIMESTAMP_NTZ '2024-02-29 01:02:03' j, INTERVAL '1-2' YEAR TO MONTH k,
      INTERVAL '3 04' DAY TO HOUR l, array(1, NULL) m, map(1, 'x') n, named_struct('p', array(2.5D)) o`);
    const rows = await all.collect();
    const schema = (await all.schema()).fields.map(({ name, dataType }) => `${name} ${dataType}`).join();
    expect(await reading({ schema, read: () => rows }).collectText()).toEqual(await all.collectText());
  });

  it('need not end when the query has a limit', async () => {
    const frame = reading({
      schema: 'n INT',
      *read() {
        for (let n = 0; ; n++) yield { n };
      },
    });
    expect(await frame.where('n > 10').limit(2).collectArrays()).toEqual([[11], [12]]);
  });

  it.each([
    [{ n: 1.5 }, /source\d+` gave 1.5, but INT takes a whole number of 32 bits \(at `n`\)/],
    [{ n: 1, tags: ['a', 2] }, /gave 2, but STRING takes a string \(at `tags\[1\]`\)/],
    [7, /must be an object/],
  ])('names a value that does not fit: %j', async (row, message) => {
    const frame = reading({ schema: 'n INT, tags ARRAY<STRING>', read: () => [row] });
    await expect(frame.collect()).rejects.toThrow(message);
  });

  it('names the source whose code fails', async () => {
    const frame = reading({
      schema: 'n INT',
      read() {
        throw new Error('no route');
      },
    });
    await expect(frame.collect()).rejects.toThrow(/source\d+` failed: no route/);
  });
});

describe('registering', () => {
  const stored = new Map();
  spark.dataSource.register({
    name: 'shelf',
    open({ paths, options }) {
      const rows = stored.get(paths[0]) ?? [{ id: Number(options.seed) }];
      return { schema: 'id BIGINT', rowCount: rows.length, read: () => rows };
    },
    async save({ paths, mode, rows }) {
      const kept = mode === 'append' ? [...stored.get(paths[0])] : [];
      for await (const row of rows) kept.push(row);
      stored.set(paths[0], kept);
    },
  });

  it('serves USING, SQL on a path and df.write', async () => {
    spark.sql('CREATE TEMPORARY VIEW seeded USING Shelf OPTIONS (SEED 7)');
    await spark.table('seeded').write.format('shelf').save('top');
    await spark.range(1).write.format('shelf').mode('append').save('top');
    expect(await spark.sql('SELECT * FROM shelf.`top`').collectArrays()).toEqual([[7], [0]]);
  });

  it('refuses a built-in name, and suggests a registered one', async () => {
    expect(() => spark.dataSource.register({ name: 'CSV', open() {} })).toThrow(/built-in/);
    await expect(spark.read.format('shelv').load().collect()).rejects.toThrow(/shelf/);
  });

  it('refuses a schema that is not the source’s', async () => {
    await expect(spark.read.format('shelf').schema('id STRING').load().collect()).rejects.toThrow(
      /struct<id:bigint>/,
    );
  });
});

it('takes a format of files with a schema and no path for an empty table', async () => {
  spark.sql('CREATE TEMPORARY VIEW nothing (n INT) USING parquet');
  expect(await spark.table('nothing').count()).toBe(0);
  await expect(spark.read.format('parquet').load().count()).rejects.toThrow(/needs a path/);
});
