// Checks that the 2010 flights of a data folder, given as the argument, read the same from five formats.
import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { SparkSession } from '../dist/index.js';

const spark = SparkSession.builder().getOrCreate();
const path = (name) => join(process.argv[2], name);
const frames = {
  parquet: spark.read.parquet(path('parquet/2010-summary.parquet')),
  csv: spark.read.csv(path('csv/2010-summary.csv'), { header: true, inferSchema: true }),
  json: spark.read.json(path('json/2010-summary.json')),
  orc: spark.read.orc(path('orc/2010-summary.orc')),
  sqlite: spark.read.jdbc(`jdbc:sqlite:${path('jdbc/my-sqlite.db')}`, 'flight_info'),
};
const columns = ['DEST_COUNTRY_NAME', 'ORIGIN_COUNTRY_NAME', 'count'];
const rowsOf = (frame) => frame.select(columns).orderBy(columns).collectText();

const expected = await rowsOf(frames.parquet);
for (const frame of Object.values(frames)) deepStrictEqual(await rowsOf(frame), expected);
console.log(`${expected.length} flights read the same from ${Object.keys(frames).join(', ')}.`);
await spark.stop();
