import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';
import { cellsOf, checkPushdown, sharedCases, typesOf } from './shared-cases.js';

const { folder, write } = scratchFolder();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
const path = join(folder, 'a file.db');
const url = `jdbc:sqlite:${path}`;
const read = (table, options = {}) => spark.read.jdbc(url, table, options);

function exec(sql, file = path) {
  new Sqlite(file).exec(sql).close();
}

sharedCases(spark, { url: () => url, exec });

test('columns have their declared types, or else those of their values', async () => {
  exec(`CREATE TABLE typed (i INT, v VARCHAR(3), r FLOAT, m NUMERIC(5, 2), b BOOL, t DATETIME, n NUMERIC, u, e);
    INSERT INTO typed VALUES (9007199254740993, 'abcd', 1, 0.1 + 0.2, 'true', '2020-01-01T10:00:00+02:00', 1, 1, NULL),
      (NULL, x'41', NULL, 3, 0, '2020-01-01 10:00', 2.5, 'a', NULL)`);
  expect(await typesOf(read('typed'))).toBe(
    'struct<i:bigint,v:string,r:double,m:decimal(5,2),b:boolean,t:timestamp,n:double,u:string,e:string>',
  );
  expect(await cellsOf(read('typed'))).toEqual([
    '9007199254740993|abcd|1.0|0.30|true|2020-01-01 08:00:00|1.0|1|NULL',
    'NULL|A|NULL|3.00|false|2020-01-01 10:00:00|2.5|a|NULL',
  ]);
  const computed = read(`(SELECT count(*) AS c, avg(n) AS a, max(i) AS m, x'00' AS z FROM typed)`);
  expect(await typesOf(computed)).toBe('struct<c:bigint,a:double,m:bigint,z:binary>');
});

test.each([
  ['INTEGER', `''`, `''`],
  ['INTEGER', '1.5', '1.5'],
  ['DECIMAL(3,1)', '100', '100'],
  ['DATE', '1577836800', '1577836800'],
  ['DATETIME', `'10:30'`, `'10:30'`],
  ['BOOLEAN', '2', '2'],
  ['TEXT', `x'ff'`, 'a blob of 1 bytes'],
])('a column of %s that holds %s is an error, which customSchema mends', async (type, value, shown) => {
  exec(`DROP TABLE IF EXISTS misfit; CREATE TABLE misfit (c ${type}); INSERT INTO misfit VALUES (${value})`);
  await expect(read('misfit').collect()).rejects.toThrow(`\`c\` of misfit in ${path} holds ${shown},`);
  expect(await read('misfit', { customSchema: 'c BINARY' }).collect()).toHaveLength(1);
});

test('pushed filters lose no rows', async () => {
  exec(`CREATE TABLE tricky (i INTEGER, r REAL, s TEXT COLLATE NOCASE, p TEXT COLLATE RTRIM, u, j JSON, d DATE, m DECIMAL(4,1), b BOOLEAN);
    INSERT INTO tricky VALUES (1, 0.1, 'a', 'a ', 10, '-x', '2020-1-2', 0.25, 't'), (9007199254740993, 'NaN', 'B', 'a', '9', 5, '2020-01-02 10:00', 0.3, 1),
      (NULL, -0.0, x'61', 'b', 2.5, '{}', '2020-01-10', NULL, 'false'), (-1, 9e999, '😀', NULL, NULL, NULL, NULL, 1, 0), (0, NULL, '～', '', 'a', 10, NULL, 2, NULL)`);
  const strings = ['a', 'a ', 'B', '10', '5', '2.5', '～'].map((text) => `'${text}'`);
  const literals = {
    i: ['0', '9007199254740992', '9007199254740993'],
    r: ['0D', '0.1D', `double('NaN')`, `double('inf')`],
    ...{ s: strings, p: strings, u: strings, j: strings },
    d: [`date'2020-01-02'`],
    m: ['0.3'],
    b: ['true', 'false'],
  };
  await checkPushdown((options) => read('tricky', options), literals, 150);
});

