import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { startSession, temporaryFolder } from './support.js';

const { col } = F;

/** The columns of TPC-H's tables that its third query reads. */
const tables = {
  customer: `SELECT i AS c_custkey, ['BUILDING', 'MACHINERY'][i % 2 + 1] AS c_mktsegment FROM range(100) t(i)`,
  orders: `SELECT i AS o_orderkey, i % 100 AS o_custkey, DATE '1995-01-01' + (i % 150)::INT AS o_orderdate,
    0 AS o_shippriority FROM range(1000) t(i)`,
  lineitem: `SELECT i // 4 AS l_orderkey, i::DECIMAL(15, 2) AS l_extendedprice, 0.05::DECIMAL(15, 2) AS l_discount,
    DATE '1995-01-01' + (i % 170)::INT AS l_shipdate FROM range(4000) t(i)`,
};

test('TPC-H query 3 has the same optimized plan from DataFrame calls as from SQL', async () => {
  const [spark, folder] = [startSession(), temporaryFolder()];
  const duckdb = await (await DuckDBInstance.create()).connect();
  for (const [name, rows] of Object.entries(tables)) {
    const path = join(folder, `${name}.parquet`);
    await duckdb.run(`COPY (${rows}) TO $1 (FORMAT parquet)`, [path]);
    spark.read.parquet(path).createOrReplaceTempView(name);
  }

  const written = spark.sql(`
    SELECT l_orderkey, sum(l_extendedprice * (1 - l_discount)) AS revenue, o_orderdate, o_shippriority
    FROM customer, orders, lineitem
    WHERE c_mktsegment = 'BUILDING' AND c_custkey = o_custkey AND l_orderkey = o_orderkey
      AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
    GROUP BY l_orderkey, o_orderdate, o_shippriority
    ORDER BY revenue DESC, o_orderdate LIMIT 10`);
  const day = F.lit('1995-03-15').cast('date');
  const chained = spark
    .table('customer')
    .where(col('c_mktsegment').equalTo('BUILDING'))
    .join(spark.table('orders'), col('c_custkey').equalTo(col('o_custkey')))
    .join(spark.table('lineitem'), col('l_orderkey').equalTo(col('o_orderkey')))
    .where(col('o_orderdate').lt(day).and(col('l_shipdate').gt(day)))
    .groupBy('l_orderkey', 'o_orderdate', 'o_shippriority')
    .agg(F.sum(col('l_extendedprice').multiply(F.lit(1).minus(col('l_discount')))).as('revenue'))
    .select('l_orderkey', 'revenue', 'o_orderdate', 'o_shippriority')
    .orderBy(F.desc('revenue'), 'o_orderdate')
    .limit(10);

  const plan = async (frame) => (await frame.explainString('cost')).replace(/#\d+/g, '');
  expect(await plan(chained)).toBe(await plan(written));
  expect(await chained.collect()).toHaveLength(10);
});
