import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../api/support.js';
import { open } from './support.js';

test('what SHOW CREATE TABLE gives makes the same table again', async () => {
  const { spark, run } = open();
  const shown = async (name) => (await spark.sql(`SHOW CREATE TABLE ${name}`).first()).createtab_stmt;
  await run(
    `CREATE TABLE m (\`a \`\`b\` CHAR(2) NOT NULL COMMENT 'it\\'s \\\\', s STRUCT<\`x y\`: MAP<STRING, ARRAY<INT>>>,
      \`select\` INT DEFAULT 1 + 1, p DATE) USING json OPTIONS (timeZone 'UTC') PARTITIONED BY (p)
      CLUSTERED BY (\`select\`) SORTED BY (\`select\`) INTO 2 BUCKETS LOCATION 'a 100%' TBLPROPERTIES ('k\\'' 'v')`,
    "CREATE TABLE n (a INT) LOCATION 'a b#c'",
    "CREATE VIEW v (x COMMENT 'c') COMMENT 'd' AS SELECT p FROM m",
  );
  for (const [kind, name] of [
    ['VIEW', 'v'],
    ['TABLE', 'm'],
    ['TABLE', 'n'],
  ]) {
    const text = await shown(name);
    await run(`DROP ${kind} ${name}`, text);
    expect(await shown(name)).toBe(text);
  }
});

test('no statement shows a secret', async () => {
  const { spark, run } = open();
  const secrets = "(password 'hunter2', url 'postgres://me:hunter2@localhost/db', api_token 'hunter2')";
  await run(
    `CREATE DATABASE d WITH DBPROPERTIES ${secrets}`,
    `CREATE TABLE m (a INT) TBLPROPERTIES ${secrets}`,
  );
  for (const sql of [
    'DESCRIBE DATABASE EXTENDED d',
    'DESCRIBE EXTENDED m',
    'SHOW CREATE TABLE m',
    'SHOW TBLPROPERTIES m',
    "SHOW TABLE EXTENDED LIKE 'm'",
  ]) {
    const text = (await spark.sql(sql).collectText()).join();
    expect(text).toContain('(redacted)');
    expect(text).not.toContain('hunter2');
  }
});

test('SHOW TABLE EXTENDED', async () => {
  const { spark, run, warehouse } = open();
  await run('CREATE TABLE m (a INT, p STRING) PARTITIONED BY (p)', "ALTER TABLE m ADD PARTITION (p = 'x/y')");
  const [table, view] = await spark.sql("SHOW TABLE EXTENDED LIKE 'm|u'").collect();
  expect(table).toMatchObject({ namespace: 'default', tableName: 'm', isTemporary: false });
  expect(table.information).toContain('Type: MANAGED\nProvider: parquet\n');
  expect(view.information).toContain('Table: u\nType: VIEW\nSchema: root\n |-- a: long');
  expect((await spark.sql("SHOW TABLE EXTENDED LIKE 'm' PARTITION (p = 'x/y')").first()).information).toBe(
    `Partition Values: [p=x/y]\nLocation: file:${join(warehouse, 'm', 'p=x%2Fy')}\n`,
  );
});

test('a database with a new location keeps its tables where they are', async () => {
  const { run, rows, facts, warehouse } = open();
  const elsewhere = temporaryFolder();
  await run(
    'CREATE DATABASE d',
    'CREATE TABLE d.a AS SELECT 1 AS n',
    `ALTER DATABASE d SET LOCATION '${elsewhere}'`,
  );
  await run('CREATE TABLE d.b AS SELECT 2 AS n', 'ALTER TABLE d.a RENAME TO c', 'INSERT INTO d.c VALUES (3)');
  expect([readdirSync(join(warehouse, 'd.db')), readdirSync(elsewhere)]).toEqual([['c'], ['b']]);
  expect(await rows('TABLE d.c UNION TABLE d.b')).toBe('1|2|3');
  await run('DROP TABLE d.c');
  expect(readdirSync(join(warehouse, 'd.db'))).toEqual([]);

  await run(
    "COMMENT ON DATABASE default IS 'Ours'",
    "ALTER SCHEMA default SET PROPERTIES (a 'b', c 'd')",
    "ALTER DATABASE default UNSET DBPROPERTIES ('a')",
  );
  expect(await facts('DESCRIBE DATABASE EXTENDED default')).toMatchObject({
    Comment: 'Ours',
    Properties: '((c,d))',
  });
  expect(await rows('SHOW DATABASES')).toBe('d|default');
});

test('a table with a new location is external, so dropping it leaves the files there', async () => {
  const { spark, run, rows, facts } = open();
  const elsewhere = join(temporaryFolder(), 'data');
  await spark.sql('SELECT 2 AS n').write.parquet(elsewhere);
  await run('CREATE TABLE m AS SELECT 1 AS n', 'CACHE TABLE m', `ALTER TABLE m SET LOCATION '${elsewhere}'`);
  expect([await rows('TABLE m'), (await facts('DESCRIBE EXTENDED m')).Type]).toEqual(['2', 'EXTERNAL']);
  await run('DROP TABLE m');
  expect(await rows(`FROM parquet.\`${elsewhere}\``)).toBe('2');
});

test('dropping a database deletes only the managed data in it', async () => {
  const { run, rows, warehouse } = open();
  const outside = temporaryFolder();
  await run(
    'CREATE DATABASE d',
    "CREATE TABLE d.external LOCATION 'kept' AS SELECT 1 AS n",
    'CREATE TABLE d.managed (n INT, p INT) PARTITIONED BY (p)',
    `ALTER TABLE d.managed ADD PARTITION (p = 1) LOCATION '${outside}'`,
    'INSERT INTO d.managed VALUES (2, 1), (3, 2)',
    'DROP DATABASE d CASCADE',
  );
  expect(existsSync(join(warehouse, 'd.db', 'managed'))).toBe(false);
  expect(await rows(`FROM parquet.\`${join(warehouse, 'd.db', 'kept')}\``)).toBe('1');
  expect(await rows(`FROM parquet.\`${outside}\``)).toBe('2');
});
