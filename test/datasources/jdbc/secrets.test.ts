import { join } from 'node:path';
import { inspect } from 'node:util';
import { beforeAll, expect, test, vi } from 'vitest';
import { maskSecrets, redactOptions } from '../../../src/common/redact.js';
import { databaseOf } from '../../../src/datasources/jdbc/database.js';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';

const { folder } = scratchFolder();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
const url = `jdbc:sqlite:${join(folder, 'a.db')}?password=hunter2`;
const options = { password: 'hunter2' };
const USING = `USING jdbc OPTIONS (url '${url}', dbtable 't', password 'hunter2')`;

const expectHidden = (value) =>
  expect(inspect(value, { depth: 20, showHidden: true })).not.toMatch(/hunt|ter2/);
const failureOf = (work) =>
  Promise.resolve()
    .then(work)
    .then(
      () => expect.unreachable(),
      (error) => error,
    );

beforeAll(() => spark.range(3).write.jdbc(url, 't', options));

test('options are shown without their secrets', () => {
  const hidden = '*********(redacted)';
  expect(
    redactOptions({ user: 'me', PassWord: 'x', a: 'jdbc:x://h?password=x', b: 'postgres://me:p@/s@h/db' }),
  ).toEqual({
    user: 'me',
    PassWord: hidden,
    a: hidden,
    b: `postgres://me:${hidden}@h/db`,
  });
});

test('masking keeps all else in its place', () => {
  expect(maskSecrets(`OPTIONS (password 'a b', user 'me', url 'x://me:pw@h?password=c&d=e')`)).toBe(
    `OPTIONS (password '***', user 'me', url 'x://me:**@h?password=*&d=e')`,
  );
  const plain = `SELECT token, 'password', 'a', password FROM t WHERE \`token\` > 5 AND s = 'token=' || 'x' AND u = 'http://h:80/' AND e = 'a@b'`;
  expect(maskSecrets(plain)).toBe(plain);
});

test.each(['', 'EXTENDED', 'COST', 'CODEGEN'])('EXPLAIN %s', async (mode) => {
  await spark.sql(`CREATE OR REPLACE TEMPORARY VIEW v ${USING}`);
  const frame = spark.read.jdbc(url, 't', options);
  frame.createOrReplaceTempView('w');
  const plan = await spark.sql(`EXPLAIN ${mode} SELECT * FROM v JOIN w USING (id) WHERE id > 1`).collect();
  expect(plan).toHaveLength(1);
  expectHidden(plan[0].plan.split('\n'));
});

test('the parsed plan, events, warnings and inspected objects', async () => {
  const seen = [];
  const record = (...what) => void seen.push(what);
  const names = [
    'onJobStart',
    'onJobEnd',
    'onStageSubmitted',
    'onStageCompleted',
    'onTaskStart',
    'onTaskEnd',
  ];
  spark.sparkContext.addSparkListener(Object.fromEntries(names.map((name) => [name, record])));
  const spies = [vi.spyOn(process, 'emitWarning'), vi.spyOn(console, 'log')].map((spy) =>
    spy.mockImplementation(record),
  );
  const reader = spark.read.options({
    partitionColumn: 'id',
    lowerBound: 0,
    upperBound: 2,
    numPartitions: 9,
  });
  const frame = reader.jdbc(url, 't', options);
  await frame.explain('extended');
  await frame.write.jdbc(url, 'copy', options);
  await failureOf(() => spark.read.jdbc(url, 't', { ...options, predicates: ['nothing'] }).count());
  for (const spy of spies) spy.mockRestore();
  expect(inspect(seen, { depth: 3 })).toMatch(/only 2 of the 9[^]*Parsed[^]*jobId/);
  expectHidden([
    seen,
    reader,
    frame,
    frame.write.options(options),
    spark.sql(`CREATE TEMPORARY VIEW i ${USING}`),
  ]);
});

