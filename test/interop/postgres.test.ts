import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { cellsOf, checkPushdown, sharedCases, typesOf } from '../datasources/jdbc/shared-cases.js';
import { scratchFolder } from '../support/files.js';
import { startPostgres } from '../support/postgres-server.js';
import { testSession } from '../support/sessions.js';

const [user, password] = ['tester', 'hunter2/&@'];
const { folder, write } = scratchFolder();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
let server, admin;

const bareUrl = (database = 'postgres') => `jdbc:postgresql://127.0.0.1:${server.port}/${database}`;
const url = (database) => `${bareUrl(database)}?user=${user}&password=${encodeURIComponent(password)}`;
const exec = (sql) => admin.query(sql);
const read = (table, options = {}) => spark.read.jdbc(url(), table, options);

beforeAll(async () => {
  server = await startPostgres(user, password);
  admin = new pg.Client({ host: '127.0.0.1', port: server.port, database: 'postgres', user, password });
  await admin.connect();
});

afterAll(async () => {
  await admin?.end();
  await server?.stop();
});

// However a test's reads and writes ended, none may keep a connection.
afterEach(async () => {
  vi.unstubAllEnvs();
  const open = async () =>
    (await exec(`SELECT query FROM pg_stat_activity WHERE application_name = 'Firesteel'`)).rows;
  await vi.waitFor(async () => expect(await open()).toEqual([]), 10_000);
});

function inZone(zone) {
  spark.conf.set('spark.sql.session.timeZone', zone);
  onTestFinished(() => spark.conf.set('spark.sql.session.timeZone', 'UTC'));
}

sharedCases(spark, { url, exec });

