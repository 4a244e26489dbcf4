import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';
import { randomQuery, tables } from './random-query.js';

const spark = testSession();
const sorted = (rows) => rows.map((row) => row.map((cell) => String(cell ?? 'NULL')).join()).sort();

const queries = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((numbers) => randomQuery((count) => numbers.next().value % count))
  .filter((sql) => sql.length < 700);

test.each(['by default', 'without the optimizer'])(
  'random queries give the rows of DuckDB %s',
  async (way) => {
    const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
    for (const [name, rows] of Object.entries(tables)) {
      const view = `CREATE OR REPLACE TEMPORARY VIEW ${name} AS SELECT * FROM (VALUES ${rows}) x(a, b, c)`;
      await Promise.all([duckdb.run(view), spark.sql(view)]);
    }
    const agree = fc.asyncProperty(queries, async (sql) => {
      const expected = sorted((await duckdb.runAndReadAll(sql)).getRows());
      expect(sorted(await spark.sql(sql).collectText()), sql).toEqual(expected);
    });
    await withSettings(spark, executionSettings[way], () => fc.assert(agree, { seed: 1, numRuns: 100 }));
  },
);
