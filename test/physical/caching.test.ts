import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { batchFromRows } from '../../src/columnar/builder.js';
import { packBatches, scanCache } from '../../src/physical/caching/operations.js';
import { INT, STRING } from '../../src/types/data-type.js';
import { inOrder, sorted, temporaryFolder } from '../api/support.js';
import { open } from '../catalog/support.js';

const cachedScans = async (frame) =>
  (await frame.explainString()).match(/Scan InMemoryRelation/g)?.length ?? 0;
const usage = (frame) => frame.query.session.engine.cache.budget.cacheBytes;

describe('a cached plan', () => {
  test('is read in joins, subqueries, views and writes', async () => {
    const { spark, run, rows } = open();
    const path = join(temporaryFolder(), 'a.csv');
    writeFileSync(path, 'n,s\n1,x\n2,y\n');
    await run(`CREATE VIEW v AS FROM '${path}'`, 'CACHE TABLE v');
    rmSync(path);
    writeFileSync(path, 'n,s\n7,z\n');
    const sql = 'SELECT a.s FROM v a JOIN v b USING (n) WHERE EXISTS (SELECT 1 FROM v WHERE v.n > a.n)';
    expect([await rows(sql), await cachedScans(spark.sql(sql))]).toEqual(['x', 3]);
    await run('CREATE TABLE copy AS TABLE v');
    expect(await rows('TABLE copy')).toBe('1 x|2 y');
    await run('UNCACHE TABLE v', 'UNCACHE TABLE IF EXISTS none');
    expect([await rows('TABLE v'), await cachedScans(spark.sql(sql))]).toEqual(['7 z', 0]);
  });

  test('is found in what is built on a DataFrame, before or after', async () => {
    const { spark } = open();
    const [t, u] = [spark.table('t'), spark.table('u')];
    const frames = [
      t.join(u, 'a'),
      t.join(u, 'a', 'full'),
      t.groupBy('a').agg(F.sum('b').as('total')),
      t.select('a', 's').orderBy('b'),
      t.selectExpr('a', 'a + 1 AS x', 'uuid() AS id', 'rand() AS r'),
      spark.sql('SELECT a, count(*) FROM t GROUP BY a HAVING max(b) > 0'),
      spark.sql('WITH RECURSIVE r(a) AS (SELECT 1 UNION ALL SELECT a + 1 FROM r WHERE a < 3) TABLE r'),
    ];
    for (const frame of frames) {
      const early = frame.filter('a > 0');
      const expected = await early.count();
      frame.cache();
      for (const built of [
        frame,
        early,
        frame.select('a'),
        frame.distinct(),
        frame.groupBy('a').agg(F.count('a')),
      ])
        expect(await cachedScans(built)).toBe(1);
      expect(await cachedScans(frame.union(frame))).toBe(2);
      expect(await early.count()).toBe(expected);
      expect(await sorted(early)).toBe(await sorted(frame.filter('a >= 1')));
      expect([await frame.storageLevel(), await early.storageLevel()]).toEqual(['MEMORY_AND_DISK', 'NONE']);
      expect(await cachedScans(frame.unpersist())).toBe(0);
    }
    expect(usage(t)).toBe(0);
  });

  test('does not stand for one that differs, or that needs a column it hides', async () => {
    const { spark, run } = open();
    const joined = spark.table('t').join(spark.table('u'), 'a', 'full');
    const expected = await sorted(joined.select('u.a'));
    expect(await sorted(joined.cache().select('u.a'))).toBe(expected);
    await run('CACHE TABLE c AS SELECT a, rand() FROM t WHERE a > 1');
    for (const sql of ['SELECT a, rand() FROM t WHERE a > 1', 'SELECT a FROM t WHERE a > 2'])
      expect(await cachedScans(spark.sql(sql))).toBe(0);
    const twice = spark.sql('SELECT id, id FROM range(2)').cache();
    expect([await inOrder(twice), await cachedScans(twice)]).toEqual(['0 0|1 1', 1]);
  });

  test.each(['now()', 'current_timestamp', 'current_date', 'localtimestamp()', 'unix_timestamp()'])(
    'keeps its own %s, and lends it to no other query',
    async (clock) => {
      const { spark, run, rows } = open();
      const sql = `SELECT ${clock} AS at, (SELECT ${clock}) AS again FROM range(2) GROUP BY ${clock}, (SELECT ${clock})`;
      await run(`CACHE TABLE c AS ${sql}`, `CREATE VIEW v AS ${sql}`, 'CACHE TABLE v');
      const readers = [spark.table('c'), spark.table('v'), spark.sql(sql).cache().limit(5), spark.sql(sql)];
      expect(await Promise.all(readers.map(cachedScans))).toEqual([1, 1, 1, 0]);
      expect(await rows('SELECT at = again FROM c')).toBe('true');
    },
  );

  test('keeps its sample', async () => {
    const { spark, run, rows } = open();
    await run('CREATE VIEW v AS FROM range(100) TABLESAMPLE (50 PERCENT)', 'CACHE TABLE v');
    expect(await rows('TABLE v')).toBe(await rows('TABLE v'));
    const sample = spark.sql('FROM range(100) TABLESAMPLE (50 PERCENT)').cache();
    expect(await sorted(sample.select('id'))).toBe(await sorted(sample));
  });

  test('tells apart the columns that one random call is given', async () => {
    const { spark } = open();
    const shuffled = F.expr('shuffle(a)');
    const pair = spark.sql('SELECT array(1) AS x, array(2) AS y');
    const first = pair.selectExpr('x AS a', 'y AS b').select(shuffled).cache();
    const second = pair.selectExpr('x AS b', 'y AS a').select(shuffled);
    expect([await first.collectArrays(), await second.collectArrays()]).toEqual([[[[1]]], [[[2]]]]);
    const calls = ['rand()', 'randn()', 'rand(1)', 'uuid()', 'shuffle(x)', 'randstr(3)', 'uniform(0, 9)'];
    expect(
      await cachedScans(
        pair
          .selectExpr(...calls)
          .cache()
          .limit(1),
      ),
    ).toBe(1);
  });

  test('may be a permanent view with random values, or a table of a database', async () => {
    const { run, rows, errorOf } = open();
    await run('CREATE VIEW v AS SELECT uuid() AS id', 'CACHE TABLE v');
    expect(await rows('TABLE v')).toBe(await rows('TABLE v'));
    const options = `(url 'jdbc:sqlite:${join(temporaryFolder(), 'a.db')}', dbtable 'n')`;
    await run(
      `CREATE TABLE j USING jdbc OPTIONS ${options} AS SELECT 1 AS n`,
      `CREATE TEMP VIEW same USING jdbc OPTIONS ${options}`,
    );
    await run('CACHE TABLE j', 'CACHE TABLE same', 'INSERT INTO j VALUES (2)');
    expect([await rows('TABLE j'), await rows('TABLE same')]).toEqual(['1|2', '1|2']);
    expect((await errorOf('ANALYZE TABLE j COMPUTE STATISTICS')).errorClass).toBe('UNSUPPORTED_FEATURE');
  });

  test('keeps its order and its CHAR columns, and may be empty', async () => {
    const { spark, run, rows } = open();
    await run('CREATE TABLE c (s CHAR(3))', "INSERT INTO c VALUES ('a')", 'CACHE TABLE c');
    expect(await rows("SELECT count(*) FROM c WHERE s = 'a'")).toBe('1');
    expect(await inOrder(spark.range(0, 6, 1, 3).orderBy(F.col('id').desc()).cache())).toBe('5|4|3|2|1|0');
    expect(await spark.range(3).select().cache().count()).toBe(3);
    expect(await spark.range(3).filter('false').cache().count()).toBe(0);
  });

  test('is filled at once, or lazily and only once, and then has exact statistics', async () => {
    const { spark, run, errorOf } = open();
    await run('CACHE LAZY TABLE c AS SELECT id, rand() AS r FROM range(1000) WHERE id % 7 = 0');
    expect(await spark.table('c').explainString()).toContain('not filled yet');
    await expect(spark.table('c').count(AbortSignal.abort())).rejects.toThrow();
    await Promise.all([spark.table('c').count(), spark.table('c').count()]);
    expect(await spark.table('c').explainString('cost')).toContain('rowCount=143');
    expect((await errorOf('CACHE TABLE bad AS SELECT 1 / (id - 2) FROM range(5)')).errorClass).toBe(
      'DIVIDE_BY_ZERO',
    );
    expect(await spark.catalog.tableExists('bad')).toBe(false);
    expect((await errorOf("CACHE TABLE t OPTIONS ('storageLevel' 'FAST')")).message).toContain('MEMORY_ONLY');
    expect((await errorOf("CACHE TABLE t OPTIONS ('level' 'DISK_ONLY')")).errorClass).toBe('INVALID_OPTIONS');
    await run('CLEAR CACHE');
    expect(usage(spark.range(1))).toBe(0);
  });
});

