// What the suites of numbered SQL queries have in common.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { missingModule, python, run } from '../../scripts/peers/python.js';
import { made } from './preparing.js';

/** How many rows past a LIMIT are searched for those that tie with its last. */
const ROWS_PAST_LIMIT = 5000;

/** Runs Python with `connection`, a DuckDB that has loaded the extension for `tpch` or `tpcds`, and gives its output. */
export function withExtension(benchmark, script, ...args) {
  const module = `duckdb_extension_${benchmark}`;
  const missing = missingModule(module);
  if (missing) throw new Error(missing);
  const prologue = `
import duckdb, ${module}, json, pathlib, sys
connection = duckdb.connect()
connection.execute("SET enable_progress_bar = false")
folder = pathlib.Path(${module}.__file__).parent / "extensions" / f"v{duckdb.__version__}"
connection.load_extension(str(folder / "${benchmark}.duckdb_extension"))
`;
  return run(python, ['-c', prologue + script, ...args]);
}

export function queryTexts(benchmark, dataFolder) {
  const print = `
rows = connection.sql("SELECT query FROM ${benchmark}_queries() ORDER BY query_nr").fetchall()
print(json.dumps([text for text, in rows]))`;
  const path = made(join(dataFolder, `${benchmark}-queries.json`), (unfinished) =>
    writeFileSync(unfinished, withExtension(benchmark, print)),
  );
  return JSON.parse(readFileSync(path, 'utf8')).map((text) => text.trim().replace(/\s*;$/, ''));
}

export function queriesOption(count) {
  return new Option('--queries <numbers>', 'only these queries, such as 1,6').argParser((text) => {
    const numbers = text.split(',').map(Number);
    if (numbers.every((n) => Number.isInteger(n) && n >= 1 && n <= count)) return numbers;
    throw new InvalidArgumentError(`Use numbers from 1 to ${count}, such as 1,6.`);
  });
}

export const parquetViews = (folder, names, cached = false) =>
  names.map((name) => ({ name, format: 'parquet', path: join(folder, `${name}.parquet`), cached }));

/** A case for a query in DuckDB's spelling, which quotes names with double quotes where Spark has backticks. */
export function queryCase(name, sql, check = {}) {
  const { orderBy, limit } = orderOf(sql);
  return {
    name,
    work: { sql: sql.replace(/'[^']*'|"([^"]*)"/g, (text, name) => (name ? `\`${name}\`` : text)) },
    workOn: { duckdb: { sql } },
    check: { orderBy, limit, ...check },
    pastLimit: limit && { sql: sql.replace(/\d+$/, limit + ROWS_PAST_LIMIT) },
  };
}

/** The keys of the outermost ORDER BY, each a position, a name without its table, or the text of an expression. */
export function orderOf(sql) {
  const [, ordered, limit] = /^(.*?)(?:\s+LIMIT\s+(\d+))?$/is.exec(sql);
  let outermost = ordered;
  for (let before; before !== outermost;)
    [before, outermost] = [outermost, outermost.replace(/\([^()]*\)/g, '[]')];
  const keys = /\bORDER\s+BY\s(.+)$/is.exec(outermost)?.[1].split(',') ?? [];
  const orderBy = keys.map((key) => {
    const text = key.trim().replace(/(\s+(ASC|DESC|NULLS\s+(FIRST|LAST)))+$/i, '');
    return /^\d+$/.test(text) ? Number(text) : text.replace(/^\w+\.(\w+)$/, '$1');
  });
  return { orderBy, limit: limit && Number(limit) };
}
