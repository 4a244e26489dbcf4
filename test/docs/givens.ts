// The files and variables that a page's examples take for granted.

const files = (contents) => `
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
for (const [path, text] of Object.entries(${JSON.stringify(contents)})) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}`;

const gzipped = (path, text) => `
import { gzipSync } from 'node:zlib';
writeFileSync('${path}', gzipSync('${text}'));`;

/** In a session of its own, since the page may declare `spark` later. */
const written = (query, format, path) =>
  `await given.SparkSession.builder().create().sql("${query}").write.format('${format}').save('${path}');`;

const SALES = "SELECT 'north' AS shop, 1 AS units";
const SALES_CSV = 'shop,units\nnorth,1\n';
const ORC_FILE = JSON.stringify(new URL('../datasources/spark-files/types.snappy.orc', import.meta.url).href);

export const givens = {
  'docs/caching.md': files({ 'flights.csv': 'year,dest\n2024,Oslo\n' }),
  'docs/closures.md': files({ 'notes/a.txt': 'the tea' }),
  'docs/connect.md': "const region = 'north';",
  'docs/csv.md': files({ 'sales.csv': SALES_CSV }),
  'docs/data-sources.md': files({ 'sales.csv': SALES_CSV }),
  'docs/files.md': files({ 'logs/a.csv': SALES_CSV }),
  'docs/json.md': files({ 'events/a.jsonl': '{"a":1}', 'orders.json': '[\n{"a":1}\n]' }),
  'docs/orc.md': `import { cpSync } from 'node:fs'; cpSync(new URL(${ORC_FILE}), 'flights/2010.orc');`,
  'docs/other-formats.md':
    files({ 'logs/a.txt': '' }) +
    gzipped('logs/a.log.gz', 'ERROR') +
    written(SALES, 'arrow', 'flights.feather'),
  'docs/parquet.md': `${written(SALES, 'parquet', 'sales/2024.parquet')} const df = spark.range(3);`,
  'docs/rdd-files.md': `${files({ 'logs/a.txt': '' })}${gzipped('logs/a.gz', 'ERROR')}
    const previous = spark.sparkContext.parallelize([['home', 1]]);
    const update = (rank: number) => rank / 2;`,
  'docs/rdd-pairs.md': 'const readings = spark.sparkContext.parallelize([[new Date(), 1]]);',
  'docs/rdd.md': files({ 'README.md': 'tea and jam' }),
  'docs/tables.md': files({ 'data/logs/a.csv': SALES_CSV }),
  'docs/writing.md': `const flights = spark.sql("SELECT 'Oslo' AS origin, 90 AS delay, 2024 AS year");
    await flights.select('origin', 'delay').createTempView('recent');`,
};
