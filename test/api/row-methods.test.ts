import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { functions as F } from '../../src/index.js';
import { inOrder, printed, sharedSession, sorted, startSession, temporaryFolder } from './support.js';

// The rows, schemas and samples that are spelled out here are those of PySpark 4.1.

const { col, lit } = F;
const spark = sharedSession();
const a = spark.sql('SELECT * FROM VALUES (1, 10), (2, 20), (3, 30) t(k, x)');
const b = spark.sql('SELECT * FROM VALUES (2, 200), (4, 400) u(k, y)');
const big = a.filter('x > 10');
const forty = spark.range(0, 40, 1, 3);
const ddl = async (frame) =>
  (await frame.schema()).fields.map((field) => field.simpleString() + (field.nullable ? '?' : '')).join();
const sizes = (frame) => sorted(frame.groupBy(F.spark_partition_id()).count());
const same = (frame, name) => frame.col(name).equalTo(frame.col(name));

describe('set operations', () => {
  test('dropDuplicates keeps whole rows, and what cannot be null', async () => {
    const rows = spark.sql(
      "SELECT id % 2 AS `a.b`, id, nullif(id, 0) AS n, map('k', id) AS m FROM range(0, 6, 1, 3)",
    );
    const kept = rows.dropDuplicates(['A.B']);
    expect(await sorted(kept)).toBe('0 0 NULL {"k":0}|1 1 1 {"k":1}');
    expect(await ddl(kept)).toBe(await ddl(rows));
    expect(await a.union(a).drop_duplicates().count()).toBe(3);
    expect([await a.dropDuplicates([]).count(), await a.limit(0).dropDuplicates([]).count()]).toEqual([1, 0]);
    await expect(rows.dropDuplicates('m').count()).rejects.toThrow('SET_OPERATION_ON_MAP_TYPE');
    await expect(rows.dropDuplicates('nope').count()).rejects.toThrow('There is no column `nope`');
  });

  test('unionByName', async () => {
    expect(await sorted(a.limit(1).unionByName(spark.sql('SELECT 1.5 AS X, 7L AS K')))).toBe('1 10.0|7 1.5');
    const both = a.limit(1).unionByName(b, { allowMissingColumns: true });
    expect([await ddl(both), await sorted(both)]).toEqual([
      'k:int,x:int?,y:int?',
      '1 10 NULL|2 NULL 200|4 NULL 400',
    ]);
    await expect(a.unionByName(b).count()).rejects.toThrow('has no `x`');
    await expect(a.select('k').unionByName(a).count()).rejects.toThrow('NUM_COLUMNS_MISMATCH');
    await expect(a.unionByName(a.select('k', 'k')).count()).rejects.toThrow('COLUMN_ALREADY_EXISTS');
  });

  test('unionByName matches fields at any depth', async () => {
    const first = spark.sql("SELECT array(named_struct('a', 1, 'b', named_struct('p', 1))) AS s");
    const second = spark.sql("SELECT array(named_struct('B', named_struct('q', 2), 'c', 3), NULL) AS s");
    expect(await inOrder(first.unionByName(second, true))).toBe(
      '[{"a":1,"b":{"p":1,"q":null},"c":null}]|[{"a":null,"b":{"p":null,"q":2},"c":3},null]',
    );
    await expect(first.unionByName(second).count()).rejects.toThrow('FIELD_NOT_FOUND');
  });

  test('intersections and differences', async () => {
    const twice = a.select('k').unionAll(a.select('k'));
    const other = spark.sql('SELECT * FROM VALUES (2), (2), (2), (3), (NULL)');
    const results = ['intersect', 'intersectAll', 'subtract', 'except', 'exceptAll'].map((name) =>
      twice[name](other),
    );
    expect(await Promise.all(results.map(sorted))).toEqual(['2|3', '2|2|3', '1', '1', '1|1|3']);
    expect(await Promise.all([...results, other.intersect(twice), other.subtract(twice)].map(ddl))).toEqual([
      ...results.map(() => 'k:int'),
      'col1:int',
      'col1:int?',
    ]);
  });
});