test('text in UTF-16 is not ordered by SQLite', async () => {
  const file = join(folder, 'utf16.db');
  exec(`PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (s TEXT); INSERT INTO t VALUES ('Ā')`, file);
  expect(await spark.read.jdbc(`jdbc:sqlite:${file}`, 't').where(`s > 'a'`).count()).toBe(1);
});

test('numbers kept as text are partitioned as numbers', async () => {
  exec(`CREATE TABLE texts (n TEXT); INSERT INTO texts VALUES (1), (6), (9), (10), (14), (100)`);
  const options = {
    customSchema: 'n INT',
    partitionColumn: 'n',
    lowerBound: 0,
    upperBound: 20,
    numPartitions: 4,
  };
  expect(await read('texts', options).count()).toBe(6);
});

test('a file that is missing is not made, and one that is no database is named', async () => {
  const missing = join(folder, 'missing.db');
  await expect(spark.read.jdbc(`jdbc:sqlite:${missing}`, 't').count()).rejects.toThrow(
    `no SQLite file ${missing}`,
  );
  expect(existsSync(missing)).toBe(false);
  const other = write('other.db', 'text '.repeat(100));
  await expect(spark.read.jdbc(`jdbc:sqlite:${other}`, 't').count()).rejects.toThrow(
    `${other} reports: file is not a database`,
  );
});

test('a new table takes column types and options', async () => {
  const options = {
    createTableColumnTypes: 'id INTEGER PRIMARY KEY, `a b` STRING',
    createTableOptions: 'STRICT',
  };
  await spark.sql('SELECT 1L AS id, 2 AS `a b`').write.jdbc(url, 'made', options);
  expect(await cellsOf(read(`(SELECT sql FROM sqlite_schema WHERE name = 'made')`))).toEqual([
    'CREATE TABLE "made" ("id" INTEGER PRIMARY KEY NOT NULL, "a b" TEXT NOT NULL) STRICT',
  ]);
  const injected = { createTableColumnTypes: 'id INT); DROP TABLE made; --' };
  await expect(spark.range(1).write.jdbc(url, 'unmade', injected)).rejects.toThrow('INVALID_OPTIONS');
});

test('a decimal is never rounded on its way in', async () => {
  exec('CREATE TABLE narrow (m DECIMAL(30, 2))');
  const append = (number) => spark.sql(`SELECT ${number} AS m`).write.mode('append').jdbc(url, 'narrow');
  await append('123456789012345678.00');
  await expect(append('123456789012345678.91')).rejects.toThrow('SQLite would round');
  expect(await cellsOf(read('narrow'))).toEqual(['123456789012345678.00']);
});

test('replacing a table spares the rows that refer to it', async () => {
  exec(`CREATE TABLE parent (id INTEGER PRIMARY KEY); CREATE TABLE child (id REFERENCES parent ON DELETE CASCADE);
    INSERT INTO parent VALUES (0); INSERT INTO child VALUES (0)`);
  await spark.range(2).write.mode('overwrite').jdbc(url, 'parent', { truncate: true });
  expect(await read('child').count()).toBe(1);
});

test('a write waits for a lock without blocking the thread that holds it', async () => {
  const holder = new Sqlite(path).exec('BEGIN IMMEDIATE');
  await expect(spark.range(1).write.jdbc(url, 'waited', { queryTimeout: 1 })).rejects.toThrow(
    'stayed locked',
  );
  setTimeout(() => holder.close(), 100);
  await spark.range(1).write.jdbc(url, 'waited');
  expect(await read('waited').count()).toBe(1);
});

test('a thread may be ended while SQLite works towards an error', async () => {
  const threaded = SparkSession.builder()
    .master('local[1]')
    .config('spark.firesteel.inlineThreshold', -1)
    .create();
  const slow = `(WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM c WHERE x < 3000000)
    SELECT abs(-9223372036854775807 - (count(*) > 0)) AS n FROM c)`;
  exec('CREATE TABLE warm (id INTEGER)');
  await threaded.read.jdbc(url, 'warm').count();
  const reading = threaded.read
    .jdbc(url, slow, { customSchema: 'n BIGINT' })
    .collect(AbortSignal.timeout(100));
  await expect(reading).rejects.toThrow(/abort|overflow/);
  await threaded.stop();
});
