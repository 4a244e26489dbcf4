import { beforeAll, describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();

// Large enough for the rewrites to pay. `shops` has a key twice, and lacks some that `sales` has.
const tables = {
  sales: `SELECT id sale, nullif(id % 53, 7) shop, int(id % 11) day, nullif(id % 101, 3) amount, cast(id % 997 AS DECIMAL(7, 2)) price,
    CASE WHEN id % 53 = 52 THEN 9223372036854775807 ELSE 1 END huge, IF(id % 2 = 0, 0D, -0D) zero FROM range(40000)`,
  shops: `SELECT id % 50 shop, concat('a shop with a long name ', id % 20) name, concat('town ', id % 3) town, id size FROM range(52)`,
  owners: `SELECT id shop, concat('an owner with a long name ', id) owner FROM range(5, 70) WHERE id <> 52`,
};

beforeAll(async () => {
  spark.udf.register(
    'same',
    F.udf((value) => value, 'bigint'),
  );
  for (const [name, query] of Object.entries(tables)) await spark.sql(`CACHE TABLE ${name} AS ${query}`);
});

const rowsOf = async (sql) => (await spark.sql(sql).collectText()).map((row) => row.join()).sort();

async function unoptimized(sql) {
  spark.conf.set('spark.firesteel.optimizer.enabled', 'false');
  try {
    return await rowsOf(sql);
  } finally {
    spark.conf.unset('spark.firesteel.optimizer.enabled');
  }
}

/** The optimized plan's nodes from the top, but for projections and filters. */
async function outline(sql) {
  const [[text]] = await spark.sql(`EXPLAIN COST ${sql}`).collectText();
  const nodes = text
    .split('== Physical')[0]
    .matchAll(/^[ :+-]*(Aggregate|Expand|Shared|Union|Limit|Join \w+)/gm);
  return [...nodes].map(([, node]) => node.replace('Join ', '')).join(' ');
}

function rewrites(cases) {
  test.each(cases)('%s', async (_, sql, expected) => {
    expect(await outline(sql)).toMatch(expected);
    expect(await rowsOf(sql)).toEqual(await unoptimized(sql));
  });
}

const joined = 'FROM sales JOIN shops USING (shop)';
const [EARLY, LATE] = ['Aggregate inner Aggregate', /^Aggregate inner$/];

describe('grouping before a join', () => {
  rewrites([
    [
      'a key that matches twice',
      `SELECT name, count(*), count(amount), avg(price), min(day), max(size) ${joined} GROUP BY name`,
      EARLY,
    ],
    [
      'keys of both sides',
      `SELECT name, day % 2, sum(amount) FILTER (WHERE day > 3) ${joined} GROUP BY ALL`,
      EARLY,
    ],
    [
      'a column of the condition',
      `SELECT name, town, sum(price) ${joined} WHERE day <> size GROUP BY ALL`,
      EARLY,
    ],
    ['an overflow in rows that the join drops', `SELECT name, sum(huge) ${joined} GROUP BY name`, EARLY],
    [
      'the padded side',
      'SELECT owner, count(*), count(amount), sum(price) FROM owners LEFT JOIN sales USING (shop) GROUP BY owner',
      'Aggregate left Aggregate',
    ],
    [
      'a unique key, which needs no second step',
      'SELECT shop, owner, count(*), sum(huge), sum(price) FROM sales JOIN owners USING (shop) GROUP BY ALL',
      /^inner Aggregate$/,
    ],
    [
      'not what could fail on other rows',
      `SELECT name, sum(1 / (shop - 52)) > 0 FROM sales JOIN shops USING (shop) GROUP BY name`,
      LATE,
    ],
    ['not a sum of both sides', `SELECT name, sum(amount + size) ${joined} GROUP BY name`, LATE],
    [
      'not by a value that grouping changes',
      `SELECT name, max(concat(zero, town)), min(concat(zero, town)) ${joined} GROUP BY name`,
      LATE,
    ],
    [
      'not what counts on padding',
      'SELECT owner, sum(coalesce(amount, 1)) FROM owners LEFT JOIN sales USING (shop) GROUP BY owner',
      /^Aggregate left$/,
    ],
  ]);

  test.each(['name', 'shop, owner'])('a total that overflows is still an error, by %s', async (keys) => {
    const sql = `SELECT sum(huge) FROM sales JOIN (SELECT * FROM ${keys === 'name' ? 'shops' : 'owners'}) o ON sales.shop = o.shop + 10 GROUP BY ${keys.replace('shop', 'o.shop')}`;
    await expect(rowsOf(sql)).rejects.toMatchObject({ errorClass: 'ARITHMETIC_OVERFLOW' });
  });
});

describe('grouping sets', () => {
  const results = 'grouping_id(), count(*), count(amount), avg(price), max(amount)';
  rewrites([
    [
      'a cube of subtotals',
      `SELECT shop, day, ${results} FROM sales GROUP BY CUBE(shop, day)`,
      /Expand Aggregate$/,
    ],
    [
      'a level from the one before',
      `SELECT shop, day, sale, ${results} FROM sales GROUP BY ROLLUP(shop, day, amount, sale) HAVING sale IS NULL OR count(*) > 1`,
      /Union Shared/,
    ],
    [
      'a set that comes twice',
      'SELECT day, sum(day) FROM sales GROUP BY GROUPING SETS ((day), (day), (), (shop))',
      /Expand Aggregate$/,
    ],
    [
      'no rows',
      'SELECT day, count(*) FROM sales WHERE price + day = -1 OR string(day) LIKE "%x%" OR length(day) > 9 GROUP BY CUBE(day, shop)',
      /Expand Aggregate$/,
    ],
    ['not a fold', 'SELECT day, median(amount) FROM sales GROUP BY ROLLUP(day, shop)', /^Aggregate Expand$/],
  ]);
});

test('a sum that overflows to null is null to what reads it, though its argument never is', async () => {
  const sql = `SELECT try_sum(x) IS NULL, try_avg(x), try_sum(y) IS NULL
    FROM (SELECT id, ${'9'.repeat(38)}BD x, 9223372036854775807 y FROM range(4)) GROUP BY id % 2`;
  expect(await spark.sql(sql).collectText()).toEqual(Array(2).fill(['true', 'NULL', 'true']));
});

describe('joins that only filter or add columns', () => {
  const unmatched = 'FROM sales s LEFT JOIN shops o ON s.shop = o.shop WHERE sale < 200 AND';
  const padded = 'SELECT sale, name FROM sales LEFT JOIN shops USING (shop) ORDER BY';
  rewrites([
    ['a left join without a match', `SELECT sale, name ${unmatched} o.shop IS NULL`, 'anti'],
    [
      'not where a match can be null',
      'SELECT o.shop FROM shops o LEFT JOIN sales s USING (shop) WHERE amount IS NULL',
      'left',
    ],
    [
      'a join that only multiplies',
      'SELECT DISTINCT a.size FROM shops a JOIN shops b ON a.town = b.town AND a.size < b.size',
      'semi',
    ],
    [
      'not where rows are counted',
      'SELECT count(*) FROM shops a JOIN shops b ON a.town = b.town AND a.size < b.size',
      'inner',
    ],
    ['a top-N', `${padded} sale LIMIT 6 OFFSET 1`, 'Limit left Limit'],
    ["not by a user's function, which both sorts would call", `${padded} same(sale) LIMIT 5`, /^Limit left$/],
    ['not by a joined column', `${padded} name, sale LIMIT 5`, /^Limit left$/],
    [
      'INTERSECT',
      `SELECT DISTINCT name ${joined} INTERSECT SELECT name FROM shops WHERE size > 45`,
      /^Aggregate Union inner Aggregate$/,
    ],
    [
      'not EXCEPT ALL',
      'SELECT DISTINCT town FROM shops EXCEPT ALL SELECT town FROM shops WHERE size = 1',
      'Aggregate Union Aggregate',
    ],
  ]);
});
