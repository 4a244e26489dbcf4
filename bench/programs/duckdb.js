import { quotedString } from '@duckdb/node-api';
import { LINE_ITEMS, summaries } from './line-items.js';
import { numberPrintedBy } from './process.js';

const OPTIONS = { csv: 'header = true, auto_detect = false', json: "format = 'newline_delimited'" };

const summarize = (fetch, source) => fetch(`SELECT ${summaries('strlen').join()} FROM ${source}`);

export function readTyped(fetch, { path, format }) {
  const columns = LINE_ITEMS.map(({ name, type }) => `${name}: '${type}'`).join();
  return summarize(
    fetch,
    `read_${format}(${quotedString(path)}, ${OPTIONS[format]}, columns = {${columns}})`,
  );
}

export const readInferred = (fetch, { path, format }) =>
  summarize(fetch, `read_${format}(${quotedString(path)})`);

export async function writeParquet(fetch, { path, output }) {
  const target = quotedString(`${output}-duckdb.parquet`);
  await fetch(`COPY (FROM ${quotedString(path)}) TO ${target} (FORMAT parquet, COMPRESSION snappy)`);
  return [];
}

export const readOutput = (fetch, { output }) => summarize(fetch, quotedString(`${output}-duckdb.parquet`));

export const selectOneInProcess = (_, { threads }) =>
  numberPrintedBy('select-one-duckdb.js', String(threads));
