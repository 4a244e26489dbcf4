import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { inOrder, sorted, temporaryFolder } from '../api/support.js';
import { open } from './support.js';

const filesUnder = (folder) => readdirSync(folder, { recursive: true }).sort();

describe('the warehouse', () => {
  test('is not made until something is stored', async () => {
    const { run, errorOf, warehouse } = open();
    await run('DROP TABLE IF EXISTS a', 'DROP DATABASE IF EXISTS a', 'SHOW TABLES', 'USE default', 'TABLE t');
    await run(
      'CACHE TABLE t',
      'REFRESH TABLE t',
      'ANALYZE TABLES COMPUTE STATISTICS',
      'DESCRIBE DATABASE default',
    );
    for (const failing of [
      "ALTER DATABASE a SET LOCATION 'b'",
      'CREATE VIEW a.b AS SELECT 1',
      'CREATE DATABASE default',
      'CREATE TABLE a.b (c INT)',
    ])
      expect((await errorOf(failing)).errorClass).toMatch(/^SCHEMA_/);
    await run('CREATE DATABASE IF NOT EXISTS default');
    expect((await errorOf('TABLE a')).errorClass).toBe('TABLE_OR_VIEW_NOT_FOUND');
    expect(existsSync(warehouse)).toBe(false);
  });

  test('shows one session what another stores', async () => {
    const first = open();
    const second = open(first.warehouse);
    await first.run('CREATE DATABASE d', 'CREATE TABLE d.n AS SELECT 1 AS n', 'CREATE VIEW v AS TABLE d.n');
    await second.run('INSERT INTO d.n VALUES (2)');
    expect([await first.rows('TABLE v'), await second.rows('TABLE v')]).toEqual(['1|2', '1|2']);
  });

  test('loses nothing of two processes at once, which both make it', async () => {
    const { warehouse, rows } = open();
    const script = `import { SparkSession } from 'firesteel';
      const [warehouse, own] = process.argv.slice(1);
      const spark = SparkSession.builder().config('spark.sql.warehouse.dir', warehouse).create();
      await spark.sql('SELECT 1');
      await new Promise((go) => process.once('message', go).send('ready'));
      process.disconnect();
      await spark.sql('CREATE TABLE IF NOT EXISTS log (n INT, p INT) USING csv PARTITIONED BY (p)');
      for (let n = 0; n < 10; n++) {
        await spark.sql\`INSERT INTO log VALUES (\${n}, \${n % 3})\`;
        await spark.sql(\`CREATE TABLE \${own}\${n} USING json AS SELECT \${n} AS n\`);
      }`;
    const children = ['a', 'b'].map((own) =>
      spawn(process.execPath, ['--input-type=module', '-e', script, warehouse, own], {
        stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      }),
    );
    const exits = children.map((child) => once(child, 'exit'));
    await Promise.all(children.map((child) => once(child, 'message')));
    for (const child of children) child.send('go');
    expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 0]);
    expect(await rows('SELECT count(*), sum(n) FROM log')).toBe('20 90');
    const all = ['a', 'b'].flatMap((own) => Array.from({ length: 10 }, (_, n) => `TABLE ${own}${n}`));
    expect(await rows(`SELECT count(*), sum(n) FROM (${all.join(' UNION ALL ')})`)).toBe('20 90');
  });

  test('finishes the commit of a process that died', async () => {
    const { warehouse, run, rows } = open();
    await run('CREATE TABLE n USING csv AS SELECT 1 AS n');
    const [old, hidden, shown] = [readdirSync(join(warehouse, 'n')).at(-1), '.new.csv', 'new.csv'].map(
      (name) => join(warehouse, 'n', name),
    );
    writeFileSync(hidden, '2\n');
    const sqlite = new Database(join(warehouse, '_metastore.sqlite'));
    for (const change of [{ move: hidden, to: shown }, { remove: old }]) {
      sqlite.prepare('INSERT INTO file_changes VALUES (?)').run(JSON.stringify(change));
    }
    sqlite.close();
    expect(await rows('TABLE n')).toBe('2');
  });

  test('is refused if it is newer, or damaged', async () => {
    const { warehouse, run, errorOf } = open();
    const path = join(warehouse, '_metastore.sqlite');
    await run('CREATE TABLE n (n INT)');
    new Database(path).exec('PRAGMA user_version = 3').close();
    expect((await errorOf('TABLE n')).errorClass).toBe('METASTORE_VERSION_TOO_NEW');
    expect((await errorOf('CREATE TABLE m (n INT)')).errorClass).toBe('METASTORE_VERSION_TOO_NEW');
    writeFileSync(path, 'no database'.repeat(100));
    expect((await errorOf('TABLE n')).message).toContain(`Cannot use the warehouse ${warehouse}`);
  });

  test('cannot be left by a name or by the value of a partition', async () => {
    const { warehouse, run, errorOf, rows } = open();
    for (const sql of [
      'CREATE TABLE `../a` (n INT)',
      'CREATE DATABASE `..`',
      'CREATE VIEW `a/b` AS TABLE t',
    ]) {
      expect((await errorOf(sql)).errorClass).toBe('INVALID_SCHEMA_OR_RELATION_NAME');
    }
    await run("CREATE TABLE n PARTITIONED BY (`../p`) AS SELECT 1 AS n, '/../../x%41' AS `../p`");
    expect((await errorOf('ALTER TABLE n RENAME TO `../n`')).errorClass).toBe(
      'INVALID_SCHEMA_OR_RELATION_NAME',
    );
    expect(readdirSync(join(warehouse, 'n'))).toEqual(['..%2Fp=%2F..%2F..%2Fx%2541', '_SUCCESS']);
    expect(await rows('TABLE n')).toBe('1 /../../x%41');
  });
});

