// What a write does to the files that it finds: no row is lost or doubled, and nothing of others' is deleted.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';
import { atEachStep } from './scenarios.js';

const { folder, newFolder, write } = scratchFolder();
const warehouse = join(folder, 'warehouse');
const spark = testSession({ 'spark.sql.warehouse.dir': warehouse });

const newPath = () => join(newFolder(), 'out');
const rows = (from, to) => spark.range(from, to, 1, 1).selectExpr('id', 'id % 2 AS p', 'id % 3 AS q');
const ids = async (frame) => (await frame.select('id').orderBy('id').collectArrays()).flat();
const sql = async (...statements) => {
  for (const statement of statements) await spark.sql(statement);
};
const dynamic = { partitionOverwriteMode: 'dynamic' };

describe('partitions', () => {
  it.each([
    [[], ['p']],
    [['p'], []],
    [['p'], ['q']],
    [['p', 'q'], ['p']],
  ])('by %j take no rows that are partitioned by %j', async (old, added) => {
    const path = newPath();
    await rows(0, 2).write.partitionBy(old).parquet(path);
    const writer = () => rows(2, 4).write.partitionBy(added);
    await expect(writer().mode('append').parquet(path)).rejects.toThrow(/CONFLICTING_PARTITION/);
    if (added.length > 0)
      await expect(writer().mode('overwrite').parquet(path, dynamic)).rejects.toThrow(
        /CONFLICTING_PARTITION/,
      );
    expect(await ids(spark.read.parquet(path))).toEqual([0, 1]);
    await writer().mode('overwrite').parquet(path);
    expect(await ids(spark.read.parquet(path))).toEqual([2, 3]);
  });

  const spelledByOthers = async () => {
    const path = newPath();
    await spark.range(1, 2).write.parquet(join(path, 'M=01', 'k=a%20b'));
    await spark.range(2, 3).write.parquet(join(path, 'M=02', 'k=a%20b'));
    return path;
  };

  it('of a path are overwritten however their folders are spelled', async () => {
    const path = await spelledByOthers();
    const frame = spark.sql("SELECT 9L AS id, 1 AS m, 'a b' AS k");
    await frame.write.mode('overwrite').partitionBy('m', 'k').parquet(path, dynamic);
    expect(await ids(spark.read.parquet(path))).toEqual([2, 9]);
    expect(readdirSync(path).sort()).toEqual(['M=02', '_SUCCESS', 'm=1']);
  });

  it('of a table are overwritten however their folders are spelled', async () => {
    await sql(
      `CREATE TABLE spelled USING parquet LOCATION '${await spelledByOthers()}'`,
      'MSCK REPAIR TABLE spelled',
      'INSERT OVERWRITE spelled PARTITION (m = 1, k = "a b") VALUES (9)',
    );
    expect(await ids(spark.table('spelled'))).toEqual([2, 9]);
    await spark.sql("SELECT 8, 2, 'a b'").write.mode('overwrite').insertInto('spelled', dynamic);
    expect(await ids(spark.table('spelled'))).toEqual([8, 9]);
  });

  it('keep awkward values', async () => {
    const values = [
      ' ',
      'a.',
      '..',
      '%41',
      'é',
      'a=b',
      '\n',
      '*',
      '😀',
      'NULL',
      'a\\b',
      '{a,b}',
      'a+b',
      '01',
    ];
    const frame = spark.sql(
      `SELECT * FROM VALUES ${values.map((_, id) => `(${id}, ?)`)} AS t(id, k)`,
      values,
    );
    const path = newPath();
    for (let round = 0; round < 2; round++) {
      await frame.write.mode('overwrite').partitionBy('k').parquet(path, dynamic);
      if (round === 0) await frame.write.partitionBy('k').saveAsTable('awkward');
      else await frame.write.mode('overwrite').insertInto('awkward', dynamic);
    }
    for (const read of [spark.read.parquet(path), spark.table('awkward')])
      expect((await read.orderBy('id').select('k').collectArrays()).flat()).toEqual(values);
  });

  it('are not made in hidden folders', async () => {
    const writer = spark.sql('SELECT 1 AS id, 2 AS `.p`').write.partitionBy('.p');
    await expect(writer.parquet(newPath())).rejects.toThrow(/INVALID_PARTITION_COLUMN_NAME/);
  });

  it('never share a folder', async () => {
    await rows(0, 1).write.partitionBy('p').saveAsTable('renamed', { path: newPath() });
    await sql('ALTER TABLE renamed PARTITION (p = 0) RENAME TO PARTITION (p = 5)');
    await expect(sql('INSERT INTO renamed VALUES (1, 1, 0)')).rejects.toThrow(/holds the partition p=5/);
    expect(await ids(spark.table('renamed'))).toEqual([0]);
  });

  it('are each overwritten by one INSERT of a statement at most', async () => {
    await rows(0, 2).write.partitionBy('p').saveAsTable('several');
    const both = (first, second) =>
      sql(`FROM range(5, 6) INSERT ${first} SELECT id, 0 INSERT ${second} SELECT id + 1, 0`);
    await expect(
      both('OVERWRITE several PARTITION (p = 1)', 'INTO several PARTITION (p = 1)'),
    ).rejects.toThrow(/UNSUPPORTED_FEATURE/);
    await both('OVERWRITE several PARTITION (p = 0)', 'OVERWRITE several PARTITION (p = 1)');
    expect(await ids(spark.table('several'))).toEqual([5, 6]);
  });
});

