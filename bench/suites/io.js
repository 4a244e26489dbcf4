import { join } from 'node:path';
import { Option } from 'commander';
import { LINE_ITEMS } from '../programs/line-items.js';
import { madeByDuckDb, parseScale, programCase } from './preparing.js';
import { tpchTables } from './tpch.js';

export const io = {
  name: 'io',
  summary: "reading TPC-H's line items from CSV, JSON and Parquet, and writing them as Parquet",
  engines: ['firesteel', 'duckdb'],
  runs: 3,
  options: [
    new Option('--sf <factor>', 'the scale factor; 1 is 6 million rows').argParser(parseScale).default(1),
  ],

  prepare({ sf }, dataFolder) {
    const parquet = join(tpchTables(sf, dataFolder), 'lineitem.parquet');
    const converted = (format) =>
      madeByDuckDb(join(dataFolder, `lineitem-sf${sf}.${format}`), `FROM '${parquet.replaceAll("'", "''")}'`);
    const [csv, json] = ['csv', 'json'].map(converted);
    const output = join(dataFolder, 'io-output');
    const columns = Object.fromEntries(LINE_ITEMS.map(({ name, summaryType }) => [name, summaryType]));
    const ioCase = (name, program, args, answerFrom) => {
      const { work, check } = programCase(program, { args, columns });
      return { name, work: { ...work, answerFrom }, warmUp: work, check };
    };
    return {
      title: `The line items of TPC-H at scale factor ${sf}`,
      cases: [
        ioCase('read CSV', 'readTyped', { path: csv, format: 'csv' }),
        ioCase('read CSV, inferring types', 'readInferred', { path: csv, format: 'csv' }),
        ioCase('read JSON', 'readTyped', { path: json, format: 'json' }),
        ioCase('read JSON, inferring types', 'readInferred', { path: json, format: 'json' }),
        ioCase('read Parquet', 'readInferred', { path: parquet, format: 'parquet' }),
        ioCase('write Parquet', 'writeParquet', { path: parquet, output }, 'readOutput'),
      ],
    };
  },
};