describe('a change', () => {
  test('of a table shows in all that is cached of it', async () => {
    const { spark, run, rows } = open();
    await run(
      'CREATE TABLE m (n INT, p INT) PARTITIONED BY (p)',
      'CACHE TABLE m',
      'CACHE TABLE total AS SELECT sum(n * p) FROM m',
    );
    const steps = {
      'INSERT INTO m VALUES (1, 1), (2, 2)': '5',
      'INSERT INTO m TABLE m': '10',
      'INSERT OVERWRITE m PARTITION (p = 1) VALUES (7)': '15',
      'ALTER TABLE m PARTITION (p = 1) RENAME TO PARTITION (p = 3)': '29',
      'ALTER TABLE m DROP PARTITION (p = 2)': '21',
      'ALTER TABLE m RENAME TO k': '21',
      'INSERT INTO k VALUES (1, 1)': '22',
      'TRUNCATE TABLE k': 'NULL',
    };
    for (const [statement, total] of Object.entries(steps)) {
      void spark.sql(statement);
      expect([statement, await rows('TABLE total'), await cachedScans(spark.table('total'))]).toEqual([
        statement,
        total,
        1,
      ]);
    }
    expect(await spark.catalog.isCached('k')).toBe(true);
    await run('DROP TABLE k');
    expect([await spark.catalog.isCached('total'), usage(spark.range(1))]).toEqual([false, 0]);
  });

  test('of a path shows in its readers, by whatever name, and in no others', async () => {
    const { spark, run } = open();
    const folder = temporaryFolder();
    const [path, sibling] = ['data', 'data2'].map((name) => join(folder, name));
    for (const each of [path, sibling]) await spark.range(1).write.json(each);
    await run(`CREATE TABLE e USING json LOCATION '${path}'`);
    const readers = [spark.read.json(path), spark.read.json(join(path, '*.json')), spark.table('e')];
    const other = spark.read.json(sibling).cache();
    const all = () => Promise.all([...readers, spark.read.json(path)].map(sorted));
    for (const reader of [...readers, other]) await reader.cache().count();
    writeFileSync(join(sibling, 'more.json'), '{"id":9}');
    await spark.range(1, 2).write.mode('append').json(path);
    expect(await all()).toEqual(Array(4).fill('0|1'));
    await run('INSERT OVERWRITE e VALUES (5)');
    expect(await all()).toEqual(Array(4).fill('5'));
    writeFileSync(join(path, 'more.json'), '{"id":6}');
    expect(await all()).toEqual(Array(4).fill('5'));
    await run('REFRESH TABLE e');
    expect(await all()).toEqual(Array(4).fill('5|6'));
    expect(await sorted(other)).toBe('0');
    await run(`REFRESH '${folder}'`);
    expect(await sorted(other)).toBe('0|9');
  });

  test('of a view frees its rows, but not those of what it passes on', async () => {
    const { spark, run, rows } = open();
    await run('CREATE TABLE m AS SELECT 1 AS n', 'CACHE TABLE m');
    const held = usage(spark.range(1));
    await run(
      'CREATE TEMP VIEW same AS TABLE m',
      'CREATE VIEW v AS SELECT n + 1 AS n FROM m',
      'CACHE TABLE v',
      'CACHE TABLE c AS SELECT 5',
    );
    await run(
      'DROP VIEW same',
      'CREATE OR REPLACE TEMP VIEW c AS SELECT 6',
      'ALTER VIEW v AS SELECT n + 2 AS n FROM m',
    );
    expect([await spark.catalog.isCached('m'), await spark.catalog.isCached('v')]).toEqual([true, false]);
    expect(usage(spark.range(1))).toBeLessThanOrEqual(held + 2000);
    expect(await rows('TABLE v UNION TABLE c')).toBe('3|6');
  });
});