test('sort keys', async () => {
  const rows = spark.sql('SELECT * FROM VALUES (1, 1), (1, 2), (NULL, 3) t(p, q)');
  expect(await inOrder(rows.orderBy(-1, 2))).toBe('1 1|1 2|NULL 3');
  expect(await inOrder(rows.sort(['p', 'q'], { ascending: [true, false] }))).toBe('NULL 3|1 2|1 1');
  expect(await inOrder(rows.orderBy('p', 'q', { ascending: false }).offset(1).limit(1))).toBe('1 1');
  expect(await inOrder(spark.range(0, 4, 1, 2).sortWithinPartitions(-1))).toBe('1|0|3|2');
  expect(() => rows.orderBy(0)).toThrow('ZERO_INDEX');
  expect(() => rows.orderBy('p', { ascending: [true, true] })).toThrow('a list of 1');
  expect(() => rows.orderBy({ ascending: true })).toThrow('CANNOT_BE_EMPTY');
});

describe('samples', () => {
  test("a seed gives Spark's rows", async () => {
    expect(await inOrder(forty.sample(0.2, 7))).toBe('8|11|20|23|28|34');
    expect(await inOrder(forty.sample(0.5, 7).filter('id > 25'))).toBe('27|28|29|34|35|38');
    expect(await inOrder(forty.sample(true, 0.3, 7))).toBe('4|8|14|14|18|19|21|25|25|26|28|35');
    const many = forty.sample({ withReplacement: true, fraction: 2.5, seed: 11 });
    expect(await inOrder(many.agg(F.sum('id')))).toBe('1759');
    const [quarter] = forty.selectExpr('40 - id').randomSplit([1, 3], 5);
    expect(await sorted(quarter)).toBe('12|14|15|21|26|28|29|33|37|39|9');
  });

  test('a large fraction is met on average', async () => {
    expect((await forty.sample(true, 1000, 1).count()) / 40_000).toBeCloseTo(1, 1);
  });

  test('without a seed, a sample stays the same, and the parts of a split make up the whole', async () => {
    const sample = forty.sample(0.5);
    expect(await inOrder(sample.select('id'))).toBe(await inOrder(sample));
    const [first, none, ...rest] = forty.repartition(3).randomSplit([0.1, 0, 0.7, 0.2]);
    expect(await none.count()).toBe(0);
    expect(await sorted(rest.reduce((all, part) => all.union(part), first))).toBe(await sorted(forty));
  });

  test('bad fractions and weights', () => {
    for (const fraction of [1.5, -1, NaN, '0.1']) expect(() => forty.sample(fraction)).toThrow('from 0 to 1');
    for (const weights of [[], [0], [-1, 2], 1])
      expect(() => forty.randomSplit(weights)).toThrow('The weights');
  });
});

test('a number of partitions is obeyed', async () => {
  expect(await sizes(spark.range(40).repartition(4))).toBe('0 10|1 10|2 10|3 10');
  expect(await sizes(spark.range(40).hint('repartition', 2))).toBe('0 20|1 20');
  expect(await forty.repartition(7, lit(1)).rdd.getNumPartitions()).toBe(7);
  expect([await sizes(forty.coalesce(1)), await sizes(forty.coalesce(9))]).toEqual([
    '0 40',
    '0 13|1 13|2 14',
  ]);
  const ranges = forty.repartitionByRange(2, col('id').desc()).groupBy(F.spark_partition_id());
  expect(await sorted(ranges.agg(F.max('id')))).toBe('0 39|1 19');
  const placed = spark.sql('SELECT * FROM VALUES (-1), (NULL), (7) t(k)').repartitionById(3, 'k');
  expect(await inOrder(placed.select('k', F.spark_partition_id()))).toBe('NULL 0|7 1|-1 2');
  await expect(forty.repartitionById(2, 'id').count()).rejects.toThrow('must be an INT');
  expect(() => forty.repartition(0)).toThrow('VALUE_NOT_POSITIVE');
});

