import { join } from 'node:path';
import { Option } from 'commander';
import { python, run } from '../../scripts/peers/python.js';
import { made, parseScale } from './preparing.js';
import { parquetViews, queriesOption, queryCase, queryTexts } from './queries.js';

const TABLES = ['customer', 'lineitem', 'nation', 'orders', 'part', 'partsupp', 'region', 'supplier'];
export const QUERY_COUNT = 22;

const PRINT_SCRIPTS_FOLDER = 'import sysconfig; print(sysconfig.get_path("scripts"))';

export const tpch = {
  name: 'tpch',
  summary: 'the 22 TPC-H queries on Parquet files, or on tables in memory',
  engines: ['firesteel', 'duckdb', 'spark'],
  runs: 3,
  options: [
    new Option('--sf <factor>', 'the scale factor; 1 is 6 million line items')
      .argParser(parseScale)
      .default(1),
    queriesOption(QUERY_COUNT),
    new Option('--cached', 'load every table into memory first'),
  ],

  prepare({ sf, queries, cached }, dataFolder) {
    const cases = queryTexts('tpch', dataFolder).map((sql, index) => queryCase(`Q${index + 1}`, sql));
    return {
      title: `TPC-H at scale factor ${sf}, ${cached ? 'in memory' : 'from Parquet'}`,
      views: parquetViews(tpchTables(sf, dataFolder), TABLES, cached),
      cases: queries?.map((number) => cases[number - 1]) ?? cases,
    };
  },
};

/** The folder with a Parquet file for each table. */
export function tpchTables(sf, dataFolder) {
  return made(join(dataFolder, `tpch-sf${sf}`), (path) => generateTables(path, sf));
}

function generateTables(folder, scaleFactor) {
  try {
    const generator = join(run(python, ['-c', PRINT_SCRIPTS_FOLDER]).trim(), 'tpchgen-cli');
    run(generator, ['parquet', '--quiet', '--scale-factor', String(scaleFactor), '--output-dir', folder]);
  } catch (cause) {
    throw new Error(`${cause.message} \`npm run setup:peers\` installs tpchgen-cli.`, { cause });
  }
}
