import { describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { differences, grouped, NONE, total } from '../support/groups.js';
import { testSession } from '../support/sessions.js';

/** The rows of a query, and the bytes that its tasks spilled. */
async function measured(spark, sql) {
  const written = { spilled: 0 };
  const listener = {
    onTaskEnd: ({ metrics }) => {
      written.spilled += metrics.diskBytesSpilled;
    },
  };
  spark.sparkContext.addSparkListener(listener);
  const rows = await spark.sql(sql).collectArrays();
  spark.sparkContext.removeSparkListener(listener);
  return { rows, ...written };
}

describe('past the memory budget', () => {
  const spark = testSession({ 'spark.driver.memory': '1k' });
  const [ROWS, KEYS] = [18_000, 6001];
  const groups = grouped(ROWS, (id) => [id % KEYS === 5 ? null : `k${id % KEYS}`]);
  const grouping = (aggregates, partitions) =>
    `SELECT nullif('k' || id % ${KEYS}, 'k5'), concat_ws(' ', ${aggregates})
     FROM range(0, ${ROWS}, 1, ${partitions}) GROUP BY 1`;

  test.each([1, 3])('states from %i partitions are spilled and merged in order', async (partitions) => {
    const aggregates = `count(*), sum(id * 100000000000000000000), min(string(id)), max(id + 9007199254740993),
      first(id), last(id), array_join(collect_list(string(id)), '+'), sum(id) FILTER (WHERE id < 10),
      int(round(var_pop(id) / 1000)), int(round(regr_slope(id * 3, id)))`;
    const { rows, spilled } = await measured(spark, grouping(aggregates, partitions));
    const describeGroup = (ids) =>
      [
        ids.length,
        BigInt(total(ids)) * 10n ** 20n,
        ids.map(String).sort()[0],
        BigInt(ids.at(-1)) + 9007199254740993n,
        ids[0],
        ids.at(-1),
        ids.join('+'),
        ...ids.filter((id) => id < 10),
        Math.round(total(ids.map((id) => (id - total(ids) / ids.length) ** 2)) / ids.length / 1000),
        3,
      ].join(' ');
    expect(differences(rows, groups, describeGroup)).toEqual(NONE);
    expect(spilled).toBeGreaterThan(0);
  });

  test('a state that cannot be saved stays in memory', async () => {
    const steps = {
      zero: () => ({ sum: 0, unsavable: new WeakSet() }),
      reduce: (state, id) => void (state.sum += id),
      merge: (state, other) => void (state.sum += other.sum),
      finish: ({ sum }) => sum,
    };
    spark.udf.register('unsavable_sum', F.udaf(steps, 'int'));
    const { rows, spilled } = await measured(spark, grouping('max(string(id % 1)), unsavable_sum(id)', 1));
    expect(differences(rows, groups, (ids) => `0 ${total(ids)}`)).toEqual(NONE);
    expect(spilled).toBe(0);
  });
});
