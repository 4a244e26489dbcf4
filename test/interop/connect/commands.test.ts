/** Each program runs in a local session and in a remote one, which must agree. */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { connectServer } from '../../support/connect-server.js';

const root = mkdtempSync(join(tmpdir(), 'firesteel-commands-'));
const database = `db_${randomUUID().slice(0, 8)}`;
const ROWS = "SELECT * FROM VALUES (1, 'a', 1.5D), (2, 'b', 2.5D), (3, 'a', 4D) AS t(id, kind, size)";
let local, remote;

beforeAll(async () => {
  local = SparkSession.builder()
    .master('inline')
    .config('spark.sql.warehouse.dir', join(root, 'warehouse'))
    .create();
  remote = SparkSession.builder()
    .remote(await connectServer())
    .config('spark.sql.shuffle.partitions', 2)
    .create();
  for (const spark of [local, remote]) {
    spark.sql(`CREATE DATABASE ${database}`);
    await spark.catalog.setCurrentDatabase(database);
  }
});

afterAll(async () => {
  await remote.sql(`DROP DATABASE ${database} CASCADE`);
  await Promise.all([local.stop(), remote.stop()]);
  rmSync(root, { recursive: true });
});

const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error.errorClass,
  );
const rows = (frame) => frame.orderBy('id').collect();

function same(name, program) {
  test(name, async () => {
    const run = (spark) => program(spark, spark.sql(ROWS), mkdtempSync(join(root, 'files-')));
    const expected = await run(local);
    expect(await run(remote)).toEqual(expected);
  });
}

same('files, with modes, options and partitions', async (spark, frame, folder) => {
  const [csv, parquet] = [join(folder, 'csv'), join(folder, 'parquet')];
  frame.write.csv(csv, { header: true, sep: ';' });
  frame.write.mode('append').csv(csv, { header: true, sep: ';' });
  frame.write.mode('ignore').json(csv);
  frame.write.parquet(parquet);
  await frame.coalesce(1).write.mode('overwrite').partitionBy('kind').save(parquet);
  return [
    await rows(spark.read.schema('id INT, kind STRING, size DOUBLE').csv(csv, { header: true, sep: ';' })),
    await rows(spark.read.parquet(parquet)),
    readdirSync(parquet).filter((name) => name.startsWith('kind')),
    (await spark.read.load(parquet).inputFiles()).map((url) => basename(join(url, '..'))).sort(),
    await failure(frame.write.parquet(parquet)),
    await failure(spark.read.parquet(join(folder, 'none')).count()),
  ];
});

same('tables', async (spark, frame, folder) => {
  const { catalog } = spark;
  frame.write.partitionBy('kind').bucketBy(2, 'id').sortBy('size').saveAsTable('things');
  frame.select('id', 'size', 'kind').write.insertInto('things');
  frame.write.saveAsTable('outside', { path: join(folder, 'outside') });
  frame.limit(1).write.mode('overwrite').insertInto('outside');
  catalog.createTable('empty', { source: 'json', schema: 'id INT', description: 'No rows' });
  catalog.recoverPartitions('things');
  catalog.refreshTable('things');
  catalog.refreshByPath(folder);
  return [
    await rows(spark.table('things')),
    await rows(catalog.createTable('again', join(folder, 'outside'))),
    await catalog.listTables(),
    await catalog.listTables(database, 'th*'),
    await catalog.listColumns('things', database),
    await catalog.getTable('empty'),
    await catalog.tableExists('none'),
    await failure(frame.write.saveAsTable('things')),
    await failure(frame.write.insertInto('none')),
    await failure(catalog.getTable('none')),
  ];
});

