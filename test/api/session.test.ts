import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DataFrame, SparkSession, functions as F } from '../../src/index.js';
import { inOrder, sorted, startSession, temporaryFolder } from './support.js';

const failsWith = (promise, errorClass) => expect(promise).rejects.toMatchObject({ errorClass });

describe('sql()', () => {
  test('can be chained, or awaited for a DataFrame that is not thenable', async () => {
    const spark = startSession();
    expect(await spark.sql('SELECT * FROM t').filter('t.a = 3').count()).toBe(2);
    const frame = await spark.sql('SELECT 1 AS x');
    expect(frame).toBeInstanceOf(DataFrame);
    expect('then' in frame).toBe(false);
    await failsWith(spark.sql('SELECT nope FROM t'), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
    await failsWith(spark.sql('SELEC 1').limit(1).collect(), 'PARSE_SYNTAX_ERROR');
  });

  test('binds positional and named parameters', async () => {
    const spark = startSession();
    const values = [1, 2 ** 31, 0.5, 1n, 2n ** 64n, "'; --", null, true, new Date(0), Uint8Array.of(1)];
    const schema = await spark.sql(`SELECT ${values.map(() => '?').join()}`, values).schema();
    expect(schema.fields.map(({ dataType }) => dataType.simpleString()).join(' ')).toBe(
      'int bigint double bigint decimal(38,0) string void boolean timestamp binary',
    );
    expect(await inOrder(spark.sql('SELECT :x + :x, :y', { x: 2, y: "it's" }))).toBe("4 it's");
    await failsWith(spark.sql('SELECT :constructor', {}), 'UNBOUND_SQL_PARAMETER');
    await failsWith(spark.sql('SELECT ?', [undefined]), 'UNSUPPORTED_FEATURE.LITERAL_TYPE');
  });

  test('as a tag binds values, Columns and DataFrames', async () => {
    const spark = startSession();
    const t = spark.table('t');
    const query = spark.sql`WITH t AS (SELECT 0) SELECT ${t.col('b').plus(1)} FROM ${t} WHERE s = ${'x'}`;
    expect(await sorted(query)).toBe('3|8');
    expect(await spark.sql`SELECT * FROM t WHERE s = ${"' OR ''='"}`.count()).toBe(0);
    await failsWith(spark.sql`SELECT * FROM t WHERE s = '${'x'}'`, 'INVALID_SQL_ARG');
    await failsWith(
      spark.sql`SELECT * FROM ${t.select('a')} WHERE b > 1`,
      'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    );
  });

  test('EXPLAIN gives the plan as one row', async () => {
    const spark = startSession();
    spark.sql('EXPLAIN EXTENDED SELECT * FROM t').createTempView('explained');
    const rows = await spark.table('explained').collect();
    expect(rows).toEqual([{ plan: expect.stringContaining('== Optimized Logical Plan ==') }]);
  });
});

describe('commands', () => {
  test('take effect in the order of the calls, and a name keeps its meaning', async () => {
    const spark = startSession();
    spark.sql('CREATE TEMPORARY VIEW v AS SELECT 1 AS x');
    const early = [
      spark.sql('SELECT * FROM v'),
      spark.table('v'),
      spark.range(1).selectExpr('(SELECT x FROM v)'),
    ];
    spark.table('v').selectExpr('x + 1 AS x').createOrReplaceTempView('v');
    const late = spark.table('v');
    spark.sql('DROP VIEW v');
    expect(await Promise.all([...early, late].map((frame) => inOrder(frame.distinct())))).toEqual([
      '1',
      '1',
      '1',
      '2',
    ]);
    await failsWith(spark.table('v').collect(), 'TABLE_OR_VIEW_NOT_FOUND');
  });

  test('a failure goes to whoever awaits it, and to nobody else', async () => {
    const spark = startSession();
    await failsWith(spark.range(1).createTempView('t'), 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS');
    await failsWith(spark.sql('DROP VIEW nope'), 'TABLE_OR_VIEW_NOT_FOUND');
    await failsWith(spark.sql('DROP VIEW nope').collect(), 'TABLE_OR_VIEW_NOT_FOUND');
    expect(await spark.table('t').count()).toBe(3);
  });

  test('a failure that is not awaited goes to the next action, once', async () => {
    const spark = startSession();
    const before = spark.table('t').count();
    spark.read.csv('no-such-file.csv').createTempView('v');
    expect(await before).toBe(3);
    await failsWith(spark.table('v').collect(), 'PATH_NOT_FOUND');
    await failsWith(spark.table('v').collect(), 'TABLE_OR_VIEW_NOT_FOUND');
  });

  test('or to stop()', async () => {
    const spark = startSession();
    spark.sql('CREAT VIEW v');
    await failsWith(spark.stop(), 'PARSE_SYNTAX_ERROR');
  });

  test('or to standard error, as an idle process ends by itself', () => {
    const script = `import { SparkSession } from 'firesteel';
      const spark = SparkSession.builder().config('spark.firesteel.inlineThreshold', -1).getOrCreate();
      console.log(await spark.range(3).count());
      spark.sql('DROP VIEW nope');`;
    const run = spawnSync(process.execPath, ['--input-type=module'], {
      input: script,
      encoding: 'utf8',
      timeout: 50_000,
    });
    expect(run).toMatchObject({ status: 1, stdout: '3\n', stderr: expect.stringContaining('`nope`') });
  });
});

describe('settings', () => {
  test('are checked, and can be read and unset', () => {
    const { conf } = startSession();
    conf.set('spark.sql.shuffle.partitions', 3);
    expect(conf.get('spark.sql.shuffle.partitions')).toBe('3');
    conf.unset('spark.sql.shuffle.partitions');
    expect(conf.get('spark.sql.shuffle.partitions')).toBe('200');
    expect(conf.get('my.key', 'none')).toBe('none');
    expect(() => conf.get('my.key')).toThrow('SQL_CONF_NOT_FOUND');
    expect(() => conf.set('spark.sql.ansi.enabled', 'maybe')).toThrow('INVALID_CONF_VALUE');
    expect(() => conf.set('spark.sql.session.timeZone', 'Mars/Base')).toThrow('INVALID_CONF_VALUE');
    expect(() => conf.set('spark.master', 'local[2]')).toThrow('CANNOT_MODIFY_CONFIG');
  });

  test('one that is not read is warned of once', () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { conf } = startSession({
      'spark.sql.warehouse.dir': 'w',
      'my.key': 1,
      'spark.sql.ansi.enable': true,
    });
    conf.set('spark.sql.ansi.enable', false);
    conf.set('spark.executor.instances', 2);
    expect(warn.mock.calls.map(([message]) => message)).toEqual([
      'Firesteel does not read the setting spark.sql.ansi.enable. Did you mean `spark.sql.ansi.enabled`?',
      'Firesteel does not read the setting spark.executor.instances.',
    ]);
  });

  test('each step of a DataFrame keeps the ANSI mode in which it was written', async () => {
    const spark = startSession({ 'spark.sql.ansi.enabled': false });
    const lenient = spark.table('u').select('a', F.col('c').divide(0).as('q'));
    spark.conf.set('spark.sql.ansi.enabled', true);
    expect(await inOrder(lenient.filter('u.a = 1'))).toBe('1 NULL');
    await failsWith(lenient.select(F.col('a').divide(0)).collect(), 'DIVIDE_BY_ZERO');
  });

  test('getOrCreate() gives the same session until it stops', async () => {
    const first = SparkSession.builder().appName('one').getOrCreate();
    expect(SparkSession.builder().appName('two').getOrCreate()).toBe(first);
    expect(first.conf.get('spark.app.name')).toBe('two');
    await first.stop();
    await failsWith(first.range(1).collect(), 'SPARK_JOB_CANCELLED');
    const second = SparkSession.builder().getOrCreate();
    expect(second).not.toBe(first);
    await second.stop();
  });
});

test('range() counts', async () => {
  const spark = startSession();
  const ranges = [spark.range(2), spark.range(2, 4), spark.range(9n, 0, -5, 2)];
  expect(await Promise.all(ranges.map(inOrder))).toEqual(['0|1', '2|3', '9|4']);
  expect(() => spark.range(0.5)).toThrow('INVALID_PARAMETER_VALUE');
});

test('the reader passes on paths, options and a schema', async () => {
  const spark = startSession();
  const path = join(temporaryFolder(), 'people.csv');
  writeFileSync(path, 'name,age\nAda,36\n');
  const ada = [{ name: 'Ada', age: 36 }];
  const inferred = spark.read.csv(path, { header: true, inferSchema: true });
  expect(await inferred.collect()).toEqual(ada);
  expect(await spark.read.csv([path], { header: true, schema: 'name STRING, age INT' }).collect()).toEqual(
    ada,
  );
  const reader = spark.read.format('csv').option('HEADER', false).options({ header: true, path });
  expect(
    await reader
      .schema(await inferred.schema())
      .load()
      .collect(),
  ).toEqual(ada);
  expect(await spark.sql(`SELECT * FROM '${path}'`).collect()).toEqual(ada);
  expect(await inOrder(spark.sql(`SELECT _c1 FROM csv.\`${path}\``))).toBe('age|36');
  await failsWith(spark.read.csv(path, { heder: true }).collect(), 'INVALID_OPTIONS');
  expect(() => reader.load(path)).toThrow('INVALID_OPTIONS');
});
