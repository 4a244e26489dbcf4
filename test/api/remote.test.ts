import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { kindOfSql } from '../../src/api/remote/sql.js';
import { launchConfig } from '../../src/cli/launch-settings.js';
import { redactOptions } from '../../src/common/redact.js';
import { SparkSession } from '../../src/index.js';

// None of these sessions has anything to send, so none connects.
const ADDRESS = 'sc://127.0.0.1:1/;x-api-key=hush';
const remote = () => SparkSession.builder().remote(ADDRESS);

afterEach(() => void vi.unstubAllEnvs());

test('a master and a remote do not go together', () => {
  const clash = 'CANNOT_CONFIGURE_SPARK_CONNECT_MASTER';
  expect(() => remote().master('local').create()).toThrow(clash);
  expect(() => launchConfig({ master: 'local', remote: ADDRESS })).toThrow(clash);
  vi.stubEnv('SPARK_REMOTE', ADDRESS);
  expect(() => SparkSession.builder().master('redis://127.0.0.1:1').create()).toThrow(clash);
  expect(SparkSession.builder().create().isRemote).toBe(true);
});

test('the parameters of an address are never shown', () => {
  expect(inspect(remote().create())).toBe("SparkSession('firesteel', remote sc://127.0.0.1:1)");
  expect(redactOptions({ 'spark.remote': ADDRESS })['spark.remote']).not.toContain('hush');
});

test('what needs JavaScript points to the other way', () => {
  const spark = remote().create();
  const uses = [
    () => spark.sparkContext,
    () => spark.range(1).rdd,
    () => spark.range(1).map((row) => row),
    () => spark.range(1).filter(() => true),
    () => spark.udf.register('one', () => 1, 'int'),
  ];
  for (const use of uses) expect(use).toThrow('docs/cluster.md');
});

test('a view in SQL cannot outlive the name of its DataFrame', async () => {
  const spark = remote().create();
  const view = spark.sql`CREATE OR REPLACE TEMP VIEW v AS SELECT * FROM ${spark.range(1)}`;
  await expect(Promise.resolve(view)).rejects.toThrow('createTempView');
});

test.each([
  ['/* DROP */ (SELECT 1)', 'query'],
  ["WITH t AS (SELECT 'insert') SELECT * FROM t", 'query'],
  ['WITH t AS (SELECT 1) INSERT INTO u TABLE t', 'command'],
  ['FROM t INSERT INTO u SELECT *', 'command'],
  ['SET VAR n = 1', 'command'],
  ["set time zone 'UTC'", 'mayChangeSettings'],
  ["EXECUTE IMMEDIATE 'RESET'", 'mayChangeSettings'],
])('%s is taken for a %s', (text, kind) => expect(kindOfSql(text)).toBe(kind));