same('catalogs, databases and functions', async ({ catalog }) => [
  await catalog.setCurrentCatalog('spark_catalog'),
  await catalog.currentCatalog(),
  await catalog.listCatalogs(),
  await catalog.currentDatabase(),
  (await catalog.listDatabases(database)).map(({ name }) => name),
  { ...(await catalog.getDatabase(database)), locationUri: '' },
  await catalog.databaseExists(database),
  await catalog.databaseExists('no such'),
  (await catalog.listFunctions(undefined, 'uppe*')).map(({ name }) => name),
  { ...(await catalog.getFunction('abs')), description: '' },
  await catalog.functionExists('no such'),
  await failure(catalog.getFunction('none')),
  await failure(catalog.setCurrentDatabase('none')),
  await failure(catalog.listTables('none')),
]);

same('views take effect in the order of the calls', async (spark, frame) => {
  const { catalog } = spark;
  frame.createTempView('`odd.name`');
  frame.where('id = 2').createOrReplaceTempView('`odd.name`');
  frame.createGlobalTempView(database);
  frame.createOrReplaceGlobalTempView(database);
  return [
    await rows(spark.table('`odd.name`')),
    await catalog.getTable('`odd.name`'),
    await catalog.getTable(database, 'global_temp'),
    await failure(frame.createTempView('`odd.name`')),
    await catalog.dropTempView('`odd.name`'),
    await catalog.dropTempView('`odd.name`'),
    await catalog.dropGlobalTempView(database),
  ];
});

same('the cache', async (spark, frame) => {
  const seen = [await frame.storageLevel(), await frame.cache().storageLevel()];
  seen.push(await frame.unpersist().persist('MEMORY_ONLY_SER').storageLevel());
  frame.unpersist().createOrReplaceTempView('kept');
  spark.catalog.cacheTable('kept', 'DISK_ONLY');
  seen.push(await spark.catalog.isCached('kept'), await spark.table('kept').storageLevel());
  spark.catalog.uncacheTable('kept');
  return [...seen, await spark.catalog.isCached('kept'), await spark.catalog.dropTempView('kept')];
});

same('checkpoints', async (spark, frame) => {
  const drawn = await frame.selectExpr('id', 'uuid() AS draw').localCheckpoint();
  return [
    await drawn.join(drawn, 'draw').count(),
    await rows(frame.localCheckpoint(false, 'DISK_ONLY')),
    await failure(frame.select('none').localCheckpoint(false).count()),
    await failure(frame.checkpoint()),
  ];
});

same('inquiries and statistics', async (spark, frame) => [
  await spark.range(3).isLocal(),
  await spark.range(3).sameSemantics(spark.range(3)),
  await spark.range(3).sameSemantics(spark.range(4)),
  (await spark.range(3).semanticHash()) === (await spark.range(3).semanticHash()),
  (await frame.stat.corr('id', 'size')).toFixed(9),
  await frame.stat.cov('id', 'size'),
  await frame.stat.approxQuantile('size', [0.5], 0),
  await frame.stat.crosstab('kind', 'id').orderBy('kind_id').collect(),
  await rows(frame.stat.sampleBy('kind', { a: 1 }, 1)),
  await failure(frame.stat.corr('id', 'kind')),
  await failure(frame.selectExpr('id', '1 AS one').stat.corr('id', 'one')),
]);

test('an option that only Firesteel has is refused', async () => {
  const path = join(root, 'refused');
  const outcomes = [
    await failure(remote.range(1).write.csv(path, { escapeFormulas: true })),
    await failure(remote.read.csv(path, { SKIPROWS: 1 }).count()),
    await failure(remote.read.text(path, { encoding: 'windows-1252' }).count()),
    await failure(
      remote.catalog.createTable('refused', { source: 'csv', path, options: { decimalMark: ',' } }),
    ),
  ];
  expect(new Set(outcomes)).toEqual(new Set(['INVALID_OPTIONS']));
  expect(existsSync(path)).toBe(false);
});

test("a database is written, and read by predicates, through the server's driver", async () => {
  const url = `jdbc:derby:memory:${database};create=true`;
  await remote.range(4).coalesce(1).write.jdbc(url, 'numbers');
  const read = remote.read.jdbc(url, 'numbers', { predicates: ['"id" < 1', '"id" > 2'] });
  expect(await rows(read)).toEqual([{ id: 0 }, { id: 3 }]);
});