describe('the files of others', () => {
  it('stay in the working folder when a partition lies there', async () => {
    const mine = write('working/mine.txt', 'x');
    vi.spyOn(process, 'cwd').mockReturnValue(join(folder, 'working'));
    onTestFinished(() => vi.restoreAllMocks());
    await sql(
      'CREATE TABLE astray (id INT, p INT) USING csv PARTITIONED BY (p)',
      `ALTER TABLE astray ADD PARTITION (p = 1) LOCATION '${join(folder, 'working')}'`,
    );
    for (const statement of ['INSERT OVERWRITE astray VALUES (1, 1)', 'TRUNCATE TABLE astray'])
      await expect(sql(statement)).rejects.toThrow(/UNSUPPORTED_OVERWRITE/);
    expect(existsSync(mine)).toBe(true);
  });

  it("stay in a database's folder", async () => {
    await sql('CREATE DATABASE kept', 'CREATE TABLE kept.t AS SELECT 1 AS id');
    const [writer, path] = [() => rows(0, 1).write.mode('overwrite'), join(warehouse, 'kept.db')];
    await expect(writer().parquet(path)).rejects.toThrow(/UNSUPPORTED_OVERWRITE/);
    await expect(writer().saveAsTable('usurper', { path })).rejects.toThrow(/UNSUPPORTED_OVERWRITE/);
    expect(await ids(spark.table('kept.t'))).toEqual([1]);
  });

  it.each(['TABLE', 'TEMPORARY VIEW'])('stay beside those that a %s chooses', async (kind) => {
    const path = join(write(`${kind}/sales.csv`, '1\n'), '..');
    const declare = async (name, option) => {
      await sql(`CREATE ${kind} ${name}_${kind[1]} (id INT) USING csv OPTIONS (path '${path}', ${option})`);
      return `${name}_${kind[1]}`;
    };
    const narrow = await declare('narrow', "pathGlobFilter 'sales*'");
    const wide = await declare('wide', "pathGlobFilter '*.csv'");
    const deep = await declare('deep', 'recursiveFileLookup true');
    for (const target of [`INTO ${narrow}`, `OVERWRITE ${wide}`, `OVERWRITE ${deep}`])
      await expect(sql(`INSERT ${target} VALUES (2)`)).rejects.toThrow(/UNSUPPORTED_INSERT/);
    await sql(`INSERT INTO ${wide} VALUES (3)`);
    expect(await ids(spark.table(wide))).toEqual([1, 3]);
  });
});

it('insertInto refuses what disagrees with its target', async () => {
  const [path, url] = [newPath(), `jdbc:sqlite:${join(newFolder(), 'data.db')}`];
  const writer = () => spark.range(1).write;
  await writer().saveAsTable('stored');
  await writer().csv(path);
  await writer().jdbc(url, 'a');
  await sql(
    `CREATE TEMPORARY VIEW viewed (id INT) USING csv OPTIONS (path '${path}')`,
    `CREATE TABLE remote USING jdbc OPTIONS (url '${url}', dbtable 'a')`,
  );
  for (const name of ['stored', 'viewed', 'remote']) {
    await expect(writer().format('json').insertInto(name)).rejects.toThrow(/TABLE_DEFINITION_MISMATCH/);
    await expect(writer().mode('ignore').insertInto(name)).rejects.toThrow(/INVALID_SAVE_MODE/);
    for (const options of [{ sep: ';' }, { pathGlobFilter: '*' }, { dbtable: 'b' }])
      await expect(writer().insertInto(name, options)).rejects.toThrow(/INVALID_OPTIONS/);
  }
  await writer().format('Parquet').insertInto('stored', { compression: 'gzip' });
  expect(await ids(spark.table('stored'))).toEqual([0, 0]);
});

describe('a commit whose files cannot be put in place', () => {
  const sessionOn = (place) => {
    const session = SparkSession.builder().master('inline').config('spark.sql.warehouse.dir', place).create();
    onTestFinished(() => session.stop());
    return session;
  };
  const withoutRemovals = (work) => {
    const refuse = (_, [path]) => {
      if (path.endsWith('.parquet')) throw Object.assign(new Error('busy'), { code: 'EBUSY' });
    };
    return atEachStep(refuse, work, ['rmSync']);
  };
  const stuck = async () => {
    vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => vi.restoreAllMocks());
    const place = newFolder();
    const session = sessionOn(place);
    for (const name of ['t', 't2']) await session.sql(`CREATE TABLE ${name} AS SELECT 1 AS id`);
    await withoutRemovals(() => session.sql('INSERT OVERWRITE t VALUES (2)').collect());
    return { place, session };
  };

  it('leaves other tables readable, and names the step that frees it', async () => {
    const { session } = await stuck();
    await withoutRemovals(async () => {
      expect(await ids(session.table('t2'))).toEqual([1]);
      await expect(session.sql('DROP TABLE t2').collect()).rejects.toThrow(/cannot delete/);
    });
    const error = await withoutRemovals(() => ids(session.table('t'))).catch((thrown) => thrown);
    rmSync(/cannot delete (.*?) \(/.exec(error.message)[1]);
    expect(await ids(session.table('t'))).toEqual([2]);
  });

  it('is finished in a copy of the warehouse, which leaves the original alone', async () => {
    const { place } = await stuck();
    const [copy, before] = [newFolder(), readdirSync(join(place, 't'))];
    cpSync(place, copy, { recursive: true });
    expect(await ids(sessionOn(copy).table('t'))).toEqual([2]);
    expect(readdirSync(join(place, 't'))).toEqual(before);
  });
});