test.each([
  ['1::int2', 'smallint', '1'],
  ['9007199254740993', 'bigint', '9007199254740993'],
  ['0.1::real', 'float', '0.1'],
  [`'-0'::float8`, 'double', '-0.0'],
  ['1.5::numeric(6,2)', 'decimal(6,2)', '1.50'],
  ['1.5::numeric', 'decimal(38,18)', '1.500000000000000000'],
  ['1.5::numeric(45,10)', 'decimal(38,3)', '1.500'],
  ['1250::numeric(3,-2)', 'decimal(5,0)', '1300'],
  ['1234.5::money', 'double', '1234.5'],
  [`'a'::char(3)`, 'string', 'a  '],
  [`'{"a":1}'::jsonb`, 'string', '{"a": 1}'],
  [`'A0EEBC999C0B4EF8BB6D6BB9BD380A11'::uuid`, 'string', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'],
  [`'\\x4142'::bytea`, 'binary', 'AB'],
  [`1::bit(1)`, 'boolean', 'true'],
  [`5::bit(3)`, 'binary', '101'],
  [`interval '1 day'`, 'string', '1 day'],
  [`date '0001-02-03 BC'`, 'date', '0000-02-03'],
  [`date 'infinity'`, 'date', '9999-12-31'],
  [`time '10:11:12.000013'`, 'timestamp', '1970-01-01 10:11:12.000013'],
  [`timestamp '2020-06-01 10:00:00.123456'`, 'timestamp', '2020-06-01 10:00:00.123456'],
  [`timestamptz '2020-06-01 10:00:00.123456Z'`, 'timestamp', '2020-06-01 03:00:00.123456'],
  [`timestamptz '1800-01-01 12:00Z'`, 'timestamp', '1800-01-01 04:07:02'],
  [`ARRAY['a,"', NULL, 'NULL']`, 'array<string>', '["a,"",null,"NULL"]'],
  [`'{1.5}'::numeric(3,2)[]`, 'array<decimal(3,2)>', '[1.50]'],
  [`ARRAY['\\x41'::bytea]`, 'array<binary>', '[A]'],
])('%s is read as %s', async (expression, type, text) => {
  inZone('America/Los_Angeles');
  const frame = read(`(SELECT ${expression} AS c)`, { sessionInitStatement: `SET DateStyle = German` });
  expect([await typesOf(frame), await cellsOf(frame)]).toEqual([`struct<c:${type}>`, [text]]);
});

test.each(['Asia/Kolkata', '+05:30', 'GMT+05:30'])(
  'times mean the same to both sides in %s',
  async (zone) => {
    inZone(zone);
    await exec('DROP TABLE IF EXISTS times; CREATE TABLE times (plain timestamp, zoned timestamptz)');
    const noon = `'2020-01-01 12:00:00'`;
    await spark
      .sql(`SELECT timestamp${noon} AS plain, timestamp_ntz${noon} AS zoned`)
      .write.mode('append')
      .jdbc(url(), 'times');
    const { rows } = await exec(`SELECT plain::text, (zoned AT TIME ZONE 'UTC')::text AS utc FROM times`);
    expect(rows).toEqual([{ plain: '2020-01-01 12:00:00', utc: '2020-01-01 06:30:00' }]);
    expect(await typesOf(read('times', { preferTimestampNTZ: true }))).toBe(
      'struct<plain:timestamp_ntz,zoned:timestamp>',
    );
  },
);

test('arrays come back as they were written', async () => {
  const frame =
    spark.sql(`SELECT array(1, NULL) AS a, array('"', '\\\\', '', 'NULL', NULL) AS s, array(array(1L), array(2L)) AS n,
    array(timestamp'2020-01-01 00:00:00.5') AS t, array(X'5c') AS b, array(0.1F) AS f, cast(array() AS array<date>) AS e`);
  await frame.write.jdbc(url(), 'arrays');
  expect(await typesOf(read('arrays'))).toBe(await typesOf(frame));
  expect(await cellsOf(read('arrays'))).toEqual(await cellsOf(frame));
  await expect(read(`(SELECT '{{1}}'::int[] AS c)`).collect()).rejects.toThrow('does not fit ARRAY<INT>');
  await expect(read(`(SELECT 'NaN'::numeric AS c)`).collect()).rejects.toThrow(`holds 'NaN'`);
});

test('strings fill columns of other types, and are never cut', async () => {
  await exec(`CREATE TYPE mood AS ENUM ('ok'); CREATE DOMAIN short AS varchar(2); CREATE SCHEMA "Other";
    CREATE TABLE "Other".rich (id serial, j jsonb, m mood, v varchar(2), c char(2), d short)`);
  const append = (sql) => spark.sql(sql).write.mode('append').jdbc(url(), '"Other".RICH');
  await append(`SELECT '[1,2]' AS j, 'ok' AS m, 'ab' AS v, 'cd' AS c`);
  for (const column of 'vcd') await expect(append(`SELECT 'abc' AS ${column}`)).rejects.toThrow('too long');
  expect(await cellsOf(read('rich', { currentSchema: '"Other"' }))).toEqual(['1|[1, 2]|ok|ab|cd|NULL']);
});

test('a table that a view needs is not dropped', async () => {
  await exec('CREATE TABLE base (id bigint); CREATE VIEW above AS SELECT * FROM base');
  await expect(spark.range(1).write.mode('overwrite').jdbc(url(), 'base')).rejects.toThrow('option truncate');
});

test.each(['UTC', 'America/Los_Angeles'])('pushed filters lose no rows in %s', async (zone) => {
  inZone(zone);
  await exec(`DROP TABLE IF EXISTS tricky; DROP TYPE IF EXISTS pair; CREATE TYPE pair AS (a int, b int);
    CREATE TABLE tricky (i int8, f real, d float8, n numeric, m numeric(4,1), s text COLLATE "en-x-icu", c char(3), u uuid, t timestamp, z timestamptz, day date, p pair);
    INSERT INTO tricky VALUES
      (9007199254740993, 0.1, 'NaN', 0.9999999999999999999, 0.3, 'a', 'a', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '2021-03-14 02:30', 'infinity', 'infinity', (1, NULL)),
      (0, 'NaN', '-0', 1, 1, 'B', E'a\\t', NULL, '2021-11-07 01:30', '2021-11-07 09:30Z', '2020-01-01', (NULL, NULL)),
      (NULL, NULL, 'inf', NULL, NULL, '😀', 'B', NULL, '2021-03-14 03:10', '-infinity', '0044-01-01 BC', NULL)`);
  const strings = ['a', 'a  ', 'B', '～', '\\0', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'].map(
    (text) => `'${text}'`,
  );
  const times = [
    '2021-03-14 03:30',
    '2021-03-14 03:20',
    '2021-11-07 01:30',
    '2021-11-07 09:10:00Z',
    '9999-12-31 23:59:59.999',
  ].map((text) => `timestamp'${text}'`);
  const literals = {
    i: ['0', '9007199254740993'],
    f: ['0.1F', '0.1D', `float('NaN')`],
    d: ['0D', `double('NaN')`, `double('inf')`],
    ...{ n: ['1'], m: ['0.3', '1'], s: strings, c: strings, u: strings, p: strings, t: times, z: times },
    day: [`date'9999-12-31'`, `date'2020-01-01'`, `date'-0043-01-01'`],
  };
  await checkPushdown((options) => read('tricky', { ...options, sslmode: 'disable' }), literals, 120);
});

test('a server in another encoding is not sent what it cannot hold', async () => {
  await exec(`CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0`);
  await spark.sql(`SELECT 'é' AS s`).write.jdbc(url('latin'), 't');
  expect(await cellsOf(spark.read.jdbc(url('latin'), 't').where(`s < '😀'`))).toEqual(['é']);
});

test('a slow query ends at its timeout or when it is cancelled', async () => {
  const slow = '(SELECT pg_sleep(600)::text AS c)';
  await expect(read(slow, { queryTimeout: 1 }).collect()).rejects.toThrow('statement timeout');
  await expect(read(slow).collect(AbortSignal.timeout(1500))).rejects.toThrow(/abort/);
});

test('a write that waits for a lock can be cancelled', async () => {
  await exec('CREATE TABLE held AS SELECT 1 AS id');
  await exec('BEGIN; SELECT * FROM held');
  const writing = spark.range(5).write.mode('overwrite').jdbc(url(), 'held', AbortSignal.timeout(1500));
  await expect(writing).rejects.toThrow(/abort/);
  await exec('COMMIT');
  expect(await cellsOf(read('held'))).toEqual(['1']);
});

test('a connection that breaks is an error', async () => {
  const frame = read('(SELECT pg_terminate_backend(pg_backend_pid()) AS c)');
  await expect(frame.collect()).rejects.toThrow('FAILED_JDBC');
});

test('the modes of SSL', async () => {
  const encrypted = (options) =>
    cellsOf(read('(SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid())', options));
  expect(await encrypted({})).toEqual(['true']);
  expect(await encrypted({ sslmode: 'disable' })).toEqual(['false']);
  expect(await encrypted({ sslmode: 'require' })).toEqual(['true']);
  expect(await encrypted({ ssl: true, sslrootcert: server.certificate })).toEqual(['true']);
  await expect(encrypted({ ssl: true })).rejects.toThrow('self-signed');

  await exec('ALTER SYSTEM SET ssl = off');
  await exec('SELECT pg_reload_conf()');
  await vi.waitFor(async () => expect(await encrypted({})).toEqual(['false']), 10_000);
  await expect(encrypted({ sslmode: 'require' })).rejects.toThrow('does not support SSL');
});

test('a password may come from the URL, an option, PGPASSWORD or a password file', async () => {
  const count = (text, options) => spark.read.jdbc(text, '(SELECT 1)', options).count();
  expect(
    await count(`postgres://${user}:${encodeURIComponent(password)}@127.0.0.1:${server.port}/postgres`),
  ).toBe(1);
  expect(await count(bareUrl(), { user, password, driver: 'org.postgresql.Driver' })).toBe(1);
  vi.stubEnv('PGPASSFILE', write('empty', ''));
  chmodSync(process.env.PGPASSFILE, 0o600);
  await expect(count(bareUrl(), { user })).rejects.toThrow('asks for a password');
  write('empty', `127.0.0.1:${server.port}:*:${user}:${password}\n`);
  expect(await count(bareUrl(), { user })).toBe(1);
  write('empty', '');
  vi.stubEnv('PGPASSWORD', password);
  expect(await count(bareUrl(), { user })).toBe(1);
});

test('no error shows the password', async () => {
  const frames = [
    read('t', { password: 'hunter2!' }),
    read(`(SELECT '${password}'::int)`),
    spark.read.jdbc(url('none'), 't'),
  ];
  for (const frame of frames) {
    const error = await frame.collect().catch((thrown) => thrown);
    expect(error.errorClass).toMatch(/^FAILED_JDBC/);
    expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain('hunter2');
  }
});
