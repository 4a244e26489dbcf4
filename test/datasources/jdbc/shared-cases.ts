/** What holds for every kind of database. `exec` runs SQL in it directly. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';

export const cellsOf = async (frame) => (await frame.collectText()).map((row) => row.join('|')).sort();
export const typesOf = async (frame) => (await frame.schema()).simpleString();

export async function planOf(spark, frame) {
  frame.createOrReplaceTempView('explained');
  return (await spark.sql('EXPLAIN SELECT * FROM explained').collectText())[0][0];
}

/** Random filters made of each column's literals must keep the same rows whether they are pushed or not. */
export async function checkPushdown(read, literals, numRuns) {
  const comparison = fc.constantFrom(...Object.keys(literals)).chain((column) => {
    const literal = fc.constantFrom(...literals[column]);
    return fc.oneof(
      {
        weight: 6,
        arbitrary: fc
          .tuple(fc.constantFrom('=', '<', '<=', '>', '>='), literal)
          .map((parts) => `${column} ${parts.join(' ')}`),
      },
      fc.tuple(literal, literal).map((pair) => `${column} IN (${pair})`),
      fc.constantFrom(`${column} IS NULL`, `${column} IS NOT NULL`),
    );
  });
  const pair = fc.tuple(comparison, fc.constantFrom('AND', 'OR'), comparison).map((parts) => parts.join(' '));
  const [pushed, plain] = [read({}), read({ pushDownPredicate: false })];
  await fc.assert(
    fc.asyncProperty(fc.oneof(comparison, comparison, pair), async (filter) => {
      expect(await cellsOf(pushed.where(filter))).toEqual(await cellsOf(plain.where(filter)));
    }),
    { seed: 5, numRuns },
  );
}

