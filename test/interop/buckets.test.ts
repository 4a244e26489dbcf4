import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runOnBoth } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const { folder } = scratchFolder();
const session = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
let spark;

beforeAll(async () => {
  spark = await startSpark({ conf: { 'spark.sql.sources.bucketing.autoBucketedScan.enabled': 'false' } });
});
afterAll(() => spark?.stop());

it.each([
  ['bigint', 'id % 50', '7'],
  ['string', "concat('ä', id % 50)", "'ä7'"],
  ['date', "DATE '2024-01-01' + CAST(id % 50 AS INT)", "DATE '2024-01-08'"],
])('Spark finds the rows of a %s key in the one bucket that it reads', async (type, key, value) => {
  const path = join(folder, type);
  const rows = session.range(1000).selectExpr('id', `${key} AS k`);
  await rows.write.bucketBy(5, 'k').sortBy('id').saveAsTable(`written_${type}`, { path });
  await rows.write.insertInto(`written_${type}`);
  const declaration = `CREATE TABLE of_${type} (id BIGINT, k ${type}) USING parquet
    CLUSTERED BY (k) SORTED BY (id) INTO 5 BUCKETS LOCATION '${path}'`;
  const queries = [
    `SELECT id FROM of_${type} WHERE k = ${value}`,
    `SELECT k, count(*) FROM of_${type} GROUP BY k`,
  ];
  for (const sql of [declaration, ...queries]) {
    const { expected, differences } = await runOnBoth(spark, session, sql);
    expect([expected.errorClass, differences]).toEqual([undefined, []]);
  }
});
