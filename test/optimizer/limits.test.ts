// Generated SQL of the sizes that the docs promise, and plans beyond the limits.
import { afterAll, expect, test } from 'vitest';
import { SparkSession } from '../../src/index.js';

const spark = SparkSession.builder().master('inline').create();
afterAll(() => spark.stop());

const rowsOf = (sql) => spark.sql(sql).collectArrays();
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const list = (count, make, separator = ', ') => times(count, make).join(separator);
const nested = (count, innermost, wrap) => times(count, (at) => at).reduce(wrap, innermost);

test.each([
  [
    '10,000 items in a list',
    `SELECT count(*) FROM range(30000) WHERE id IN (${list(10_000, (n) => n * 2)})`,
    10_000,
  ],
  [
    '1,000 UNION ALLs',
    `SELECT sum(x) FROM (${list(1001, (n) => `SELECT ${n} AS x`, ' UNION ALL ')})`,
    500_500,
  ],
  ['1,000 UNIONs', `SELECT count(*) FROM (${list(1001, (n) => `SELECT ${n % 700}`, ' UNION ')})`, 700],
  [
    '1,000 ORs',
    `SELECT count(*) FROM range(9000) WHERE ${list(1001, (n) => `id BETWEEN ${n * 5} AND ${n * 5 + 1}`, ' OR ')}`,
    2002,
  ],
  ['1,000 additions', `SELECT ${list(1001, () => 'id', ' + ')} FROM range(2, 3)`, 2002],
  [
    'correlated counts 30 deep',
    `SELECT (${nested(30, 'SELECT 1', (inner, n) => `SELECT count(*) FROM range(3) t${n} WHERE t${n}.id <= t${n + 1}.id AND 0 < (${inner})`)}) FROM range(1, 2) t30`,
    2,
  ],
])('%s', async (_, sql, expected) => expect(await rowsOf(sql)).toEqual([[expected]]));

test('2,000 columns', async () => {
  const wide = `SELECT ${list(2000, (n) => `id + ${n} AS c${n}`)} FROM range(3)`;
  const rows = await rowsOf(`SELECT DISTINCT * FROM (${wide}) WHERE c1999 > 1999 ORDER BY c7 DESC`);
  expect(rows).toEqual([times(2000, (n) => n + 2), times(2000, (n) => n + 1)]);
});

test.each([
  ['operators deep', `SELECT 0 ${list(900, (n) => `EXCEPT SELECT ${n} + 1`, ' ')}`],
  [
    'parts once it is written out',
    `SELECT ${nested(60, 'id', (inner, n) => `nullif(${inner}, ${n})`)} FROM range(2)`,
  ],
])('a plan of too many %s is refused', async (fault, sql) => {
  await expect(rowsOf(sql)).rejects.toThrow(fault);
});
