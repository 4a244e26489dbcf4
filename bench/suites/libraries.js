import { join } from 'node:path';
import { Option } from 'commander';
import { QUERIES } from '../programs/orders.js';
import { madeByDuckDb, parseScale, programCase } from './preparing.js';

const ORDERS_FOR_EACH_CUSTOMER = 20;

const CASES = {
  filterAndSum: ['Filter and sum', { found: 'bigint', revenue: 'double' }],
  groupBy: ['Group by', { category: 'string', found: 'bigint', units: 'bigint', mean: 'double' }],
  join: ['Join and group by', { country: 'string', revenue: 'double' }],
  topTen: ['Top 10', { id: 'int', price: 'double' }],
  userFunction: ['A JavaScript function', { found: 'bigint', fees: 'double' }],
};

export const libraries = {
  name: 'libraries',
  summary: 'five queries on tables in memory, against Arquero, AlaSQL, Polars and DuckDB',
  engines: ['firesteel', 'duckdb', 'polars', 'arquero', 'alasql'],
  runs: 5,
  /** Arquero and AlaSQL have no more. */
  threads: 1,
  options: [new Option('--millions <count>', 'millions of orders').argParser(parseScale).default(2)],

  prepare({ millions }, dataFolder) {
    const orders = Math.ceil(millions * 1e6);
    const customers = Math.ceil(orders / ORDERS_FOR_EACH_CUSTOMER);
    const view = (name, sql) => ({
      name,
      format: 'csv',
      path: madeByDuckDb(join(dataFolder, `libraries-${orders}`, `${name}.csv`), sql),
      cached: true,
    });
    return {
      title: `${orders.toLocaleString('en')} orders of ${customers.toLocaleString('en')} customers, in memory`,
      views: [
        view(
          'orders',
          `SELECT id, hash(id, 1) % ${customers} AS customer, 'category-' || hash(id, 2) % 50 AS category,
             1 + hash(id, 3) % 50 AS quantity, hash(id, 4) % 100000 / 100 AS price
           FROM range(${orders}) AS orders(id)`,
        ),
        view(
          'customers',
          `SELECT customer, 'country-' || hash(customer) % 200 AS country FROM range(${customers}) AS t(customer)`,
        ),
      ],
      setUp: { firesteel: 'defineFee', duckdb: 'defineFee' },
      cases: Object.entries(CASES).map(([program, [name, columns]]) => {
        const { work } = programCase(program, { args: {}, columns });
        const workOn = { polars: work, arquero: work, alasql: work };
        return { name, work: { sql: QUERIES[program] }, workOn, warmUp: work };
      }),
    };
  },
};
