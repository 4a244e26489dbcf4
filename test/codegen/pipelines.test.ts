import { describe, expect, test } from 'vitest';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const textOf = (query) => spark.sql(query).collectText();
const codeOf = async (query) => (await textOf(`EXPLAIN CODEGEN ${query}`))[0][0];
const count = (length) => [...Array(length).keys()];

test('filter, projection, join and aggregation share one loop', async () => {
  const code = await codeOf(
    'SELECT b.id % 3, sum(a.id * 2) FROM range(5000) a JOIN range(10) b ON a.id % 100 = b.id WHERE a.id > 7 GROUP BY 1',
  );
  const loop = code.split('== Pipeline').find((section) => section.includes('// Aggregate'));
  expect(loop.match(/for \(let row/g)).toHaveLength(1);
  expect(loop).toMatch(/\/\/ Filter[^]*\/\/ Join \(inner\)[^]*\/\/ Aggregate/);
});

test('null checks are written only for columns that can be null', async () => {
  expect(await codeOf('SELECT id + 1 FROM range(10)')).not.toContain('isNull');
  expect(await codeOf('SELECT x + 1 FROM range(10) LEFT JOIN VALUES (1), (NULL) t(x) ON id = x')).toContain(
    'isNull',
  );
});

test("the user's text never becomes source", async () => {
  const text = '`; throw 1; /* ${marker} */ "\n';
  const frame = spark.sql(
    'SELECT concat(:text, id) AS `marker */ x` FROM range(2) WHERE CAST(id AS STRING) <> :text',
    { text },
  );
  expect(await frame.collectArrays()).toEqual([[`${text}0`], [`${text}1`]]);
  const sources = (await frame.explainString('codegen'))
    .split('\n')
    .filter((line) => /^(const | |function )/.test(line));
  expect(sources.filter((line) => !/[+:]- /.test(line)).join('\n')).not.toContain('marker');
});

test('an error at run time points at the SQL that raised it', async () => {
  const failure = textOf('SELECT id + 1,\n  10 div (id - 3) FROM range(5)');
  await expect(failure).rejects.toMatchObject({
    errorClass: 'DIVIDE_BY_ZERO',
    message: expect.stringContaining('Line 2'),
  });
});

test('a wide projection is split into several functions', async () => {
  const query = `SELECT id, ${count(400).map((n) => `id * ${n} + 1`)} FROM range(20000) WHERE id % 9000 = 1`;
  expect((await codeOf(query)).match(/^function pass/gm).length).toBeGreaterThan(3);
  expect(await spark.sql(query).collectArrays()).toEqual(
    [1, 9001, 18001].map((id) => [id, ...count(400).map((n) => id * n + 1)]),
  );
});

test('a wide aggregation is split into several functions', async () => {
  const query = `SELECT id % 2 AS k, ${count(300).map((n) => `max(id + ${n})`)} FROM range(20000) GROUP BY k ORDER BY k`;
  expect((await codeOf(query)).match(/^function pass/gm).length).toBeGreaterThan(2);
  expect(await spark.sql(query).collectArrays()).toEqual(
    [0, 1].map((k) => [k, ...count(300).map((n) => 19998 + k + n)]),
  );
});

describe.each(Object.entries(executionSettings))('%s', (_, settings) => {
  const run = (query, more = {}) => withSettings(spark, { ...settings, ...more }, () => textOf(query));
  const legacy = { 'spark.sql.ansi.enabled': 'false' };

  test('sums stay exact past 2^53', async () => {
    expect(
      await run(
        'SELECT sum(id + 9007199254740), sum(id * 1000000000000000000000.5) FROM range(0, 100000, 1, 3)',
      ),
    ).toEqual([
      [String(100000n * 9007199254740n + 4999950000n), `${4999950000n * 10n ** 21n + 2499975000n}.0`],
    ]);
  });

  test('a sum that overflows is an error, or with ANSI off wraps or is null', async () => {
    const longs = 'SELECT sum(9223372036854775807 - id) FROM range(0, 2, 1, 2)';
    const decimals = `SELECT sum(CASE WHEN id >= 0 THEN ${'9'.repeat(38)} END) FROM range(0, 12, 1, 3)`;
    await expect(run(longs)).rejects.toMatchObject({ errorClass: 'ARITHMETIC_OVERFLOW' });
    await expect(run(decimals)).rejects.toMatchObject({ errorClass: 'ARITHMETIC_OVERFLOW' });
    expect(await run(longs, legacy)).toEqual([['-3']]);
    expect(await run(decimals, legacy)).toEqual([['NULL']]);
  });

  test('NaN and the two zeros group, join and sort as in SQL', async () => {
    const values =
      "(SELECT CAST(v AS DOUBLE) AS x FROM VALUES ('NaN'), ('0'), ('-0.0'), ('NaN'), ('inf'), (NULL) t(v))";
    expect(await run(`SELECT x, count(*) FROM ${values} GROUP BY x ORDER BY x`)).toEqual([
      ['NULL', '1'],
      ['0.0', '2'],
      ['Infinity', '1'],
      ['NaN', '2'],
    ]);
    expect(await run(`SELECT count(*), max(a.x) FROM ${values} a JOIN ${values} b ON a.x = b.x`)).toEqual([
      ['9', 'NaN'],
    ]);
  });

  test('a partial aggregation that fills up hands on its groups and goes on', async () => {
    const groups =
      'SELECT CAST(id % 260000 AS STRING) AS k, count(*) AS n FROM range(0, 780000, 1, 2) GROUP BY k';
    expect(await run(`SELECT count(*), min(n), max(n), max(k) FROM (${groups})`)).toEqual([
      ['260000', '3', '3', '99999'],
    ]);
  });

  test('a scalar subquery with two rows is an error', async () => {
    await expect(run('SELECT (SELECT id FROM range(2)) FROM range(3)')).rejects.toMatchObject({
      errorClass: 'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    });
  });

  test('a range can span all of BIGINT, backwards', async () => {
    expect(
      (
        await run('SELECT * FROM range(9223372036854775807, -9223372036854775807, -6148914691236517205, 2)')
      ).flat(),
    ).toEqual(['9223372036854775807', '3074457345618258602', '-3074457345618258603']);
  });
});
