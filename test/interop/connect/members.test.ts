/** Every public member is tried on a remote session. One that is added to a class must be added here. */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DataFrame, functions as F, SparkSession } from '../../../src/index.js';
import { connectServer } from '../../support/connect-server.js';

const root = mkdtempSync(join(tmpdir(), 'firesteel-members-'));
const unique = () => `name_${randomUUID().slice(0, 8)}`;
const same = (value) => value;
let spark, frame;

beforeAll(async () => {
  spark = SparkSession.builder()
    .remote(await connectServer())
    .config('spark.sql.shuffle.partitions', 1)
    .create();
  frame = spark.range(0, 2, 1, 1).select('id', F.expr('int(id) * 2').as('n'));
});

afterAll(async () => {
  await spark.stop();
  rmSync(root, { recursive: true });
});

/** Members, with the arguments to call them with. */
const each = (names, args = () => []) => Object.fromEntries(names.split(' ').map((name) => [name, args]));

/** `elsewhere`: other tests call it, or it is not public. `clearCache` would disturb the tests that share the server. */
const CLASSES = {
  SparkSession: {
    of: () => spark,
    works: {
      ...each(
        'conf catalog dataSource extensions udf udtf tvf isRemote version fetchVersion newSession emptyDataFrame read interruptAll',
      ),
      sql: () => ['SELECT 1'],
      range: () => [1],
      createDataFrame: () => [[{ id: 1 }]],
    },
    refused: each('sparkContext'),
    elsewhere: 'state table stop',
  },
  Catalog: {
    of: () => spark.catalog,
    works: each('currentCatalog listCatalogs currentDatabase'),
    elsewhere:
      'setCurrentCatalog setCurrentDatabase listDatabases getDatabase databaseExists listTables getTable tableExists listColumns listFunctions getFunction functionExists createTable dropTempView dropGlobalTempView isCached cacheTable uncacheTable clearCache refreshTable refreshByPath recoverPartitions',
  },
  DataFrame: {
    of: () => frame,
    works: {
      ...each(
        'na stat write sparkSession isStreaming is_cached scalar exists toString describe summary dropna distinct dropDuplicates drop_duplicates transpose',
      ),
      ...each('schema columns dtypes printSchema explain explainString inputFiles isLocal semanticHash'),
      ...each('collect collectArrays collectText first head isEmpty count toLocalIterator toArrow show'),
      ...each(
        'col colRegex metadataColumn select selectExpr drop as alias groupBy groupby rollup cube orderBy sort sortWithinPartitions repartitionByRange',
        () => ['id'],
      ),
      ...each('take tail limit offset repartition coalesce fillna', () => [1]),
      ...each('filter where', () => ['id > 0']),
      ...each(
        'join crossJoin lateralJoin union unionAll unionByName intersect intersectAll subtract except exceptAll sameSemantics',
        () => [frame],
      ),
      ...each('corr cov crosstab withColumnRenamed toDF', () => ['id', 'n']),
      ...each('unpivot melt', () => [['id'], ['n'], 'name', 'value']),
      ...each('createTempView createOrReplaceTempView registerTempTable', () => [unique()]),
      withColumn: () => ['x', F.lit(1)],
      withColumns: () => [{ x: F.lit(1) }],
      withColumnsRenamed: () => [{ n: 'x' }],
      to: () => ['id BIGINT'],
      transform: () => [same],
      joinWith: () => [spark.range(1).toDF('x'), F.expr('true')],
      replace: () => [1, 2],
      approxQuantile: () => ['id', [0.5], 0],
      freqItems: () => [['id']],
      sampleBy: () => ['id', { 1: 1 }],
      groupingSets: () => [[['id']], 'id'],
      agg: () => [F.max('id')],
      sample: () => [0.5],
      randomSplit: () => [[1, 1]],
      repartitionById: () => [2, F.col('n')],
      hint: () => ['broadcast'],
    },
    refused: {
      ...each('rdd toJSON'),
      ...each('map flatMap mapPartitions mapInArrow groupByKey reduce foreach foreachPartition', () => [
        same,
      ]),
    },
    elsewhere:
      'query derive inputOf frameOf createGlobalTempView createOrReplaceGlobalTempView persist cache unpersist storageLevel checkpoint localCheckpoint',
  },
  GroupedData: {
    of: () => frame.groupBy('id'),
    works: { ...each('count sum avg mean min max'), agg: () => [{ n: 'max' }], pivot: () => ['n'] },
    refused: { applyInArrow: () => [same], cogroup: () => [frame.groupBy('id')] },
  },
  DataFrameWriter: {
    of: () => frame.selectExpr('string(id) AS value').write,
    works: Object.fromEntries(
      ['parquet', 'csv', 'json', 'text', 'orc'].map((name) => [name, () => [join(root, name)]]),
    ),
    elsewhere: 'format mode option options partitionBy bucketBy sortBy save jdbc saveAsTable insertInto',
  },
  DataFrameReader: {
    of: () => spark.read,
    works: Object.fromEntries(
      ['parquet', 'csv', 'json', 'text', 'orc'].map((name) => [name, () => [join(root, name)]]),
    ),
    elsewhere: 'format option options schema load jdbc table',
  },
};

function membersOf(object) {
  if (object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((name) => name !== 'constructor');
  return [...own, ...membersOf(Object.getPrototypeOf(object))];
}

async function outcomeOf(object, name, args) {
  try {
    let result = await (typeof object[name] === 'function' ? object[name](...args()) : object[name]);
    if (Array.isArray(result)) [result] = result;
    if (name === 'cogroup') result = result.applyInArrow(same);
    else if (result?.pivot) result = result.count();
    if (result instanceof DataFrame) await result.schema();
    else if (result?.next) await Promise.all([result.next(), result.return()]);
    return 'works';
  } catch (error) {
    return error.errorClass === 'UNSUPPORTED_CONNECT_FEATURE' ? 'refused' : error.message;
  }
}

test.each(Object.keys(CLASSES))('each member of %s works or is refused', async (className) => {
  const { of, works, refused = {}, elsewhere } = CLASSES[className];
  const listed = [...Object.keys({ ...works, ...refused }), ...(elsewhere?.split(' ') ?? [])];
  expect(new Set(listed)).toEqual(new Set(membersOf(of())));

  const hadWarehouse = existsSync('spark-warehouse');
  const printing = vi.spyOn(console, 'log').mockImplementation(() => {});
  const wrong = {};
  for (const [expected, members] of Object.entries({ works, refused })) {
    for (const [name, args] of Object.entries(members)) {
      const outcome = await outcomeOf(of(), name, args);
      if (outcome !== expected) wrong[name] = outcome;
    }
  }
  printing.mockRestore();
  expect(wrong).toEqual({});
  expect(existsSync('spark-warehouse')).toBe(hadWarehouse);
});