describe('cached batches', () => {
  const WIDE = `SELECT int(id) AS i, id * 1000000000000 - 5000000000000000 AS l, if(id % 9 = 0, NULL, id / 4) AS d,
    if(id = 9000, double('NaN'), -id) AS f, cast(id - 9000 AS DECIMAL(30, 2)) AS m, id > 17000 AS b, NULL AS z,
    if(id < 9000, NULL, concat('é', id DIV 3000)) AS few, string(id) AS many, array(id, NULL) AS a, map('k', id) AS k,
    binary(string(id % 3)) AS y FROM range(20000)`;
  const FILTERS = [
    'true',
    'i = 8192',
    'i <= 8192',
    'l < 0',
    'l >= 11384000000000000',
    'd IS NULL',
    'd > 4000',
    'f > 0',
    'm < -8999',
    'm IN (0, 10999)',
    'b',
    'NOT b',
    'few IS NULL',
    "few = 'é6' OR i < 2",
    "few > 'é4'",
    "many < '10'",
    "y = X'32'",
  ];

  test.each([
    ['MEMORY_AND_DISK', {}],
    ['DISK_ONLY', { 'spark.firesteel.inlineThreshold': 0 }],
  ])('give the same rows under any filter: %s', async (level, settings) => {
    const { run, rows } = open(undefined, settings);
    await run(`CREATE TEMP VIEW w AS ${WIDE}`);
    const sql = FILTERS.map((filter, at) => `SELECT ${at}, count(*), sum(i) FROM w WHERE ${filter}`)
      .concat("SELECT -1, 0, sum(hash(i, l, d, f, m, b, few, many, a, k['k'], y)) FROM w")
      .join(' UNION ALL ');
    const expected = await rows(sql);
    await run(`CACHE TABLE w OPTIONS ('storageLevel' '${level}')`);
    expect(await rows(sql)).toBe(expected);
  });

  test.each(['MEMORY_ONLY', 'MEMORY_AND_DISK'])(
    'that do not fit come back through joins and shuffles: %s',
    async (level) => {
      const { spark } = open(undefined, { 'spark.driver.memory': '1m' });
      const frame = spark
        .sql(
          `SELECT /*+ BROADCAST(b), REPARTITION(4) */ a.id, b.id AS k FROM range(100000) a JOIN range(10) b ON a.id % 10 = b.id`,
        )
        .persist(level);
      for (let round = 0; round < 2; round++)
        expect(await inOrder(frame.selectExpr('sum(id)', 'sum(k)'))).toBe('4999950000 450000');
      expect(usage(frame)).toBeLessThanOrEqual(2 ** 19);
    },
  );

  test('that may be computed again are not taken to stay unique', async () => {
    const { spark } = open(undefined, { 'spark.driver.memory': '1k' });
    const path = join(temporaryFolder(), 'step');
    const read = () => {
      const step = Number(readFileSync(path, 'utf8'));
      return Array.from({ length: 5000 }, (_, row) => ({ n: row * step }));
    };
    spark.dataSource.register({ name: 'steps', open: () => ({ schema: 'n INT', read }) });
    const frame = spark.read.format('steps').load().persist('MEMORY_ONLY');
    writeFileSync(path, '1');
    await frame.count();
    writeFileSync(path, '0');
    expect(await inOrder(frame.groupBy('n').count().limit(2))).toBe('0 5000');
  });

  test('are full, have dictionaries while values are few, and are skipped by their bounds', async () => {
    const types = [INT, STRING, STRING];
    const small = Array.from({ length: 20 }, (_, batch) =>
      batchFromRows(
        types,
        Array.from({ length: 1000 }, (_, row) => [batch, `v${row % 5}`, `${batch}.${row}`]),
      ),
    );
    const packed = [];
    for await (const batch of packBatches.run(types, [small])) packed.push(batch);
    expect(packed.map(({ length }) => length)).toEqual([8192, 8192, 3616]);
    expect(packed[2].columns.map(({ kind }) => kind)).toEqual(['narrow', 'narrow', 'bytes']);
    expect(packed[2].columns[1].dictionary).toBe(packed[0].columns[1].dictionary);

    const filters = [{ kind: 'compare', column: 0, operator: '>', value: 16 }];
    const scan = { schema: types.map((dataType) => ({ dataType })), columns: [1], filters, neverNull: [] };
    const read = [];
    for await (const { columns } of scanCache.run(scan, [packed])) read.push(...columns);
    expect(read).toHaveLength(1);
    expect(read[0]).toMatchObject({ length: packed[2].length, dictionary: packed[2].columns[1].dictionary });
  });
});
