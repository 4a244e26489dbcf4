import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { made, parseScale } from './preparing.js';
import { parquetViews, queriesOption, queryCase, queryTexts, withExtension } from './queries.js';

const QUERY_COUNT = 99;

const GENERATE = `
target = pathlib.Path(sys.argv[1])
target.mkdir()
connection.execute(f"CALL dsdgen(sf = {float(sys.argv[2])})")
for table, in connection.sql("SHOW TABLES").fetchall():
    connection.table(table).write_parquet(str(target / f"{table}.parquet"))
`;

/** What the check cannot read from a query's text. */
const CHECKS = {
  // These sort by columns that they give other names, and have rows that tie.
  64: { orderBy: ['product_name', 'store_name', 21, 's11', 's12'] },
  71: { orderBy: ['ext_price', 'brand_id', 't_hour'] },
  // It adds up a quotient for each of two channels, and Spark rounds each.
  66: { roundings: 2 },
};

export const tpcds = {
  name: 'tpcds',
  summary: 'the 99 TPC-DS queries on Parquet files',
  engines: ['firesteel', 'duckdb', 'spark'],
  runs: 3,
  options: [
    new Option('--sf <factor>', 'the scale factor; 1 is 2.9 million store sales')
      .argParser(parseScale)
      .default(1),
    queriesOption(QUERY_COUNT),
  ],

  prepare({ sf, queries }, dataFolder) {
    const folder = made(join(dataFolder, `tpcds-sf${sf}`), (path) =>
      withExtension('tpcds', GENERATE, path, String(sf)),
    );
    const tables = readdirSync(folder).map((file) => basename(file, '.parquet'));
    const cases = queryTexts('tpcds', dataFolder).map((sql, index) =>
      queryCase(`Q${index + 1}`, sql, CHECKS[index + 1]),
    );
    return {
      title: `TPC-DS at scale factor ${sf}, from Parquet`,
      views: parquetViews(folder, tables),
      cases: queries?.map((number) => cases[number - 1]) ?? cases,
    };
  },
};
