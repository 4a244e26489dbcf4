import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compilePipeline } from '../../src/codegen/compile-pipeline.js';
import { runPipeline } from '../../src/codegen/run-pipeline.js';
import { Carries } from '../../src/codegen/runtime/group-sums.js';
import { batchFromRows } from '../../src/columnar/builder.js';
import { columnReader } from '../../src/columnar/reader.js';
import { readWords } from '../../src/columnar/words.js';
import { alias, attribute } from '../../src/plan/build.js';
import { BIGINT, INT, STRING } from '../../src/types/data-type.js';
import { toExact } from '../../src/types/exact.js';
import { differences, grouped, NONE, total } from '../support/groups.js';
import { testSession } from '../support/sessions.js';

describe('finding groups', () => {
  const spark = testSession();
  const ROWS = 36_000;

  test.each([
    ['ascend', 'id div 7', (id) => [Math.floor(id / 7)]],
    ['ascend and start again', 'id div 5 % 4000', (id) => [Math.floor(id / 5) % 4000]],
    ['drift down', 'id % 50 - id div 9', (id) => [(id % 50) - Math.floor(id / 9)]],
    ['are sparse', 'id % 701 * 1000003', (id) => [(id % 701) * 1000003]],
    [
      'are dense but for nulls and wide values',
      'if(id % 11 = 0, NULL, id % 300 + if(id % 13 = 0, 4294967296, 0))',
      (id) => [id % 11 === 0 ? null : (id % 300) + (id % 13 === 0 ? 2 ** 32 : 0)],
    ],
    [
      'lie at both ends of INT',
      'int(if(id < 20000, 2147483647 - id % 90, id % 90 - 2147483648))',
      (id) => [id < 20000 ? 2 ** 31 - 1 - (id % 90) : (id % 90) - 2 ** 31],
    ],
    [
      'are strings and numbers that keep coming',
      "repeat('ab', id % 5) || id div 4000, id % 17, id % 2 = 0",
      (id) => ['ab'.repeat(id % 5) + Math.floor(id / 4000), id % 17, id % 2 === 0],
    ],
  ])('of keys that %s', async (_, keys, keyOf) => {
    const sql = `SELECT ${keys}, count(*) || ' ' || sum(id) FROM range(0, ${ROWS}, 1, 1) GROUP BY ALL`;
    const rows = await spark.sql(sql).collectArrays();
    expect(differences(rows, grouped(ROWS, keyOf), (ids) => `${ids.length} ${total(ids)}`)).toEqual(NONE);
  });

  test.each([
    [5000, 1],
    [3, 2],
  ])('count(DISTINCT) in %i groups takes %i shuffles', async (keys, shuffles) => {
    const sql = `SELECT /*+ BROADCAST(k) */ k.id, string(count(DISTINCT (turn.id * ${keys} + k.id) div 7000))
      FROM range(0, ${60_000 / keys}, 1, 2) turn, range(0, ${keys}, 1, 1) k GROUP BY 1`;
    const [[plan]] = await spark.sql(`EXPLAIN ${sql}`).collectText();
    expect(plan.match(/HashAggregate final/g)).toHaveLength(shuffles);
    const groups = grouped(60_000, (id) => id % keys);
    const distinct = (ids) => String(new Set(ids.map((id) => Math.floor(id / 7000))).size);
    expect(differences(await spark.sql(sql).collectArrays(), groups, distinct)).toEqual(NONE);
  });
});

test('a partial aggregation passes rows on while it does not reduce them', async () => {
  const types = [INT, STRING, STRING];
  const keys = types.map((type) => attribute('key', type, false));
  const count = { kind: 'AggregateCall', accumulator: 'count', args: [], dataType: BIGINT };
  const sink = { kind: 'Groups', mode: 'partial', keys, aggregates: [alias(count, 'count')] };
  const program = compilePipeline({ input: keys, steps: [], sink });
  const task = { partition: 0, memory: { limit: Infinity, tryReserve: () => true, release() {} } };
  const batchOf = (length, numberAt) =>
    batchFromRows(
      types,
      Array.from({ length }, (_, row) => numberAt(row)).map((n) => [n, `${n}`, `${n % 2}`]),
    );
  const aggregated = async (...input) => {
    const result = { groups: 0, rows: 0, mismatched: 0 };
    for await (const { length, columns } of runPipeline(program, input, [], Infinity, task)) {
      const [number, many, few, rows] = [...types, BIGINT].map((type, at) => columnReader(type, columns[at]));
      result.groups += length;
      for (let row = 0; row < length; row++) {
        result.rows += rows(row);
        if (many(row) !== `${number(row)}` || few(row) !== `${number(row) % 2}`) result.mismatched++;
      }
    }
    return result;
  };
  const distinct = batchOf(106_496, (row) => (row * 7919) % 1_000_003);
  const pairsInTurn = batchOf(70_000, (row) => (row >> 1) % 3);
  expect(await aggregated(pairsInTurn)).toEqual({ groups: 3, rows: 70_000, mismatched: 0 });
  expect(await aggregated(distinct, pairsInTurn)).toEqual({
    groups: 106_496 + 35_000,
    rows: 176_496,
    mismatched: 0,
  });
});

test('carries add up exactly, and stick once a sum is lost', () => {
  const LOST = 2n ** 127n - 1n;
  const amounts = fc.oneof(
    fc.maxSafeInteger().map(BigInt),
    fc.bigInt(-(10n ** 38n), 10n ** 38n),
    fc.constant(LOST),
  );
  fc.assert(
    fc.property(fc.array(amounts, { minLength: 1, maxLength: 6 }), fc.maxSafeInteger(), (values, rest) => {
      const [carries, words] = [new Carries(), new Int32Array(4)];
      for (const value of values) carries.add(2, toExact(value));
      carries.total(2, rest, words);
      const sum = values.reduce((a, b) => a + b, BigInt(rest));
      const isLost = values.includes(LOST) || sum > LOST || sum < -LOST - 1n;
      expect(BigInt(readWords(words, 0, 4))).toBe(isLost ? LOST : sum);
    }),
    { seed: 1, numRuns: 300 },
  );
});
