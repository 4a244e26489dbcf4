import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../catalog/support.js';
import { sorted, temporaryFolder } from './support.js';

const failure = (work) =>
  work.then(
    () => 'none',
    (error) => error.errorClass,
  );

test('catalogs and databases', async () => {
  const { spark, warehouse } = open();
  const { catalog } = spark;
  void spark.sql("CREATE DATABASE shop COMMENT 'Sales'");
  const before = catalog.currentDatabase();
  void catalog.setCurrentDatabase('SHOP');
  expect([await before, await catalog.currentDatabase(), await catalog.currentCatalog()]).toEqual([
    'default',
    'shop',
    'spark_catalog',
  ]);
  const shop = {
    name: 'shop',
    catalog: 'spark_catalog',
    description: 'Sales',
    locationUri: `file:${join(warehouse, 'shop.db')}`,
  };
  expect([await catalog.listDatabases('s*'), await catalog.getDatabase('spark_catalog.shop')]).toEqual([
    [shop],
    shop,
  ]);
  expect(await Promise.all(['shop', 'none', 'a.b'].map((name) => catalog.databaseExists(name)))).toEqual([
    true,
    false,
    false,
  ]);
  expect(await catalog.listCatalogs()).toEqual([{ name: 'spark_catalog', description: null }]);
  expect(await failure(catalog.setCurrentCatalog('spark_catalog'))).toBe('none');
  expect(await failure(catalog.setCurrentCatalog('other'))).toBe('CATALOG_NOT_FOUND');
  expect(await failure(catalog.getDatabase('none'))).toBe('SCHEMA_NOT_FOUND');
  void catalog.setCurrentDatabase('none');
  expect(await failure(catalog.currentDatabase())).toBe('SCHEMA_NOT_FOUND');
});

test('tables, views and columns', async () => {
  const { spark, run, rows } = open();
  const { catalog } = spark;
  await run(
    "CREATE TABLE m (a INT NOT NULL COMMENT 'A', p DATE) PARTITIONED BY (p) CLUSTERED BY (a) INTO 2 BUCKETS COMMENT 'M'",
    'CREATE VIEW v AS TABLE m',
  );
  void spark.range(1).createGlobalTempView('g');
  expect(await failure(spark.range(1).createGlobalTempView('g'))).toBe('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS');
  void spark.range(2).createOrReplaceGlobalTempView('g');
  expect(await rows('TABLE global_temp.g')).toBe('0|1');
  expect((await catalog.listTables()).map(({ name, tableType }) => `${name} ${tableType}`)).toEqual([
    'm MANAGED',
    'v VIEW',
    't TEMPORARY',
    'u TEMPORARY',
  ]);
  expect(await catalog.listTables('global_temp', 'g')).toMatchObject([
    { namespace: ['global_temp'], isTemporary: true },
  ]);
  expect(await catalog.getTable('m', 'default')).toEqual({
    name: 'm',
    catalog: 'spark_catalog',
    namespace: ['default'],
    database: 'default',
    description: 'M',
    tableType: 'MANAGED',
    isTemporary: false,
  });
  expect(await catalog.listColumns('m')).toEqual([
    { name: 'a', description: 'A', dataType: 'int', nullable: false, isPartition: false, isBucket: true },
    { name: 'p', description: null, dataType: 'date', nullable: true, isPartition: true, isBucket: false },
  ]);
  const names = ['default.m', '`t`', 'none.m', 'a.b.c', 'v; DROP TABLE m'];
  expect(await Promise.all(names.map((name) => catalog.tableExists(name)))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(await failure(catalog.cacheTable('v AS SELECT 1'))).toBe('TABLE_OR_VIEW_NOT_FOUND');
  expect([
    await catalog.dropTempView('v'),
    await catalog.dropTempView('g'),
    await catalog.dropTempView('t'),
  ]).toEqual([false, false, true]);
  expect([await catalog.dropGlobalTempView('g'), await catalog.dropGlobalTempView('g')]).toEqual([
    true,
    false,
  ]);
});

test('functions', async () => {
  const { catalog } = open().spark;
  expect((await catalog.listFunctions('default', 'ucase|upper')).map(({ name }) => name)).toEqual([
    'ucase',
    'upper',
  ]);
  expect(await catalog.getFunction('ABS')).toMatchObject({ name: 'abs', isTemporary: true });
  expect([await catalog.functionExists('abs'), await catalog.functionExists('none')]).toEqual([true, false]);
  expect(await failure(catalog.getFunction('none'))).toBe('UNRESOLVED_ROUTINE');
});

test('createTable, and what refreshes a table', async () => {
  const { spark, run, rows } = open();
  const { catalog } = spark;
  const path = temporaryFolder();
  writeFileSync(join(path, 'a.csv'), 'n\n1\n');
  expect(await sorted(catalog.createTable('e', { path, source: 'csv', options: { header: true } }))).toBe(
    '1',
  );
  expect(await sorted(await catalog.createTable('f', path, 'csv'))).toBe('1|n');
  await catalog.createTable('m', { schema: 'a INT', description: 'M' });
  expect(await catalog.getTable('m')).toMatchObject({ tableType: 'MANAGED', description: 'M' });
  expect(await failure(catalog.createTable('m', { schema: 'a INT' }))).toBe('TABLE_OR_VIEW_ALREADY_EXISTS');
  expect(() => catalog.createTable('x', { header: true })).toThrow('go in `options`');

  void catalog.cacheTable('e', 'DISK_ONLY');
  expect([await catalog.isCached('e'), await rows('TABLE e')]).toEqual([true, '1']);
  writeFileSync(join(path, 'a.csv'), 'n\n22\n');
  void catalog.refreshTable('e');
  expect(await rows('TABLE e')).toBe('22');
  writeFileSync(join(path, 'a.csv'), 'n\n333\n');
  void catalog.refreshByPath(path);
  expect(await rows('TABLE e')).toBe('333');
  void catalog.uncacheTable('e');
  void catalog.cacheTable('t');
  void catalog.clearCache();
  expect([await catalog.isCached('e'), await catalog.isCached('t')]).toEqual([false, false]);

  const root = temporaryFolder();
  await run(
    `CREATE TABLE parts (n INT, p INT) USING csv PARTITIONED BY (p) LOCATION '${root}'`,
    'CACHE TABLE parts',
  );
  mkdirSync(join(root, 'p=1'));
  writeFileSync(join(root, 'p=1', 'a.csv'), '5\n');
  void catalog.recoverPartitions('parts');
  expect(await rows('TABLE parts')).toBe('5 1');
});
