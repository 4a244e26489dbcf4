import { expect, it } from 'vitest';
import { functions as F, TaskContext } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession({ 'spark.task.maxFailures': '2', 'spark.driver.memory': '4m' });

/** The lines of the table, each with its operator's name. */
function linesOf(text) {
  const [, , ...lines] = text.split('\n\n')[0].split('\n');
  return lines.map((line) => {
    const [estimate, rows, time, memory, spill, ...rest] = line.trim().split(/ {2,}/);
    const operator = /[A-Z]\w+/.exec(rest.join(' '))[0];
    return { operator, estimate, rows: Number(rows.replaceAll(',', '')), time, memory, spill };
  });
}

const analyze = async (sql) => linesOf((await spark.sql(`EXPLAIN ANALYZE ${sql}`).collect())[0].plan);
const named = (lines, name) => lines.filter(({ operator }) => operator.endsWith(name));
const rowsOf = (lines, name) => named(lines, name).map(({ rows }) => rows);

const JOINED = `
  SELECT a.id % 7, count(*) FROM range(0, 10000, 1, 3) AS a LEFT JOIN range(100) AS b ON a.id = b.id div 2
  WHERE a.id % 10 = 0 AND coalesce(b.id, 0) >= 0 GROUP BY 1`;

it('counts the rows of each operator, also inside a loop', async () => {
  const lines = await analyze(JOINED);
  expect(lines[0].rows).toBe(7);
  expect(rowsOf(lines, 'Range').sort()).toEqual([100, 10000]);
  expect(rowsOf(lines, 'Filter')).toContain(1000);
  // Five of the thousand have two matches.
  expect(rowsOf(lines, 'Join')).toEqual([1005]);
  expect(named(lines, 'Filter').some(({ time }) => time === '^')).toBe(true);
  expect(lines[0].time).toMatch(/^[\d.,]+ ms$/);
});

it('counts the rows of a retried task once', async () => {
  const failsOnce = F.udf((id) => {
    if (id === 9000 && TaskContext.get().attemptNumber() === 0) throw new Error('Once.');
    return id % 2 === 0;
  }, 'boolean');
  const frame = spark.range(0, 10000, 1, 2).filter(failsOnce('id')).agg(F.sum('id'));
  const lines = linesOf(await frame.explainString('analyze'));
  expect([...rowsOf(lines, 'Range'), ...rowsOf(lines, 'Filter')]).toEqual([10000, 5000]);
});

it('adds up the rounds of a recursion', async () => {
  const lines = await analyze(
    'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT * FROM r',
  );
  expect([...rowsOf(lines, 'Recursion'), ...rowsOf(lines, 'Filter')]).toEqual([5, 4]);
});

it('shows a part that is computed once under its first reader', async () => {
  const lines = await analyze(`
    WITH t AS (SELECT id % 500 AS k, count(*) AS n FROM range(0, 2000000, 1, 2) GROUP BY 1)
    SELECT * FROM t UNION ALL SELECT * FROM t`);
  expect(rowsOf(lines, 'Range')).toEqual([2000000]);
  expect(lines.filter(({ operator }) => operator.startsWith('Reused'))).toMatchObject([{ rows: 500 }]);
});

it('books memory and spill to the operator that used them', async () => {
  const lines = await analyze(`SELECT repeat(string(id), 20) AS s FROM range(0, 60000, 1, 1) SORT BY s`);
  const [sort] = named(lines, 'Sort');
  expect(sort.memory).toMatch(/[KM]iB/);
  expect(sort.spill).toMatch(/[KM]iB/);
  expect(named(lines, 'Range')).toMatchObject([{ memory: '0', spill: '0' }]);
});

it('raises the errors of the query, stops at a signal, and runs no command', async () => {
  await expect(analyze('SELECT 1 / (id - 5) FROM range(9)')).rejects.toMatchObject({
    errorClass: 'DIVIDE_BY_ZERO',
  });
  const endless = spark.sql('EXPLAIN ANALYZE SELECT max(hash(id)) FROM range(1000000000000)');
  await expect(endless.collect(AbortSignal.timeout(50))).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect(analyze('CREATE TEMP VIEW made AS SELECT 1')).rejects.toThrow(/EXPLAIN of a command/);
  expect(await spark.catalog.tableExists('made')).toBe(false);
});