test('SET, DESCRIBE and SHOW', async () => {
  await spark.sql(`CREATE TABLE stored ${USING}`);
  const statements = [
    'SET my.password=hunter2',
    'SET my.url=postgres://me:hunter2@h/db',
    'SET my.url',
    'SET',
  ];
  statements.push(
    'DESCRIBE EXTENDED stored',
    'SHOW CREATE TABLE stored',
    `SHOW TABLE EXTENDED LIKE 'stored'`,
  );
  for (const statement of statements) {
    const shown = (await spark.sql(statement).collectText()).join();
    expect(shown).toContain('redacted');
    expectHidden(shown);
  }
});

test.each([
  `(password 'hunter2')`,
  `(password = "hunter2", dbtable 'missing', url '${url}')`,
  `('password' 'hunter2' user 'me')`,
  `(user 'me' password 'hunter2')`,
  `(password 'hunter2', password 'hunter2')`,
  `(password hunter2)`,
  `(password huntér2)`,
  `(password \`hunter2\`)`,
  `(password 'hunter2)`,
  `(password 'a'hunter2')`,
  `(password 'a' 'hunter2',)`,
  `(password 'a\\', hunter2',)`,
  `(password: 'hunter2')`,
  `(password, 'hunter2')`,
  `(password\n  'hunter2' oops)`,
  `(pasword 'hunter2')`,
  `(password'hunter2')`,
  `(dbtable 'tokens', password 'hunter2' oops)`,
  `('dbtable' 'tokens', 'password' 'hunter2' oops)`,
  `(user 'me, password 'hunter2')`,
  `(url 'postgres://me:hunter2@h/db' oops)`,
  `(url 'postgres://me:a hunter2@h/db' oops)`,
  `(url 'jdbc:postgresql://h/db?password=a&hunter2' oops)`,
  `(user 'me' 'jdbc:postgresql://h/db?password=hunter2' = 1)`,
  `(url jdbc:postgresql://me:hunter2@h/db)`,
])('the error of OPTIONS %s', async (clause) => {
  const error = await failureOf(() => spark.sql(`CREATE TEMPORARY VIEW bad USING jdbc OPTIONS ${clause}`));
  expect(error.message).toContain('^');
  expectHidden(error);
});

test.each([
  () => spark.sql('SET my.password hunter2'),
  () => spark.read.jdbc(new URL('x://me:hunter2@h/db'), 't'),
  () => spark.read.jdbc({ password: 'hunter2' }, 't'),
  () => spark.read.jdbc(url, options),
  () => spark.read.jdbc(url, 't', { password: ['hunter2'] }),
  () => spark.read.jdbc(url, 'x://me:hunter2@h/db').count(),
  () => spark.read.format('jdbc').load(url).count(),
  () => spark.read.jdbc(url, `(SELECT password = 'hunter2' FROM)`).count(),
])('the error of %s', async (work) => expectHidden(await failureOf(work)));

test.each([
  'postgres://me:hunter2/x@h/db',
  'postgres://me:12/hunter2@h',
  'postgres://me:12?hunter2@h',
  'postgres://me:%hunter2@h/db',
  'postgres://h/db?password=a&hunter2=b',
  'postgres://h/db;password=hunter2',
  'jdbc:mysql://me:hunter2@h/db',
  'me:hunter2@h/db',
])('the URL %s is refused without being quoted', async (text) => {
  expectHidden(await failureOf(() => databaseOf({ url: text }, 'UTC')));
});

test('URLs are taken apart, and options come before them', () => {
  expect(
    databaseOf({ url: 'postgres://me:p%2F@ss@[::1]:6/my%20db?sslmode=require', user: 'you' }, 'UTC'),
  ).toMatchObject({
    ...{ host: '::1', port: 6, database: 'my db', user: 'you', password: 'p/@ss', sslmode: 'require' },
    label: 'postgresql://[::1]:6/my db',
  });
  expect(databaseOf({ url: 'jdbc:postgresql:db?user=a@b' }, 'UTC')).toMatchObject({
    host: undefined,
    database: 'db',
    user: 'a@b',
  });
});
