import { expect, test } from 'vitest';
import { testSession, withSettings } from '../support/sessions.js';

const spark = testSession({ 'spark.driver.memory': '128m' });

/** How many of the joins with so many sides, each of `rows` rows, are planned as broadcasts. */
async function broadcasts(sides, rows) {
  const joins = Array.from(
    { length: sides },
    (_, at) => `LEFT JOIN range(${rows}) s${at} ON f.id + ${at} = s${at}.id`,
  );
  const [[plan]] = await spark
    .sql(`EXPLAIN SELECT * FROM range(1000000000) f ${joins.join(' ')}`)
    .collectText();
  return plan.match(/BroadcastHashJoin/g).length;
}

test("a query's broadcast tables stay within half of the memory", async () => {
  expect(await broadcasts(6, 1_000_000)).toBe(2);
});

test('small sides are broadcast in any number', async () => {
  expect(await broadcasts(25, 130_000)).toBe(25);
});

test('a threshold that has been set is the only limit', async () => {
  const settings = { 'spark.sql.autoBroadcastJoinThreshold': '16m' };
  expect(await withSettings(spark, settings, () => broadcasts(6, 1_000_000))).toBe(6);
});
