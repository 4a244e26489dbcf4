import { rmSync, utimesSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Sources } from '../../../src/datasources/sources.js';
import { testSession } from '../../support/sessions.js';
import { ROW, rowsOf, scratchTrees, withWarnings } from './support.js';

const { folder, tree, put } = scratchTrees();
const spark = testSession({ 'spark.sql.warehouse.dir': `${folder}/warehouse` });
const load = (path, options, format = 'json') => spark.read.format(format).options(options).load(path);

describe('choosing files', () => {
  const root = tree({ 'old.json': '{"a":1}', 'new (2).jsonl': '{"a":2}', 'p=1/deep/er.json': '{"a":3}' });
  utimesSync(`${root}/old.json`, new Date(), new Date('2020-01-01T12:00:00Z'));

  it.each([
    [{}, ['1', '2', '3']],
    [{ pathGlobFilter: '*.json' }, ['1', '3']],
    [{ PATHGLOBFILTER: '{old,new (2)}.*' }, ['1', '2']],
    [{ pathGlobFilter: '[!o]*' }, ['2', '3']],
    [{ modifiedBefore: '2020-01-01T12:00:01' }, ['1']],
    [{ modifiedAfter: '2020-01-01T12:30:00' }, ['2', '3']],
    [{ modifiedAfter: '2020-01-01T12:30:00', timeZone: 'Europe/Paris' }, ['1', '2', '3']],
  ])('by %j', async (options, rows) => {
    expect(await rowsOf(load(root, { recursiveFileLookup: true, ...options }))).toEqual(rows);
  });

  it.each([
    [{ modifiedAfter: 'yesterday' }, /modifiedAfter/],
    [{ pathGlobFilter: 'a/*.json' }, /without folders/],
    [{ pathGlobFiltr: '*' }, /Did you mean `pathGlobFilter`/],
    [{ recursiveFileLookup: true, basePath: root }, /Remove one/],
    [{ timeZone: 'Mars' }, /timeZone/],
  ])('refuses %j', (options, message) => expect(load(root, options).count()).rejects.toThrow(message));
});

describe('ignoreCorruptFiles', () => {
  const cutShort = gzipSync(ROW).subarray(0, 12);

  it('skips files in inference and in the scan, with one warning', async () => {
    const root = tree({ 'a.json.gz': cutShort, 'b.json': ROW, 'c.json.gz': cutShort });
    await expect(load(root, {}).count()).rejects.toThrow(/FAILED_READ_FILE.*a\.json\.gz/);
    const { result, warnings } = await withWarnings(() => rowsOf(load(root, { ignoreCorruptFiles: true })));
    expect(result).toEqual(['1 2']);
    expect(warnings).toEqual([expect.stringMatching(/^2 files .* corrupt.*a\.json\.gz/)]);
  });

  it('skips a Parquet footer, also when it is set after the view was made', async () => {
    const root = `${folder}/footers`;
    await spark.sql(`CREATE TABLE footers USING parquet LOCATION '${root}' AS SELECT 1 AS a`);
    const frame = load(root, {}, 'parquet');
    await frame.schema();
    for (const name of ['0.parquet', 'z.parquet']) put(root, name, 'not Parquet at all');
    await expect(frame.collect()).rejects.toThrow(/0\.parquet/);
    spark.conf.set('spark.sql.files.ignoreCorruptFiles', 'true');
    for (const each of [frame, spark.table('footers')]) {
      const { result, warnings } = await withWarnings(() => rowsOf(each));
      expect([result, warnings]).toEqual([['1'], [expect.stringMatching(/^2 files/)]]);
    }
    spark.conf.unset('spark.sql.files.ignoreCorruptFiles');
  });

  it('leaves FAILFAST to fail', async () => {
    const frame = load(tree({ 'a.json': `${ROW}{oops` }), { mode: 'FAILFAST', ignoreCorruptFiles: true });
    await expect(frame.collect()).rejects.toThrow(/a\.json/);
  });
});

describe('a file that is deleted between planning and reading', () => {
  async function scan(options) {
    const root = tree({ 'a.json': ROW, 'b.json': ROW });
    const sources = new Sources();
    const source = await sources.load('json');
    const semantics = { ansi: true, timeZone: 'UTC' };
    const table = await source.open({
      format: 'json',
      paths: [root],
      options,
      semantics,
      surveyor: sources.surveyor,
    });
    const { shared, splits } = table.planScan({
      columns: [0],
      filters: [],
      parallelism: 1,
      maxSplitBytes: 1e6,
    });
    rmSync(`${root}/a.json`);
    const seen = [];
    const context = { throwIfCancelled() {}, warn: ({ outcome }) => seen.push(outcome) };
    for await (const { length } of source.read(shared, splits[0], context)) seen.push(length);
    return seen;
  }

  it('fails, unless ignoreMissingFiles is set', async () => {
    await expect(scan({ ignoreCorruptFiles: 'true' })).rejects.toThrow(/FILE_NOT_EXIST.*a\.json/);
    expect(await scan({ ignoreMissingFiles: 'true' })).toEqual(['skipped as missing', 1]);
  });
});