describe('writes', () => {
  test('that fail leave no trace', async () => {
    const { warehouse, run, errorOf, rows } = open(undefined, { 'spark.firesteel.inlineThreshold': -1 });
    await run('CREATE TABLE n (n TINYINT)', 'INSERT INTO n VALUES (1)');
    const before = filesUnder(warehouse);
    const overflow = await errorOf('INSERT OVERWRITE n SELECT id FROM range(0, 200, 1, 4)');
    expect(overflow.errorClass).toBe('CAST_OVERFLOW_IN_TABLE_INSERT');
    expect((await errorOf('CREATE TABLE m AS SELECT 1 / (n - 1) AS m FROM n')).errorClass).toBe(
      'DIVIDE_BY_ZERO',
    );
    expect([filesUnder(warehouse), await rows('TABLE n')]).toEqual([before, '1']);
    expect((await errorOf('TABLE m')).errorClass).toBe('TABLE_OR_VIEW_NOT_FOUND');
  });

  test('may overwrite the table that they read', async () => {
    const { run, rows } = open();
    await run('CREATE TABLE n PARTITIONED BY (p) AS SELECT id % 3 AS p, id FROM range(20000)');
    await run('INSERT OVERWRITE n SELECT id + 1, p FROM n WHERE p > 0');
    expect(await rows('SELECT p, count(*), min(id) FROM n GROUP BY p')).toBe('1 6667 2|2 6666 3');
  });

  test('may start with WITH or FROM, and fill several tables or none', async () => {
    const { run, rows, errorOf } = open();
    await run(
      'CREATE TABLE m (n INT)',
      'CREATE TABLE n (n INT)',
      'WITH s AS (SELECT 7) INSERT INTO m TABLE s',
    );
    await run(
      'WITH s AS (TABLE t) FROM s INSERT INTO m SELECT a WHERE a = 1 INSERT OVERWRITE n SELECT max(b)',
    );
    const failure = await errorOf('FROM t INSERT INTO m SELECT a INSERT INTO n SELECT a / 0');
    expect([failure.errorClass, await rows('TABLE m'), await rows('TABLE n')]).toEqual([
      'DIVIDE_BY_ZERO',
      '1|7',
      '7',
    ]);
  });

  test('hold to NOT NULL', async () => {
    const { run, errorOf } = open();
    await run('CREATE TABLE n (n INT NOT NULL)');
    expect((await errorOf('INSERT INTO n SELECT b FROM t')).errorClass).toBe('NOT_NULL_ASSERT_VIOLATION');
  });

  test('never take over files that are in the way', async () => {
    const { warehouse, run, errorOf } = open();
    mkdirSync(join(warehouse, 'mine'), { recursive: true });
    writeFileSync(join(warehouse, 'mine', '.notes'), '');
    await run('CREATE TABLE n (n INT)');
    for (const sql of [
      'CREATE TABLE mine (n INT)',
      'ALTER TABLE n RENAME TO mine',
      "CREATE TABLE m LOCATION 'mine' AS TABLE t",
    ]) {
      expect((await errorOf(sql)).errorClass).toBe('LOCATION_ALREADY_EXISTS');
    }
  });
});

