import { describe, expect, test } from 'vitest';
import { estimate } from '../../src/optimizer/estimates/estimate.js';
import { nodesOf, optimized, planText, shape } from './plans.js';

describe('estimates', () => {
  test.each([
    ['sales WHERE s_day = 7', 10_000],
    ['sales WHERE s_day IN (7, 8, 9)', 30_000],
    ['sales WHERE s_day > 400 AND s_day <= 500', 1_000_000],
    ['sales WHERE s_day > 2000', 1],
    ['sales JOIN items ON s_item = item', 10_000_000],
    ['sales JOIN items ON s_item = item WHERE brand = 1', 20_000],
    ['sales JOIN items ON s_item = item WHERE item <= 1000', 100_000],
    ['sales JOIN stock ON s_item = k_item AND s_shop = k_shop', 10_000_000],
    ['sales SEMI JOIN shops ON s_shop = shop AND town = 1', 1_000_000],
    ['sales ANTI JOIN shops ON s_shop = shop AND town = 1', 9_000_000],
    ['sales LEFT JOIN shops ON s_shop = shop AND town = 1', 10_000_000],
    ['(SELECT DISTINCT s_day, amount FROM sales)', 50_000],
    ['(SELECT DISTINCT item, brand FROM sales JOIN items ON s_item = item)', 100_000],
  ])('%s gives about %d rows', async (from, rows) => {
    expect(estimate(await optimized(`SELECT * FROM ${from}`)).rows / rows).toBeCloseTo(1, 1);
  });

  test('count the bytes of the columns that are given', async () => {
    expect(estimate(await optimized('SELECT a, d FROM t')).bytes).toBe(12_000);
  });
});

describe('join order', () => {
  test.each([
    [
      'shops, items, sales WHERE s_item = item AND s_shop = shop AND brand = 1',
      'inner {inner {sales; Filter < items}; shops}',
    ],
    [
      'shops, items, sales WHERE s_item = item AND s_shop = shop AND town = 1',
      'inner {inner {sales; Filter < shops}; items}',
    ],
    [
      'sales, items WHERE s_item = item AND brand = 1 AND sale IN (SELECT sale FROM sales)',
      'semi {inner {sales; Filter < items}; sales}',
    ],
    ['sales, items WHERE s_item = item AND brand IN (SELECT p FROM v)', 'inner {sales; semi {items; v}}'],
    [
      'sales, items WHERE s_item = item AND brand > (SELECT max(p) FROM v)',
      'inner {sales; inner {items; Aggregate < v}}',
    ],
    [
      'sales, items WHERE s_item = item AND brand > (SELECT p FROM v)',
      'inner {sales; Filter < single {items; v}}',
    ],
    [
      'sales LEFT JOIN shops ON s_shop = shop JOIN items ON s_item = item AND brand = 1',
      'left {inner {sales; Filter < items}; shops}',
    ],
    [
      'shops LEFT JOIN (sales JOIN items ON s_item = item) ON s_shop = shop WHERE town = 1',
      'left {Filter < shops; inner {sales; items}}',
    ],
  ])('%s', async (from, expected) => expect(await shape(`SELECT * FROM ${from}`)).toBe(expected));

  test('does not depend on how the query is written', async () => {
    const listed = `SELECT amount * 2 AS twice, town FROM items, shops, stock, sales
      WHERE s_item = item AND s_shop = shop AND k_item = s_item AND k_shop = s_shop AND brand < 9 AND amount > 3`;
    const stacked = `SELECT twice, town FROM (SELECT * FROM (SELECT *, amount * 2 AS twice FROM sales) WHERE 3 < amount)
      JOIN (SELECT shop AS id, town FROM shops) ON id = s_shop
      JOIN (SELECT * FROM stock JOIN items ON item = k_item) ON k_shop = id AND item = s_item WHERE brand < 9`;
    expect(await planText(stacked)).toBe(await planText(listed));
  });

  test.each([8, 20, 45])(
    'joins a chain of %d tables, listed out of order, without a cross product',
    async (count) => {
      const numbers = [...Array(count).keys()];
      const from = [0, 1].flatMap((parity) => numbers.filter((n) => n % 2 === parity).map((n) => `u u${n}`));
      const links = numbers.slice(1).map((n) => `u${n - 1}.y = u${n}.x`);
      const plan = await optimized(`SELECT count(*) FROM ${from.join()} WHERE ${links.join(' AND ')}`);
      expect(nodesOf(plan).filter(({ kind, condition }) => kind === 'Join' && condition)).toHaveLength(
        count - 1,
      );
    },
  );
});

describe('the input of a joined aggregate', () => {
  const totals = '(SELECT s_item, sum(amount) FROM sales GROUP BY s_item)';

  test('is reduced to the keys that a selective side has', async () => {
    expect(await shape(`SELECT * FROM items LEFT JOIN ${totals} ON item = s_item WHERE brand = 1`)).toBe(
      'left {Filter < items; Aggregate < semi {sales; Filter < items}}',
    );
  });

  test.each([
    `items JOIN ${totals} ON item = s_item`,
    `${totals} LEFT JOIN items ON item = s_item AND brand = 1`,
  ])('stays whole in %s', async (from) =>
    expect(await shape(`SELECT * FROM ${from}`)).toContain('Aggregate < sales'),
  );
});
