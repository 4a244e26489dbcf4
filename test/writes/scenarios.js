// Writes that must leave the old rows or the new ones, however they end. Child processes load this too.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';

const rows = (spark, from, to, size) =>
  spark.range(from * size, to * size, 1, 2).selectExpr('id', `CAST(id div ${size} AS INT) AS p`);

/** The old rows are in the partitions 0 and 1, and the new ones in 1 and 2. */
const oldRows = ({ spark, size }) => rows(spark, 0, 2, size);
const newRows = ({ spark, size }) => rows(spark, 1, 3, size).selectExpr('id + 1 AS id', 'p');

const out = ({ folder }) => join(folder, 'out');
const onPath = (write, prepare = (at) => oldRows(at).write.partitionBy('p').parquet(out(at))) => ({
  prepare,
  write: (at) => write(newRows(at).write.partitionBy('p'), out(at)),
  read: (at) => at.spark.read.parquet(out(at)),
});
const onTable = (write, prepare = (at) => oldRows(at).write.partitionBy('p').saveAsTable('t')) => ({
  prepare,
  write: (at) => write(newRows(at).write),
  read: ({ spark }) => spark.table('t'),
});
const nothing = async () => {};
const dynamic = { partitionOverwriteMode: 'dynamic' };

async function oneFile(at) {
  const source = join(at.folder, 'source');
  await at.spark.range(0, 3, 1, 1).selectExpr('id', '7 AS p').write.parquet(source);
  const name = fs.readdirSync(source).find((each) => each.startsWith('part'));
  fs.renameSync(join(source, name), out(at));
}

export const scenarios = {
  'a new path': onPath((writer, path) => writer.mode('append').parquet(path), nothing),
  'an append to a path': onPath((writer, path) => writer.mode('append').parquet(path)),
  'an overwrite of a path': onPath((writer, path) => writer.mode('overwrite').parquet(path)),
  'a dynamic overwrite of a path': onPath((writer, path) => writer.mode('overwrite').parquet(path, dynamic)),
  'an overwrite of a file': onPath((writer, path) => writer.mode('overwrite').parquet(path), oneFile),
  'a new table': onTable((writer) => writer.mode('append').partitionBy('p').saveAsTable('t'), nothing),
  'an insert into a table': onTable((writer) => writer.insertInto('t')),
  'an overwrite of a table': onTable((writer) => writer.mode('overwrite').insertInto('t')),
  'a dynamic overwrite of a table': onTable((writer) => writer.mode('overwrite').insertInto('t', dynamic)),
  'a replacement of a table': onTable((writer) => writer.mode('overwrite').partitionBy('p').saveAsTable('t')),
};

const STEPS = ['mkdirSync', 'renameSync', 'rmdirSync', 'rmSync', 'unlinkSync', 'writeFileSync', 'fsyncSync'];

/** Calls `before` ahead of each change to the file system that this thread makes during `work`. */
export async function atEachStep(before, work, steps = STEPS) {
  const originals = Object.fromEntries(steps.map((name) => [name, fs[name]]));
  let isInside = false;
  for (const name of steps) {
    fs[name] = (...args) => {
      if (isInside) return originals[name](...args);
      isInside = true;
      try {
        before(name, args);
        return originals[name](...args);
      } finally {
        isInside = false;
      }
    };
  }
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
  }
}
