import { join } from 'node:path';
import { sorted, startSession, temporaryFolder } from '../api/support.js';

/** A session on a warehouse of its own, unless one is given. */
export function open(warehouse = join(temporaryFolder(), 'warehouse'), settings = {}) {
  const spark = startSession({ 'spark.sql.warehouse.dir': warehouse, ...settings });
  const run = async (...statements) => {
    for (const statement of statements) await spark.sql(statement);
  };
  const errorOf = (sql) =>
    spark
      .sql(sql)
      .collect()
      .catch((error) => error);
  /** The first two cells of each row, as DESCRIBE gives them. */
  const facts = async (sql) => Object.fromEntries(await spark.sql(sql).collectArrays());
  return { spark, warehouse, run, errorOf, facts, rows: (sql) => sorted(spark.sql(sql)) };
}
