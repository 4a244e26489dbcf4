import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { missingModule, python, run } from '../../scripts/peers/python.js';
import { made, parseScale } from './preparing.js';

const TABLES = ['customer', 'lineitem', 'nation', 'orders', 'part', 'partsupp', 'region', 'supplier'];
const QUERY_COUNT = 22;

const PRINT_SCRIPTS_FOLDER = 'import sysconfig; print(sysconfig.get_path("scripts"))';
const PRINT_QUERIES = `
import duckdb, duckdb_extension_tpch, json, pathlib
connection = duckdb.connect()
folder = pathlib.Path(duckdb_extension_tpch.__file__).parent / "extensions" / f"v{duckdb.__version__}"
connection.load_extension(str(folder / "tpch.duckdb_extension"))
print(json.dumps([text for text, in connection.sql("SELECT query FROM tpch_queries() ORDER BY query_nr").fetchall()]))
`;

function parseQueries(text) {
  const numbers = text.split(',').map(Number);
  if (numbers.every((n) => Number.isInteger(n) && n >= 1 && n <= QUERY_COUNT)) return numbers;
  throw new InvalidArgumentError(`Use numbers from 1 to ${QUERY_COUNT}, such as 1,6.`);
}

export const tpch = {
  name: 'tpch',
  summary: 'the 22 TPC-H queries on Parquet files',
  engines: ['firesteel', 'duckdb', 'spark'],
  runs: 3,
  options: [
    new Option('--sf <factor>', 'the scale factor; 1 is 6 million line items')
      .argParser(parseScale)
      .default(1),
    new Option('--queries <numbers>', 'only these queries, such as 1,6').argParser(parseQueries),
  ],

  prepare({ sf, queries }, dataFolder) {
    const texts = JSON.parse(readFileSync(made(join(dataFolder, 'tpch-queries.json'), saveQueries), 'utf8'));
    const folder = tpchTables(sf, dataFolder);
    const cases = texts.map((text, index) => {
      const sql = text.trim().replace(/;$/, '');
      return { name: `Q${index + 1}`, work: { sql }, order: orderOf(sql) };
    });
    return {
      title: `TPC-H at scale factor ${sf}`,
      views: TABLES.map((name) => ({ name, format: 'parquet', path: join(folder, `${name}.parquet`) })),
      cases: queries?.map((number) => cases[number - 1]) ?? cases,
    };
  },
};

/** The folder with a Parquet file for each table. */
export function tpchTables(sf, dataFolder) {
  return made(join(dataFolder, `tpch-sf${sf}`), (path) => generateTables(path, sf));
}

function saveQueries(path) {
  const missing = missingModule('duckdb_extension_tpch');
  if (missing) throw new Error(missing);
  writeFileSync(path, run(python, ['-c', PRINT_QUERIES]));
}

function generateTables(folder, scaleFactor) {
  try {
    const generator = join(run(python, ['-c', PRINT_SCRIPTS_FOLDER]).trim(), 'tpchgen-cli');
    run(generator, ['parquet', '--quiet', '--scale-factor', String(scaleFactor), '--output-dir', folder]);
  } catch (cause) {
    throw new Error(`${cause.message} \`npm run setup:peers\` installs tpchgen-cli.`, { cause });
  }
}

/** A TPC-H query sorts only at its end, and only by the names of its own columns. */
function orderOf(sql) {
  const [, keys, limit] = /ORDER BY\s+([^()]+?)(?:\s+LIMIT (\d+))?$/i.exec(sql) ?? [];
  return { orderBy: keys?.split(',').map((key) => key.trim().split(/\s/)[0]), limit: limit && Number(limit) };
}
