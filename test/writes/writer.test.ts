import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';
import { atEachStep } from './scenarios.js';
import { leftoversIn } from './trial.js';

const { folder, newFolder } = scratchFolder();
const warehouse = join(folder, 'warehouse');
const spark = testSession({ 'spark.sql.warehouse.dir': warehouse });

const newPath = () => join(newFolder(), 'out');
const rows = (from, to) => spark.range(from, to, 1, 1).selectExpr('id', 'CAST(id % 3 AS INT) AS p');
const ids = async (frame) => (await frame.select('id').orderBy('id').collectArrays()).flat();
const idsAt = (path) => ids(spark.read.parquet(path));
const partsIn = (path) =>
  readdirSync(path, { recursive: true })
    .filter((name) => name.includes('part-'))
    .sort();

describe('a path', () => {
  it('is saved and loaded in the default format', async () => {
    const [session, path] = [spark.newSession(), newPath()];
    session.conf.set('spark.sql.sources.default', 'json');
    await session.range(2).write.save(path);
    expect(partsIn(path)[0]).toMatch(/\.json$/);
    expect(await ids(session.read.load(path))).toEqual([0, 1]);
  });

  it('obeys the four modes, and makes no warehouse', async () => {
    const path = newPath();
    await rows(0, 2).write.save(path);
    for (const mode of ['error', 'errorIfExists', 'default'])
      await expect(rows(5, 6).write.mode(mode).save(path)).rejects.toThrow(/PATH_ALREADY_EXISTS/);
    await rows(5, 6).write.mode('ignore').save(path);
    await rows(2, 3).write.mode('Append').option('path', path).save();
    expect(await idsAt(path)).toEqual([0, 1, 2]);
    await rows(7, 8).write.parquet(path, { mode: 'overwrite' });
    expect(await idsAt(path)).toEqual([7]);
    expect(readdirSync(path).sort()).toEqual(['_SUCCESS', expect.stringMatching(/^part-.*\.parquet$/)]);
    expect(existsSync(warehouse)).toBe(false);
  });

  it("takes `format` and `partitionBy` among the options, as Python's writer and reader do", async () => {
    const path = newPath();
    await rows(0, 2).write.save(path, { format: 'json', partitionBy: ['p'] });
    expect(partsIn(path)).toEqual([0, 1].map((p) => expect.stringMatching(`^p=${p}.*json$`)));
    expect(await ids(spark.read.load(path, { format: 'json' }))).toEqual([0, 1]);
    await expect(spark.read.json(path, { format: 'csv' }).count()).rejects.toThrow('no option `format`');
  });

  it('is written in the order of the calls, awaited or not', async () => {
    const path = newPath();
    void rows(0, 1).write.parquet(path);
    void rows(1, 2).write.mode('append').parquet(path);
    expect(await idsAt(path)).toEqual([0, 1]);
  });

  it('may be overwritten from itself', async () => {
    const path = newPath();
    await rows(0, 3).write.parquet(path);
    await spark.read.parquet(path).selectExpr('id * 2 AS id').write.mode('overwrite').parquet(path);
    expect(await idsAt(path)).toEqual([0, 2, 4]);
  });

  it('keeps the schema of an empty result', async () => {
    const [path, csv] = [newPath(), newPath()];
    await rows(0, 0).write.parquet(path);
    expect((await spark.read.parquet(path).schema()).simpleString()).toBe('struct<id:bigint,p:int>');
    await rows(0, 0).write.csv(csv, { header: true });
    expect(readFileSync(join(csv, partsIn(csv)[0]), 'utf8')).toBe('id,p\n');
  });

  it('replaces only the partitions that get rows, if asked to', async () => {
    const path = newPath();
    await rows(0, 6).write.partitionBy('P').parquet(path);
    await rows(9, 10)
      .write.mode('overwrite')
      .partitionBy('p')
      .parquet(path, { partitionOverwriteMode: 'dynamic' });
    expect(await idsAt(path)).toEqual([1, 2, 4, 5, 9]);
    await rows(10, 11).write.mode('overwrite').partitionBy('p').parquet(path);
    expect(readdirSync(path).sort()).toEqual(['_SUCCESS', 'p=1']);
  });

  it('keeps the values of partitions inside it', async () => {
    const path = newPath();
    await spark
      .sql("SELECT 1 AS id, * FROM VALUES ('../..'), (''), (NULL) AS t(k)")
      .write.partitionBy('k')
      .json(path);
    expect(readdirSync(path).sort()).toEqual(['_SUCCESS', 'k=..%2F..', 'k=__HIVE_DEFAULT_PARTITION__']);
    expect(partsIn(path)).toHaveLength(2);
  });

  it('limits the rows of a file by the option, or else by the setting', async () => {
    const sizes = async (options) => {
      const path = newPath();
      await rows(0, 7).write.json(path, options);
      return partsIn(path).map((name) => readFileSync(join(path, name), 'utf8').split('\n').length - 1);
    };
    spark.conf.set('spark.sql.files.maxRecordsPerFile', 5);
    expect([await sizes(), await sizes({ maxRecordsPerFile: 3 })]).toEqual([
      [5, 2],
      [3, 3, 1],
    ]);
    spark.conf.set('spark.sql.files.maxRecordsPerFile', 0);
  });

  it('gets one file for each of more partitions than are open at once, with the rows in order', async () => {
    const path = newPath();
    const frame = spark.range(0, 400_000, 1, 1).selectExpr('id', 'id % 4 AS a', "concat('k', id % 9) AS b");
    await frame.write.partitionBy('a', 'b').parquet(path);
    expect(partsIn(path)).toHaveLength(36);
    const read = spark.read.parquet(path);
    expect(await read.where("a = id % 4 AND b = concat('k', id % 9)").count()).toBe(400_000);
    const last = (await read.where("a = 3 AND b = 'k8'").select('id').collectArrays()).flat();
    expect(last).toEqual(last.map((_, at) => 35 + 36 * at));
  });

  it.each([
    ['COLUMN_ALREADY_EXISTS', (path) => rows(0, 1).selectExpr('id', 'p AS ID').write.csv(path)],
    ['COLUMN_NOT_DEFINED_IN_TABLE', (path) => rows(0, 1).write.partitionBy('q').csv(path)],
    ['ALL_PARTITION_COLUMNS_NOT_ALLOWED', (path) => rows(0, 1).write.partitionBy('id', 'p').csv(path)],
    ['INVALID_OPTIONS', (path) => rows(0, 1).write.csv(path, { haeder: true })],
    ['INVALID_OPTIONS', (path) => rows(0, 1).write.csv(path, { pathGlobFilter: '*' })],
    ['INVALID_OPTIONS', (path) => rows(0, 1).write.csv(path, { maxRecordsPerFile: 'many' })],
    ['INVALID_OPTIONS', (path) => rows(0, 1).write.csv(path, { path })],
    ['INVALID_OPTIONS', () => rows(0, 1).write.csv('')],
    ['SORT_BY_WITHOUT_BUCKETING', (path) => rows(0, 1).write.sortBy('id').csv(path)],
    ['UNSUPPORTED_FEATURE.BUCKETING', (path) => rows(0, 1).write.bucketBy(2, 'id').csv(path)],
    ['UNSUPPORTED_FEATURE', (path) => rows(0, 1).write.orc(path)],
  ])('is not made after %s', async (errorClass, write) => {
    const path = newPath();
    await expect(write(path)).rejects.toMatchObject({ errorClass });
    expect(readdirSync(join(path, '..'))).toEqual([]);
  });
});

