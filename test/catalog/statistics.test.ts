import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from './support.js';

test('the statistics of columns are kept for other sessions', async () => {
  const { run, warehouse } = open();
  await run(
    `CREATE TABLE m AS SELECT * FROM VALUES (9007199254740993, -1.5d, 'äb', 12345678901234567890.5, array(1)),
      (-2, double('Infinity'), NULL, -1.0, NULL), (-2, 0d, 'c', NULL, NULL) AS v(n, f, s, d, a)`,
    'ANALYZE TABLE m COMPUTE STATISTICS FOR ALL COLUMNS',
  );
  const { facts } = open(warehouse);
  const shown = async (column) =>
    Object.values(await facts(`DESCRIBE EXTENDED m ${column}`))
      .slice(3, 9)
      .join(' ');
  expect(await shown('n')).toBe('-2 9007199254740993 0 2 8 8');
  expect(await shown('f')).toBe('-1.5 Infinity 0 3 8 8');
  expect(await shown('s')).toBe('NULL NULL 1 2 2 3');
  expect(await shown('d')).toBe('-1.0 12345678901234567890.5 1 2 16 16');
  expect(await shown('a')).toBe('NULL NULL NULL NULL NULL NULL');
});

test('counts of distinct values are close', async () => {
  const { run, facts } = open();
  await run('CREATE TABLE m AS SELECT id, id % 20000 AS a, string(id % 300) AS b FROM range(60000)');
  await run(
    'ANALYZE TABLE m COMPUTE STATISTICS FOR COLUMNS id, a',
    'ANALYZE TABLE m COMPUTE STATISTICS FOR COLUMNS b',
  );
  for (const [column, count] of Object.entries({ id: 60000, a: 20000, b: 300 }))
    expect(Math.abs((await facts(`DESCRIBE EXTENDED m ${column}`)).distinct_count / count - 1)).toBeLessThan(
      0.03,
    );
});

test('statistics count only while the files are the same', async () => {
  const { run, facts, rows, warehouse } = open();
  const size = async (what = 'm') => {
    const found = await facts(`DESCRIBE EXTENDED ${what}`);
    return found.Statistics ?? found['Partition Statistics'];
  };
  await run(
    'CREATE TABLE old (n INT, p INT) USING csv PARTITIONED BY (p)',
    'INSERT INTO old VALUES (1, 1), (2, 1), (3, 2)',
  );
  await run('ANALYZE TABLE old COMPUTE STATISTICS NOSCAN', 'ALTER TABLE old RENAME TO m');
  expect(await size()).toBe('6 bytes');
  await run('ANALYZE TABLES COMPUTE STATISTICS', 'ANALYZE TABLE m PARTITION (p = 1) COMPUTE STATISTICS');
  expect([await size(), await size('m PARTITION (p = 1)'), await size('m PARTITION (p = 2)')]).toEqual([
    '6 bytes, 3 rows',
    '4 bytes, 2 rows',
    undefined,
  ]);
  await run('INSERT INTO m VALUES (4, 2)');
  expect([await size(), await size('m PARTITION (p = 1)')]).toEqual([undefined, '4 bytes, 2 rows']);

  await run('ANALYZE TABLE m COMPUTE STATISTICS FOR ALL COLUMNS');
  writeFileSync(join(warehouse, 'm', 'p=1', 'more.csv'), '""\n99\n');
  expect(await size()).toBeUndefined();
  expect(await rows('SELECT n FROM m WHERE n IS NULL OR n > 50')).toBe('99|NULL');
});

test('the planner chooses the side to broadcast by them', async () => {
  const { spark, run, warehouse } = open();
  const lines = { a: (n) => `${n},x\n`, b: (n) => `${n},y\n` };
  for (const [name, line] of Object.entries(lines)) {
    mkdirSync(join(warehouse, name), { recursive: true });
    const count = name === 'a' ? 20_000 : 4000;
    // The first rows of `a` mislead: nearly all of it has another `kind`.
    const text = Array.from({ length: count }, (_, n) =>
      name === 'a' && n > 3000 ? `${n},k${n}\n` : line(n),
    );
    writeFileSync(join(warehouse, name, 'rows.csv'), text.join(''));
    await run(`CREATE TABLE ${name} (id INT, kind STRING) USING csv LOCATION '${name}'`);
  }
  const builtSide = async () => {
    const plan = await spark
      .sql("SELECT count(*) FROM a JOIN b USING (id) WHERE a.kind = 'k5000' AND b.kind = 'y'")
      .explainString();
    return /.*Scan csv spark_catalog\.default\.(\w)/s.exec(plan)[1];
  };
  expect(await builtSide()).toBe('b');
  await run(
    'ANALYZE TABLE a COMPUTE STATISTICS FOR ALL COLUMNS',
    'ANALYZE TABLE b COMPUTE STATISTICS FOR ALL COLUMNS',
  );
  expect(await builtSide()).toBe('a');
});
