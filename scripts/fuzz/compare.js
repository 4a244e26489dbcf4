import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { executionSettings, withSettings } from '../answers/check.js';
import { randomQuery, tables } from './random-query.js';

/** Longer queries are slow without the optimizer, and hard to read when they fail. */
const MAX_LENGTH = 1000;
const ALWAYS = ['by default', 'without the optimizer'];
const IN_TURN = Object.keys(executionSettings).filter((way) => !ALWAYS.includes(way));

/** The query of a seed, in both dialects. */
export function queryOf(seed) {
  const [spark, duckdb] = ['spark', 'duckdb'].map((dialect) => {
    const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
    return () => randomQuery((count) => numbers.next().value % count, dialect);
  });
  for (;;) {
    const query = { spark: spark(), duckdb: duckdb() };
    if (query.spark.length <= MAX_LENGTH) return query;
  }
}

const asText = (rows) =>
  rows
    .map((row) => row.map((cell) => String(cell ?? 'NULL')).join())
    .sort()
    .join(' | ');

/**
 * Gives a function that runs a seed's query on DuckDB, and on `spark` by default, without the optimizer and in one
 * more way. It gives `{ sql, outcome, answers }`, where the outcome is one of:
 * `agrees`; `fails`, with an error or with rows that depend on the way; `differs`, in all ways alike, from DuckDB;
 * `unchecked`, when the ways agree but DuckDB cannot run the query.
 */
export async function comparer(spark) {
  const connect = async () => {
    const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
    for (const [name, rows] of Object.entries(tables))
      await connection.run(`CREATE TABLE ${name} AS FROM (VALUES ${rows}) x(a, b, c)`);
    return connection;
  };
  let duckdb = await connect();
  for (const [name, rows] of Object.entries(tables))
    await spark.sql(`CREATE OR REPLACE TEMPORARY VIEW ${name} AS SELECT * FROM (VALUES ${rows}) x(a, b, c)`);

  return async (seed) => {
    const query = queryOf(seed);
    const answers = {};
    const result = (outcome) => ({ sql: query.spark, outcome, answers });
    for (const way of [...ALWAYS, IN_TURN[seed % IN_TURN.length]]) {
      try {
        answers[way] = asText(
          await withSettings(spark, executionSettings[way], () => spark.sql(query.spark).collectText()),
        );
      } catch (error) {
        answers[way] = error.message;
        return result('fails');
      }
    }
    if (new Set(Object.values(answers)).size > 1) return result('fails');
    try {
      answers.DuckDB = asText((await duckdb.runAndReadAll(query.duckdb)).getRows());
    } catch (error) {
      answers.DuckDB = error.message.split('\n')[0];
      // An internal error leaves the database unusable.
      duckdb = await connect();
      return result('unchecked');
    }
    return result(answers.DuckDB === answers[ALWAYS[0]] ? 'agrees' : 'differs');
  };
}