describe('a write that does not finish', () => {
  const overwrite = async (frame, options) => {
    const path = newPath();
    await rows(0, 2).write.parquet(path);
    const error = await frame.write
      .mode('overwrite')
      .parquet(path, options?.())
      .catch((thrown) => thrown);
    expect(await idsAt(path)).toEqual([0, 1]);
    expect(leftoversIn(path)).toEqual([]);
    return error;
  };

  it('changes nothing when its query fails', async () => {
    const error = await overwrite(spark.range(0, 40_000, 1, 2).selectExpr('1 / (39999 - id) AS id'));
    expect(error.errorClass).toBe('DIVIDE_BY_ZERO');
  });

  it('changes nothing when it is cancelled', async () => {
    expect(await overwrite(rows(0, 1), () => AbortSignal.abort('early'))).toBe('early');
    const error = await overwrite(rows(0, 1e10), () => ({ signal: AbortSignal.timeout(200) }));
    expect(error.name).toBe('TimeoutError');
  });

  it('adds no duplicates when a task is tried again', async () => {
    const own = SparkSession.builder().master('inline').create();
    const path = newPath();
    let writes = 0;
    const failOnce = () => {
      if (++writes === 4) throw Object.assign(new Error('i/o error'), { code: 'EIO' });
    };
    const write = () => own.range(0, 10, 1, 1).write.json(path, { maxRecordsPerFile: 2 });
    await atEachStep(failOnce, write, ['writeSync']).finally(() => own.stop());
    expect(writes).toBeGreaterThan(5);
    expect(await ids(spark.read.json(path))).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  it('says that the disk is full', async () => {
    const path = newPath();
    const full = () => {
      throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    };
    await expect(atEachStep(full, () => rows(0, 9).write.csv(path), ['writeSync'])).rejects.toThrow(
      /NO_SPACE_LEFT/,
    );
    expect(readdirSync(join(path, '..'))).toEqual([]);
  });
});

describe('a table', () => {
  it('obeys the four modes, appends by name and inserts by position', async () => {
    await rows(0, 1).write.format('json').partitionBy('p').saveAsTable('modes');
    await expect(rows(0, 1).write.saveAsTable('modes')).rejects.toThrow(/TABLE_OR_VIEW_ALREADY_EXISTS/);
    await rows(5, 6).write.mode('ignore').saveAsTable('modes');
    await rows(4, 5).select('p', 'id').write.mode('append').saveAsTable('modes');
    await rows(8, 9).select('p', 'id').write.insertInto('modes');
    expect(await ids(spark.table('modes'))).toEqual([0, 2, 4]);
    await spark.table('modes').selectExpr('id + 1 AS id').write.mode('overwrite').saveAsTable('modes');
    expect(await spark.table('modes').orderBy('id').collect()).toEqual([{ id: 1 }, { id: 3 }, { id: 5 }]);
    expect(readdirSync(join(warehouse, 'modes')).filter((name) => !name.endsWith('.parquet'))).toEqual([
      '_SUCCESS',
    ]);
  });

  it('refuses an append that disagrees with it', async () => {
    await rows(0, 1).write.format('csv').saveAsTable('fixed');
    const append = (frame = rows(0, 1)) => frame.write.mode('append');
    for (const writer of [append().format('json'), append().partitionBy('p'), append().bucketBy(2, 'id')])
      await expect(writer.saveAsTable('fixed')).rejects.toThrow(/TABLE_DEFINITION_MISMATCH/);
    await expect(append().saveAsTable('fixed', { sep: ';' })).rejects.toThrow(/INVALID_OPTIONS/);
    await expect(append(spark.range(1)).saveAsTable('fixed')).rejects.toThrow(/NOT_ENOUGH_DATA_COLUMNS/);
  });

  it('keeps its buckets, sorted, through later inserts', async () => {
    await spark.sql(
      'CREATE TABLE bucketed (id BIGINT, p INT) USING json CLUSTERED BY (ID) SORTED BY (p, id ASC) INTO 4 BUCKETS',
    );
    await rows(0, 50).write.insertInto('bucketed');
    const files = partsIn(join(warehouse, 'bucketed'));
    expect(files).toHaveLength(4);
    for (const name of files) {
      const bucket = Number(/_(\d{5})\.c000\.json$/.exec(name)[1]);
      const expected = rows(0, 50).where(`pmod(hash(id), 4) = ${bucket}`).orderBy('p', 'id');
      expect(await spark.read.json(join(warehouse, 'bucketed', name)).collect()).toEqual(
        await expected.collect(),
      );
    }
    await expect(rows(0, 1).write.partitionBy('p').bucketBy(2, 'p').saveAsTable('no')).rejects.toThrow(
      /INVALID_BUCKET_COLUMN/,
    );
  });

  it('takes its partition columns from the folders at its location', async () => {
    const path = newPath();
    await rows(0, 3).write.partitionBy('p').parquet(path);
    await spark.sql(`CREATE TABLE found USING parquet LOCATION '${path}'`);
    await spark.sql('MSCK REPAIR TABLE found');
    expect(await ids(spark.table('found').where('p = 2'))).toEqual([2]);
  });
});

describe('SQL', () => {
  it('overwrites a directory', async () => {
    const path = newPath();
    await spark.sql(`INSERT OVERWRITE DIRECTORY '${path}' USING parquet SELECT 1 AS id`);
    await spark.sql(
      `WITH w AS (SELECT 2 AS id) INSERT OVERWRITE LOCAL DIRECTORY USING csv OPTIONS (path '${path}', header true) SELECT * FROM w`,
    );
    expect(await ids(spark.read.csv(path, { header: true }))).toEqual(['2']);
  });

  it('inserts into a view of files', async () => {
    const path = newPath();
    await rows(0, 3).write.partitionBy('p').parquet(path);
    await spark.sql(`CREATE TEMPORARY VIEW files USING parquet OPTIONS (path '${path}')`);
    await spark.sql('INSERT INTO files VALUES (3, 0)');
    expect(await ids(spark.table('files'))).toEqual([0, 1, 2, 3]);
    await spark.sql('INSERT OVERWRITE files PARTITION (p = 0) VALUES (6)');
    expect(await ids(spark.table('files'))).toEqual([1, 2, 6]);
    await spark.sql('INSERT OVERWRITE files SELECT id + 1, p FROM files WHERE p = 0');
    expect(await ids(spark.table('files'))).toEqual([7]);
  });

  it('writes to a database through the writer, a view and a table', async () => {
    const url = `jdbc:sqlite:${join(newFolder(), 'data.db')}`;
    await rows(0, 1).write.jdbc(url, 'a');
    await spark.sql(`CREATE TEMPORARY VIEW remote USING jdbc OPTIONS (url '${url}', dbtable 'a')`);
    await spark.sql('INSERT INTO remote VALUES (1, 1)');
    await spark.sql(
      `CREATE TABLE copied USING jdbc OPTIONS (url '${url}', dbtable 'b') AS SELECT * FROM remote`,
    );
    await spark.sql('INSERT INTO copied VALUES (2, 2)');
    expect(await ids(spark.table('copied'))).toEqual([0, 1, 2]);
    await spark.sql('INSERT OVERWRITE copied SELECT id + 5, p FROM copied');
    expect(await ids(spark.table('copied'))).toEqual([5, 6, 7]);
    expect(existsSync(join(warehouse, 'copied'))).toBe(false);
  });
});