test('dropping deletes the files of a managed table, and not those of an external one', async () => {
  const { warehouse, run, rows } = open();
  const outside = temporaryFolder();
  mkdirSync(join(outside, 'p=7'));
  writeFileSync(join(outside, 'p=7', 'data.csv'), 'a\n');
  await run(
    'CREATE DATABASE d',
    `CREATE TABLE d.found (c CHAR(2), p INT) USING csv PARTITIONED BY (p) LOCATION '${outside}'`,
    'MSCK REPAIR TABLE d.found',
    'CREATE TABLE d.copied AS TABLE d.found',
  );
  expect(await rows('TABLE d.copied')).toBe('a  7');
  await run('ALTER TABLE d.found DROP PARTITION (p = 7)', 'DROP DATABASE d CASCADE');
  expect([filesUnder(warehouse), filesUnder(outside)]).toEqual([
    ['_metastore.sqlite'],
    ['p=7', 'p=7/data.csv'],
  ]);
});

test('commands take effect in the order of the calls, and a name keeps its meaning', async () => {
  const { spark } = open();
  spark.sql('CREATE DATABASE d');
  spark.sql('CREATE TABLE n AS SELECT 1 AS n');
  spark.sql("CREATE VIEW v AS SELECT 'old' AS v");
  const early = spark.sql('SELECT *, current_database(), 1 / 1 FROM n, v');
  spark.sql("CREATE OR REPLACE VIEW v AS SELECT 'new' AS v");
  spark.sql('INSERT INTO n VALUES (2)');
  spark.sql('ALTER TABLE n RENAME TO m');
  spark.sql('USE d');
  spark.sql('SET spark.sql.ansi.enabled = false');
  const late = spark.sql('SELECT *, current_database(), 1 / 0 FROM default.v');
  spark.sql('RESET');
  expect(await sorted(early)).toBe('1 old default 1.0|2 old default 1.0');
  expect(await sorted(late)).toBe('new d NULL');
  expect(spark.conf.get('spark.sql.session.timeZone')).toBe('UTC');
});

test('DESCRIBE and SHOW', async () => {
  const { spark, run, warehouse } = open();
  const lines = async (sql) => (await inOrder(spark.sql(sql))).split('|').map((line) => line.trim());
  await run(
    "CREATE TABLE n (p DATE, c CHAR(2) DEFAULT 'x' COMMENT 'code') PARTITIONED BY (p) TBLPROPERTIES (password = 'p')",
    'CREATE VIEW v AS SELECT 1 AS one',
  );
  expect(await lines('DESCRIBE EXTENDED n')).toEqual([
    ...[
      'c char(2) code',
      'p date NULL',
      '# Partition Information',
      '# col_name data_type comment',
      'p date NULL',
      '',
    ],
    ...[
      '# Column Default Values',
      "c char(2) 'x'",
      '',
      '# Detailed Table Information',
      'Catalog spark_catalog',
    ],
    ...[
      'Database default',
      'Table n',
      'Type MANAGED',
      'Provider parquet',
      'Table Properties [password=*********(redacted)]',
    ],
    `Location file:${join(warehouse, 'n')}`,
  ]);
  expect(await lines('DESC u')).toEqual(['a bigint NULL', 'c int NULL']);
  expect(await lines('DESCRIBE SELECT a + 1 FROM u')).toEqual(['(a + 1) bigint NULL']);
  expect(await lines('SHOW TABLES')).toEqual(['default n false', 'default v false', 't true', 'u true']);
  expect(await lines("SHOW VIEWS LIKE 'V|*t*|n'")).toEqual(['default v false', 't true']);
  expect(await lines('DESCRIBE FUNCTION UPPER')).toEqual([
    'Function: upper',
    expect.stringContaining('upper(STRING)'),
  ]);
});

test.each([
  ['CREATE TEMPORARY VIEW T AS SELECT 1', 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS'],
  ['CREATE TEMPORARY VIEW v AS SELECT 1 a, 2 A', 'COLUMN_ALREADY_EXISTS'],
  ['DROP VIEW nope', 'TABLE_OR_VIEW_NOT_FOUND'],
  ['SET spark.sql.warehouse.dir = elsewhere', 'CANNOT_MODIFY_CONFIG'],
  ['CREATE TABLE n (a STRUCT<c: CHAR(2)>)', 'UNSUPPORTED_FEATURE'],
  ['CREATE TABLE n (a INT, b BINARY) PARTITIONED BY (b)', 'UNSUPPORTED_FEATURE'],
  ['CREATE TABEL n (a INT)', 'PARSE_SYNTAX_ERROR'],
])('%s is %s, with a position', async (sql, errorClass) => {
  expect(await open().errorOf(sql)).toMatchObject({ errorClass, origin: { text: sql } });
});

test('what is stored as text takes no parameters', async () => {
  const { spark } = open();
  await expect(spark.sql`CREATE VIEW v AS SELECT ${1} AS a`).rejects.toThrow('cannot have parameters');
  await expect(spark.sql`CREATE TABLE n (a INT DEFAULT ${1})`).rejects.toThrow('INVALID_DEFAULT_VALUE');
});