export function sharedCases(spark, { url, exec }) {
  const read = (table, options = {}) => spark.read.jdbc(url(), table, options);
  const write = (frame, table, mode = 'error', options = {}) =>
    (typeof frame === 'string' ? spark.sql(frame) : frame).write.mode(mode).jdbc(url(), table, options);

  test('every flat type comes back as it was written', async () => {
    const frame = spark.sql(`SELECT * FROM VALUES
      (true, 9223372036854775807, 0.1D, 12.34, 1234567890123456789012345678.0123456789, 'é😀"\\\\{,}', X'00ff',
       date'2020-02-29', timestamp'2021-03-04 05:06:07.123456', timestamp_ntz'1582-10-10 00:00:00.000001'),
      (false, -9007199254740993, double('NaN'), -0.01, -0.0000000001, 'NULL', X'',
       date'-0044-03-15', timestamp'0000-01-01 00:00:00', timestamp_ntz'+12345-01-01 00:00:00'),
      (NULL, NULL, double('-inf'), NULL, NULL, '', NULL, NULL, NULL, NULL)
      AS t(b, l, d, m, wide, \`odd "name"\`, bytes, day, ts, ntz)`);
    await write(frame, '"All types"');
    const back = read('"All types"', { preferTimestampNTZ: false, customSchema: 'ntz TIMESTAMP_NTZ' });
    expect(await typesOf(back)).toBe(await typesOf(frame));
    expect(await cellsOf(back)).toEqual(await cellsOf(frame));
  });

  test('the four modes', async () => {
    await write('SELECT 1 AS a', 'modes');
    await expect(write('SELECT 2 AS a', 'modes')).rejects.toThrow('TABLE_OR_VIEW_ALREADY_EXISTS');
    await write('SELECT 3 AS a', 'modes', 'ignore');
    await write('SELECT 4 AS a', 'modes', 'append');
    expect(await cellsOf(read('modes'))).toEqual(['1', '4']);
    await write(`SELECT 'x' AS b`, 'modes', 'overwrite');
    expect(await read('modes').collect()).toEqual([{ b: 'x' }]);
  });

  test('append matches columns by name, and truncate keeps the table', async () => {
    await exec(`CREATE TABLE kept (a INTEGER, b TEXT, c TEXT DEFAULT 'default')`);
    await write(`SELECT 'x' AS B, 1.0D AS A`, 'kept', 'append');
    expect(await cellsOf(read('kept'))).toEqual(['1|x|default']);
    await write(`SELECT 2 AS a`, 'kept', 'overwrite', { truncate: true, isolationLevel: 'SERIALIZABLE' });
    expect(await cellsOf(read('kept'))).toEqual(['2|NULL|default']);
    await expect(write(`SELECT 2 AS z`, 'kept', 'append')).rejects.toThrow('`z`, which the table kept lacks');
  });

  test.each([
    ['append', {}],
    ['overwrite', {}],
    ['overwrite', { truncate: true }],
  ])('a write that fails leaves the old rows: %s %j', async (mode, options) => {
    await exec(
      'DROP TABLE IF EXISTS old; CREATE TABLE old (id BIGINT PRIMARY KEY); INSERT INTO old VALUES (-1)',
    );
    const failing = 'SELECT id + 0 * (1 DIV (id - 19000)) AS id FROM range(20000)';
    await expect(write(failing, 'old', mode, options)).rejects.toThrow('DIVIDE_BY_ZERO');
    const keyed = { ...options, createTableColumnTypes: 'id BIGINT PRIMARY KEY' };
    await expect(write('SELECT id % 2500 AS id FROM range(2501)', 'old', mode, keyed)).rejects.toThrow(
      /unique/i,
    );
    await expect(
      write('SELECT id FROM range(1e12::bigint)', 'old', mode, {
        ...options,
        signal: AbortSignal.timeout(150),
      }),
    ).rejects.toThrow(/abort/);
    expect(await cellsOf(read('old'))).toEqual(['-1']);
  });

  test('a failed write makes no table', async () => {
    await expect(write('SELECT 1 DIV id AS n FROM range(3)', 'unborn')).rejects.toThrow('DIVIDE_BY_ZERO');
    await expect(read('unborn').count()).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
    await expect(write('SELECT map(1, 2) AS m', 'unborn')).rejects.toThrow('cannot store the column `m`');
  });

  test('a killed write leaves the old rows', async () => {
    await write('SELECT -1L AS id', 'killed');
    const program = `import { SparkSession } from '${pathToFileURL(resolve('dist/index.js'))}';
      const spark = SparkSession.builder().master('local[1]').create();
      spark.sparkContext.addSparkListener({ onJobStart: () => setTimeout(console.log, 300, 'writing') });
      await spark.range(1e12).write.mode('overwrite').jdbc(process.argv[1], 'killed');`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program, url()], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const ended = once(child, 'exit');
    await Promise.race([once(child.stdout, 'data'), ended]);
    child.kill('SIGKILL');
    expect(await ended).toEqual([null, 'SIGKILL']);
    expect(await cellsOf(read('killed'))).toEqual(['-1']);
  });

  test('a query may replace or extend the table that it reads', async () => {
    await write(spark.range(20000), 'own');
    const ranges = { partitionColumn: 'id', lowerBound: 0, upperBound: 20000, numPartitions: 3 };
    await write(read('own', ranges).selectExpr('id + 1 AS id'), 'own', 'overwrite');
    await write(read('own').limit(10000), 'own', 'overwrite', { truncate: true });
    await write(read('own'), 'own', 'append', { batchsize: 7 });
    expect(await cellsOf(read('own').selectExpr('count(*)', 'sum(id)'))).toEqual(['20000|100010000']);
  });

  test('SQL reads, fills and makes tables', async () => {
    const options = (table) => `USING jdbc OPTIONS (url '${url()}', dbtable '${table}')`;
    await spark.sql(`CREATE TABLE linked ${options('from_sql')} AS SELECT 1 AS a, 'x' AS b`);
    await spark.sql(`INSERT INTO linked VALUES (2, 'y')`);
    expect(await cellsOf(spark.table('linked'))).toEqual(['1|x', '2|y']);
    await spark.sql(`INSERT OVERWRITE linked SELECT a + 1, b FROM linked`);
    await spark.sql('DROP TABLE linked');
    await spark.sql(`CREATE TEMPORARY VIEW viewed ${options('from_sql')}`);
    await spark.sql(`INSERT INTO viewed VALUES (4, 'z')`);
    expect(await cellsOf(spark.table('viewed'))).toEqual(['2|x', '3|y', '4|z']);
  });

  test.each([
    ['n', '-5', '30'],
    ['f', '0', '9'],
    ['day', '2020-01-05', '2020-01-20'],
    ['ts', '2020-01-01 01:00:00', '2020-01-01 09:00:00'],
  ])(
    'partitions by %s have each row once, nulls and outliers too',
    async (partitionColumn, lowerBound, upperBound) => {
      const rows = `SELECT id, n, n / 3 AS f, date'2020-01-01' + int(n) AS day, timestamp_seconds(1577836800 + n * 1800) AS ts
      FROM (SELECT id, nullif(id - 10, 7) AS n FROM range(60))`;
      await write(rows, 'ranges', 'ignore');
      const frame = read('ranges', {
        partitionColumn,
        lowerBound,
        upperBound,
        numPartitions: 4,
        fetchsize: 5,
      });
      expect(await cellsOf(frame)).toEqual(await cellsOf(spark.sql(rows)));
      expect(await frame.where('id >= 20').count()).toBe(40);
      expect(await planOf(spark, frame)).toContain('4 partitions');
    },
  );

  test('predicates, subqueries and a first statement', async () => {
    await write(spark.range(10), 'ten');
    const some = read('ten', { predicates: ['id < 2 OR id = 5 -- few', 'id > 8'] });
    expect(await cellsOf(some.where('id > 0'))).toEqual(['1', '5', '9']);
    for (const table of ['(SELECT max(id) AS m FROM ten)', '(SELECT max(id) AS m FROM ten) AS t']) {
      expect(await read(table).collect()).toEqual([{ m: 9 }]);
    }
    const sessionInitStatement = 'CREATE TEMPORARY VIEW few AS SELECT * FROM ten WHERE id < 2';
    const options = { url: url(), query: 'SELECT * FROM few;', sessionInitStatement };
    expect(await cellsOf(spark.read.format('jdbc').options(options).load())).toEqual(['0', '1']);
  });

  test('filters and limits go to the database, with bound values', async () => {
    await write(`SELECT id, "x'); DROP TABLE t; --" AS s FROM range(9)`, 'pushed');
    const filter = `id > 6 AND s = "x'); DROP TABLE t; --"`;
    expect(await read('pushed').where(filter).count()).toBe(2);
    expect(await planOf(spark, read('pushed').where(filter))).toMatch(
      /pushed WHERE .*"id" > [?$].*"s" = [?$]/,
    );
    expect(await planOf(spark, read('pushed').limit(3))).toContain('pushed LIMIT 3');
    expect(await planOf(spark, read('pushed', { pushDownLimit: false }).limit(3))).not.toContain(
      'pushed LIMIT',
    );
    expect(await planOf(spark, read('pushed', { pushDownPredicate: false }).where(filter))).not.toContain(
      'WHERE',
    );
    const many = Array.from({ length: 11000 }, (_, at) => at + 8);
    expect(await read('pushed').where(`id IN (${many})`).count()).toBe(1);
  });

  test('a reader that stops early leaves no lock', async () => {
    await write(spark.range(100000), 'long');
    for await (const row of read('long')) if (row.id === 3) break;
    await write('SELECT 1 AS id', 'long', 'overwrite', { queryTimeout: 20 });
    expect(await read('long').count()).toBe(1);
  });

  test.each([
    [{ query: 'SELECT 1' }, 'not both'],
    [{ dbtable: 'one; DROP TABLE one' }, 'no value for `dbtable`'],
    [{ driver: 'com.mysql.jdbc.Driver' }, 'does not go with this URL'],
    [{ fetchsiz: 1 }, 'fetchsize'],
    [{ partitionColumn: 'n' }, 'Give all of'],
    [{ partitionColumn: 's', lowerBound: 0, upperBound: 1, numPartitions: 1 }, 'must be a number, date'],
    [
      { partitionColumn: 'n', lowerBound: 'a', upperBound: 1, numPartitions: 1 },
      "'a' is no value for `lowerBound`",
    ],
    [{ partitionColumn: 'n', lowerBound: 2, upperBound: 1, numPartitions: 1 }, 'is above'],
    [{ customSchema: 'z INT' }, '`z`, which one lacks'],
    [{ customSchema: 's INT' }, /`s` of one in .* holds 'x', which does not fit INT/],
    [{ customSchema: 's MAP<INT, INT>' }, 'UNSUPPORTED_FEATURE'],
    [{ predicates: ['nothing = 1'] }, /FAILED_JDBC.*nothing/],
  ])('%j is refused', async (options, message) => {
    await write(`SELECT 1 AS n, 'x' AS s`, 'one', 'ignore');
    await expect(read('one', options).collect()).rejects.toThrow(message);
  });
}
