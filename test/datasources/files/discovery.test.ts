import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { testSession } from '../../support/sessions.js';
import { rowsOf, schemaOf, scratchTrees, TYPED_VALUES, withWarnings } from './support.js';

const { tree, put } = scratchTrees();
const spark = testSession();
const json = (path, options = {}) => spark.read.format('json').options(options).load(path);
const typed = (schema, path) => spark.read.format('json').schema(schema).load(path);

describe('partition values', () => {
  it.each(TYPED_VALUES)('%j are %s', async (names, type, shown) => {
    const frame = json(tree(names.map((name) => `p=${name}`))).select('p');
    expect([await schemaOf(frame), await rowsOf(frame)]).toEqual([`p:${type}`, shown]);
  });

  it('may have the escapes of UTF-8, as DuckDB writes them', async () => {
    expect(await rowsOf(json(tree(['p=Gr%C3%B6%C3%9Fe', 'p=%E9'])).select('p'))).toEqual(['Größe', 'é']);
  });

  it('are strings when inference is off', async () => {
    const key = 'spark.sql.sources.partitionColumnTypeInference.enabled';
    spark.conf.set(key, 'false');
    const frame = json(tree(['p=007']));
    spark.conf.unset(key);
    expect(await rowsOf(frame)).toEqual(['1 2 007']);
  });

  it("take the name and type of the user's schema, and come last", async () => {
    const frame = typed('M string, a int', tree(['y=1/m=01']));
    expect([await schemaOf(frame), await rowsOf(frame)]).toEqual(['a:int,y:int,M:string', ['1 1 01']]);
    await expect(typed('p int', tree(['p=x'])).count()).rejects.toThrow(/INVALID_PARTITION_VALUE.*p=x/);
  });

  it('replace a column of the files', async () => {
    const frame = json(tree(['a=x/q=1']));
    expect([await schemaOf(frame), await rowsOf(frame)]).toEqual(['a:string,b:bigint,q:int', ['x 2 1']]);
  });

  it('fill batches of every length', async () => {
    const lines = (count) => '{"a":1}\n'.repeat(count);
    const root = tree({
      'n=3000000000/s=x/f.json': lines(20_000),
      'n=__HIVE_DEFAULT_PARTITION__/s=__HIVE_DEFAULT_PARTITION__/f.json': lines(9000),
    });
    const totals = spark.sql(`SELECT s, count(*), sum(n), count(n) FROM '${root}' GROUP BY s`);
    expect(await rowsOf(totals)).toEqual(['NULL 9000 NULL 0', 'x 20000 60000000000000 20000']);
  });
});

describe('layouts', () => {
  const root = tree(['y=1/m=1', 'y=1/m=2', 'y=2/m=1']);

  it('give only the columns below the path, or below basePath', async () => {
    expect(await rowsOf(json(`${root}/y=1`))).toEqual(['1 2 1', '1 2 2']);
    expect(await schemaOf(json(`${root}/*/*/*.json`))).toBe('a:bigint,b:bigint');
    const two = json([`${root}/y=1/m=2`, `${root}/y=2`], { basePath: root });
    expect(await rowsOf(two)).toEqual(['1 2 1 2', '1 2 2 1']);
  });

  it.each([
    [['p=1', 'q=2'], /CONFLICTING_PARTITION_COLUMN_NAMES.*\(p\).*\(q\)/],
    [['p=1', 'p=2/q=1'], /CONFLICTING_PARTITION_COLUMN_NAMES/],
    [['p=1', 'backup'], /CONFLICTING_DIRECTORY_STRUCTURES.*backup is none/],
    [['x/p=1', 'y/p=2'], /CONFLICTING_DIRECTORY_STRUCTURES.*basePath/],
    [['p=1/p=2'], /COLUMN_ALREADY_EXISTS/],
    [['inner'], /holds only folders.*recursiveFileLookup/],
  ])('refuse %j', (folders, message) => expect(json(tree(folders)).count()).rejects.toThrow(message));

  it('refuse a basePath that lies elsewhere', () =>
    expect(json(root, { basePath: `${root}/y=1` }).count()).rejects.toThrow(/is not in/));

  it('warn of a file beside the partitions', async () => {
    const { result, warnings } = await withWarnings(() => rowsOf(json(tree(['', 'p=1']))));
    expect(result).toEqual(['1 2 1']);
    expect(warnings).toEqual([expect.stringMatching(/^1 file .* in no partition.*rows\.json/)]);
  });
});

describe('each action', () => {
  it('sees the files as they are now', async () => {
    const root = tree(['p=1']);
    const frame = json(root);
    expect(await rowsOf(frame)).toEqual(['1 2 1']);
    put(root, 'p=2/more.json', '{"A0":0,"b":5}');
    expect(await rowsOf(frame)).toEqual(['1 2 1', 'NULL 5 2']);
    rmSync(`${root}/p=1`, { recursive: true });
    expect(await rowsOf(frame)).toEqual(['NULL 5 2']);
    rmSync(`${root}/p=2`, { recursive: true });
    expect(await rowsOf(frame)).toEqual([]);
    put(root, 'q=1/more.json');
    await expect(frame.count()).rejects.toThrow(/now partitioned by \(q\)/);
  });

  it('finds the columns of a CSV file that has moved them', async () => {
    const root = tree({ 'f.csv': 'id,name\n1.5,x\n' });
    const frame = spark.read.csv(root, { header: true, inferSchema: true });
    expect(await rowsOf(frame)).toEqual(['1.5 x']);
    put(root, 'f.csv', 'name,extra,id\ny,0,2\n');
    expect(await rowsOf(frame)).toEqual(['2.0 y']);
  });
});
