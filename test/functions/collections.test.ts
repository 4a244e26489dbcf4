import { expect, test } from 'vitest';
import { valueHasher } from '../../src/functions/builtin/misc/xxhash.js';
import { STRING } from '../../src/types/data-type.js';
import { testSession } from '../support/sessions.js';

// What cannot be held to Spark's answers, since Spark has the function or goes wrong itself.
const spark = testSession();
const rowsOf = (sql) => spark.sql(sql).collectText();

test('a null that ROLLUP puts into an array stays null', async () => {
  const rows = await rowsOf(`
    SELECT transform(array(id), x -> x + 1), explode(array(id)) AS element
    FROM range(1) GROUP BY ROLLUP (id) ORDER BY element`);
  expect(rows).toEqual([
    ['[null]', 'NULL'],
    ['[1]', '0'],
  ]);
});

test('a null that a merge puts into the state of `aggregate` stays null', async () => {
  const sql = 'SELECT aggregate(array(1, NULL), array(0), (a, x) -> array(x), a -> transform(a, y -> y + 1))';
  expect(await rowsOf(sql)).toEqual([['[null]']]);
});

test('a map whose key does not survive try_cast is null', async () => {
  expect(await rowsOf('SELECT try_cast(map(300, 1) AS MAP<TINYINT, INT>)')).toEqual([['NULL']]);
});

test.each([
  ['array_sort(array(1, NULL), (a, b) -> a - b)', 'COMPARATOR_RETURNS_NULL'],
  ['array_repeat(1, 100000000)', 'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION'],
  ["aes_decrypt(repeat('x', 20), repeat('k', 16))", 'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR'],
  ["REFLECT('java.lang.Math', 'random')", 'UNSUPPORTED_FEATURE'],
  ["parse_json('1')", 'UNSUPPORTED_FEATURE'],
  ['xpath_nothing()', 'UNRESOLVED_ROUTINE'],
])('%s raises %s', async (expression, errorClass) => {
  await expect(rowsOf(`SELECT ${expression}`)).rejects.toMatchObject({ errorClass });
});

test('valueHasher is XXH64, and gives the seed for null', () => {
  const hash = valueHasher(STRING);
  expect(BigInt.asUintN(64, hash('', 0n))).toBe(0xef46db3751d8e999n);
  expect(hash(null, -5n)).toBe(-5n);
});