describe('columns of DataFrames in joins', () => {
  const wide = a.withColumn('z', lit(5));
  const left = a.join(b, 'k', 'left');
  test.each([
    ['a key of a self-join by name', () => a.join(a, 'k').select(a.col('k')), '1|2|3'],
    ['a derived column against itself', () => a.join(big, same(big, 'k')).select('*'), '2 20 2 20|3 30 3 30'],
    ['an ancestor of both sides', () => big.join(wide, a.col('k').equalTo(wide.col('k'))).select('z'), '5|5'],
    ['a negated equality', () => big.join(big, same(big, 'k').not()), '2 20 3 30|3 30 2 20'],
    ['two columns of one side', () => b.join(big, same(b, 'k')).select('y'), '200|200|400|400'],
    ['a hidden key', () => left.select(b.col('k')), '2|NULL|NULL'],
    ['a hidden key, later', () => left.select('x').withColumn('q', b.col('k')), '10 NULL|20 2|30 NULL'],
    [
      'a dropped side',
      () =>
        a
          .join(b, a.col('k').lt(b.col('k')), 'left')
          .drop(b.col('k'))
          .filter('k = 3'),
      '3 30 400',
    ],
    ['a drop after a self-join', () => big.join(big, same(big, 'k')).drop(big.col('k')), '20 2 20|30 3 30'],
    ['several conditions', () => a.join(b, [a.col('k').lt(b.col('k')), col('y').lt(300)]), '1 10 2 200'],
    ['a filter on what was left out', () => a.select('k').sample(1).filter(a.col('x').gt(20)), '3'],
  ])('%s', async (_, frame, rows) => {
    expect(await sorted(frame())).toBe(rows);
  });

  test('what could be of either side, or is gone, is an error', async () => {
    await expect(a.join(a, 'k').select(a.col('x')).count()).rejects.toThrow('AMBIGUOUS_COLUMN_REFERENCE');
    await expect(left.select('k').select(a.col('x')).count()).rejects.toThrow(
      'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    );
  });
});

describe('checkpoints', () => {
  const varied = `SELECT id, id AS id, uuid() AS u, concat('g', id % 3) AS s, nullif(id, 1) * 1.5 AS d,
    map(id, array(named_struct('b', x'01'))) AS m, INTERVAL 1 DAY AS i, NULL AS v FROM range(0, 5000, 1, 3)`;

  test.each(['checkpoint', 'localCheckpoint'])('%s keeps rows, types and partitions', async (method) => {
    spark.sparkContext.setCheckpointDir(temporaryFolder());
    const rows = spark.sql(varied);
    const kept = await rows[method]();
    expect(await inOrder(kept)).toBe(await inOrder(rows));
    expect([await ddl(kept), await sizes(kept)]).toEqual([await ddl(rows), await sizes(rows)]);
    expect(await kept.explainString('extended')).not.toContain('Range');
    expect(await (await rows.limit(0)[method]()).count()).toBe(0);
  });

  test.each(['checkpoint', 'localCheckpoint'])(
    '%s(false) waits for an action, then needs no source',
    async (method) => {
      const folder = temporaryFolder();
      const file = join(folder, 'lines.txt');
      spark.sparkContext.setCheckpointDir(folder);
      writeFileSync(file, 'a\n');
      const kept = spark.read.text(file)[method](false);
      writeFileSync(file, 'b\nc\n');
      expect(await kept.join(kept, 'value').count()).toBe(2);
      rmSync(file);
      spark.catalog.clearCache();
      expect(await inOrder(kept)).toBe('b|c');
    },
  );

  test('a damaged checkpoint is noticed', async () => {
    spark.sparkContext.setCheckpointDir(temporaryFolder());
    const kept = await a.checkpoint();
    const directory = spark.sparkContext.getCheckpointDir();
    const part = join(directory, readdirSync(directory)[0], 'part-00000');
    writeFileSync(part, readFileSync(part).subarray(0, 100));
    await expect(kept.collect()).rejects.toThrow(part);
  });

  test('a local checkpoint whose files are gone says so', async () => {
    const folder = temporaryFolder();
    const kept = await startSession({ 'spark.local.dir': folder })
      .range(9)
      .localCheckpoint(true, 'DISK_ONLY');
    for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
    await expect(kept.collect()).rejects.toThrow('CHECKPOINT_RDD_BLOCK_ID_NOT_FOUND');
  });

  test('it needs a folder, and can be cancelled', async () => {
    await expect(startSession().range(1).checkpoint()).rejects.toThrow('CHECKPOINT_DIRECTORY_NOT_SET');
    await expect(a.localCheckpoint(AbortSignal.abort(new Error('stop')))).rejects.toThrow('stop');
  });
});

describe('actions', () => {
  test('the ends of a DataFrame', async () => {
    const ids = (rows) => rows.map(({ id }) => id);
    expect([await forty.head(), ids(await forty.head(2)), await forty.take(0)]).toEqual([
      { id: 0 },
      [0, 1],
      [],
    ]);
    const all = ids(await forty.collect());
    for (const count of [0, 1, 14, 15, 99]) {
      expect(ids(await forty.take(count))).toEqual(all.slice(0, count));
      expect(ids(await forty.tail(count))).toEqual(count === 0 ? [] : all.slice(-count));
    }
    expect(ids(await spark.range(0, 50_000, 1, 1).tail(9000))[0]).toBe(41_000);
    expect([await forty.isEmpty(), await forty.filter('id > 40').isEmpty()]).toEqual([false, true]);
  });

  test('partitions that are not needed are not computed', async () => {
    const only = (condition) => spark.range(0, 1e6, 1, 100).filter(`assert_true(${condition}) IS NULL`);
    const front = only('id < 10000');
    expect([await front.take(1), await front.isEmpty()]).toEqual([[{ id: 0 }], false]);
    expect(await printed(() => front.show(1))).toContain('only showing top 1 row');
    expect(await only('id >= 990000').tail(1)).toEqual([{ id: 999_999 }]);
    expect(await spark.range(0, 1e15, 1, 2).filter('id < 9').take(1)).toEqual([{ id: 0 }]);
  });

  test('a slow reader holds the query back, and leaving stops it', async () => {
    const progress = new Int32Array(new SharedArrayBuffer(4));
    const counted = F.udf((id) => Atomics.add(progress, 0, 1) * 0 + id, 'bigint');
    const ended = [];
    const listener = { onJobEnd: ({ status }) => ended.push(status) };
    spark.sparkContext.addSparkListener(listener);
    for await (const { id } of spark
      .range(0, 1e12, 1, 8)
      .select(counted('id').as('id'), F.expr("repeat('x', 100)"))) {
      expect(id).toBe(0);
      let before;
      while (before !== (before = progress[0]) && before < 1e6)
        await new Promise((done) => setTimeout(done, 100));
      break;
    }
    await vi.waitFor(() => expect(ended).toEqual(['cancelled']));
    spark.sparkContext.removeSparkListener(listener);
    // The session has one thread, which this needs.
    expect(await spark.range(1).select(counted('id')).count()).toBe(1);
    expect(progress[0]).toBeGreaterThan(0);
    expect(progress[0]).toBeLessThan(1e6);
  });

  test('count() is not a registered function of that name', async () => {
    const own = startSession();
    own.udf.register('count', () => -1, 'int');
    expect(await own.range(3).count()).toBe(3);
  });

  test('show() cuts a long character as Spark does', async () => {
    expect(await printed(() => spark.sql("SELECT '😀😀' AS s").show(1, 3))).toContain('|😀?|');
  });
});

describe('inquiries', () => {
  test('columns', async () => {
    const nested = spark.sql('SELECT 1 AS n, array(struct(2L AS b)) AS r');
    expect(inspect(nested.limit(2))).toMatch(/^DataFrame\(Limit 2\): await/);
    expect(await nested.columns()).toEqual(['n', 'r']);
    expect((await nested.dtypes())[1]).toEqual(['r', 'array<struct<b:bigint>>']);
    expect(inspect(nested)).toBe('DataFrame[n: int, r: array<struct<b:bigint>>]');
    expect(await printed(() => nested.printSchema(2))).toMatch(/element: struct \(containsNull = false\)\n$/);
  });

  test('a formatted plan', async () => {
    const text = await forty.filter('id > 1').repartition(2).explainString('formatted');
    expect(text).toContain('Exchange (3)\n+- * Filter (2)\n   +- Range (1)\n');
    expect(text).toMatch(/\(2\) Filter \[codegen id : 1\]\nInput \[1\]: \[id#\d+/);
    expect(await inOrder(spark.sql('EXPLAIN FORMATTED SELECT * FROM range(1)'))).toContain('(1) Range');
  });

  test('files', async () => {
    const folder = temporaryFolder();
    const files = ['a b.txt', 'c.txt'].map((name) => join(folder, name));
    for (const file of files) writeFileSync(file, 'x\n');
    const lines = spark.read.text(folder).cache();
    expect(await lines.union(lines).inputFiles()).toEqual(files.map((file) => pathToFileURL(file).href));
    expect([lines.is_cached, lines.unpersist().is_cached, await forty.inputFiles()]).toEqual([
      true,
      false,
      [],
    ]);
  });

  test('semantics', async () => {
    const times = (factor, name) => spark.range(9).withColumn(name, col('id').multiply(factor));
    const [own, renamed, other] = [times(2, 'p'), times(2, 'q'), times(3, 'p')];
    expect([await own.sameSemantics(renamed), await own.sameSemantics(other)]).toEqual([true, false]);
    expect(await own.semanticHash()).toBe(await renamed.semanticHash());
    expect(await own.semanticHash()).not.toBe(await other.semanticHash());
    expect([await spark.createDataFrame([{ n: 1 }]).isLocal(), await own.isLocal()]).toEqual([true, false]);
    expect(own.sparkSession).toBe(spark);
  });
});
