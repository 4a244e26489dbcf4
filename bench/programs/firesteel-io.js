import { LINE_ITEMS, summaries } from './line-items.js';

const OPTIONS = { csv: { header: true } };

const summarize = (frame) => frame.selectExpr(summaries('octet_length')).collectArrays();

export function readTyped(spark, { path, format }) {
  const schema = LINE_ITEMS.map(({ name, type }) => `${name} ${type}`).join();
  return summarize(spark.read.format(format).load(path, { ...OPTIONS[format], schema }));
}

export function readInferred(spark, { path, format }) {
  const inferSchema = format === 'csv' || undefined;
  return summarize(spark.read.format(format).load(path, { ...OPTIONS[format], inferSchema }));
}

export async function writeParquet(spark, { path, output }) {
  await spark.read.parquet(path).write.mode('overwrite').parquet(`${output}-firesteel`);
  return [];
}

export const readOutput = (spark, { output }) => summarize(spark.read.parquet(`${output}-firesteel`));
