import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { sorted, temporaryFolder } from '../api/support.js';
import { open } from './support.js';

/** Its readers hold the rows that it had when they were opened. */
function shelf(stored) {
  return {
    name: 'shelf',
    open() {
      const rows = [...stored];
      return { schema: 'n INT', read: () => rows };
    },
    async save({ rows }) {
      for await (const row of rows) stored.push(row);
    },
  };
}

describe.each(['jdbc', 'shelf'])('a table of the %s source', (format) => {
  async function withTable() {
    const session = open();
    const options = `OPTIONS (url 'jdbc:sqlite:${join(temporaryFolder(), 'a.db')}', dbtable 'n')`;
    session.spark.dataSource.register(shelf([]));
    await session.run(`CREATE TABLE a USING ${format} ${options} AS SELECT 1 AS n`);
    return session;
  }

  test('leaves alone a folder that has its name', async () => {
    const { spark, warehouse, run, facts, rows } = await withTable();
    expect(await facts('DESCRIBE EXTENDED a')).not.toHaveProperty('Location');
    for (const name of ['a', 'b']) await spark.range(1).write.parquet(join(warehouse, name));
    await run('ALTER TABLE a RENAME TO b', 'INSERT INTO b VALUES (2)');
    expect(await rows('TABLE b')).toBe('1|2');
    await expect(spark.range(1).write.mode('overwrite').saveAsTable('b')).rejects.toThrow(/in the way/);
    await run('DROP TABLE b');
    expect(['a', 'b'].map((name) => existsSync(join(warehouse, name, '_SUCCESS')))).toEqual([true, true]);
  });

  test.each(['ADD COLUMNS (m INT)', "SET LOCATION 'x'", "SET SERDEPROPERTIES ('a' = 'b')"])(
    'refuses %s and stays readable',
    async (change) => {
      const { errorOf, rows } = await withTable();
      expect((await errorOf(`ALTER TABLE a ${change}`)).message).toContain(`a table in the ${format} source`);
      expect(await rows('TABLE a')).toBe('1');
    },
  );
});

test('the location of a registered source is shown as text, without its password', async () => {
  const { spark, run, facts, rows } = open();
  spark.dataSource.register(shelf([]));
  await run(
    `CREATE TABLE a USING shelf LOCATION '/top'`,
    `CREATE TABLE b USING shelf LOCATION 'ftp://me:hunter2@host'`,
  );
  expect(await rows('SHOW CREATE TABLE a')).toContain(`LOCATION '/top'`);
  expect((await facts('DESCRIBE EXTENDED b')).Location).toBe('ftp://me:*******@host');
  expect(await rows('SHOW CREATE TABLE b')).not.toContain('hunter2');
  for (const url of ['ftp://me:hunter2@host', 'file://host/x']) {
    for (const frame of [spark.read.format('shelf').load(url), spark.sql(`FROM shelf.\`${url}\``)])
      expect(await frame.explainString('extended')).not.toContain('hunter2');
  }
});

test('a registered source is opened again after a write or a REFRESH', async () => {
  const { spark, run, rows } = open();
  const stored = [{ n: 1 }];
  spark.dataSource.register(shelf(stored));
  await run('CREATE TEMPORARY VIEW v USING shelf', 'CACHE TABLE v', 'INSERT INTO v VALUES (2)');
  expect(await sorted(spark.read.format('shelf').load())).toBe('1|2');
  stored.push({ n: 3 });
  await run('REFRESH TABLE v');
  expect(await rows('TABLE v')).toBe('1|2|3');
});

test('a source does not get the cached rows of the one whose name it takes', async () => {
  const { spark, run, rows } = open();
  spark.dataSource.register(shelf([{ n: 1 }]));
  await run('CREATE TABLE a USING shelf', 'CACHE TABLE a');
  await spark.read.format('shelf').load().cache().count();
  spark.dataSource.register(shelf([{ n: 2 }]));
  expect([await sorted(spark.read.format('shelf').load()), await rows('TABLE a')]).toEqual(['2', '2']);
});

test('REFRESH of a view reaches the cached database table under it', async () => {
  const { spark, run, rows } = open();
  const file = join(temporaryFolder(), 'a.db');
  await spark.range(1).write.jdbc(`jdbc:sqlite:${file}`, 't');
  spark.read.jdbc(`jdbc:sqlite:${file}`, 't').cache().where('id < 9').createTempView('v');
  expect(await rows('TABLE v')).toBe('0');
  new Sqlite(file).exec('INSERT INTO t VALUES (1)').close();
  expect(await rows('TABLE v')).toBe('0');
  await run('REFRESH TABLE v');
  expect(await rows('TABLE v')).toBe('0|1');
});
