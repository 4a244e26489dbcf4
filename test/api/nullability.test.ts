import { expect, it } from 'vitest';
import { sharedSession } from './support.js';

const spark = sharedSession();
const NO_ID = 'CAST(NULL AS BIGINT)';

const isNullable = async (sql) => (await spark.sql(sql).schema()).fields[0].nullable;

it.each([
  ['id % 2', true],
  ['to_json(struct(id))', true],
  ['CAST(CAST(id AS STRING) AS INT)', true],
  ['try_cast(id AS BOOLEAN)', true],
  ['try_cast(id AS DOUBLE)', false],
  ["format_string('%s', NULL)", false],
  ['format_string(CAST(NULL AS STRING), id)', true],
  ['greatest(id, NULL)', false],
  ['struct(id).id', false],
  ['array_contains(array(id), 1)', false],
  ['array_contains(array(id, NULL), 1)', true],
])('%s is nullable: %s', async (sql, nullable) => {
  expect(await isNullable(`SELECT ${sql} FROM range(2)`)).toBe(nullable);
});

it.each([
  'SELECT DISTINCT n + 1 FROM halves',
  'SELECT 1 UNION ALL SELECT n FROM halves',
  'SELECT n FROM halves EXCEPT SELECT 1',
  'SELECT n FROM halves GROUP BY n',
])('carries what a schema reports through %s', async (sql) => {
  expect(await isNullable(`WITH halves AS (SELECT id % 2 AS n FROM range(2)) ${sql}`)).toBe(true);
});

it.each([
  `SELECT lag(struct(id), 1, struct(${NO_ID} AS id)) OVER (ORDER BY id).id FROM range(1)`,
  `SELECT col0.id FROM (SELECT stack(2, struct(id), struct(${NO_ID} AS id)) FROM range(1))`,
  'SELECT struct(id).id FROM range(1) GROUP BY ROLLUP(id)',
  'SELECT struct(b.id).id FROM range(2) a LEFT JOIN range(1) b ON a.id = b.id',
])('keeps the null of a field in %s', async (sql) => {
  expect(await isNullable(sql)).toBe(true);
  expect(await spark.sql(sql).collectText()).toContainEqual(['NULL']);
});
