import { describe, expect, test } from 'vitest';
import { functions as F } from '../../../src/index.js';
import { inOrder, sorted, startSession, temporaryFolder } from '../support.js';
// The comparisons with PySpark run from here, so that the engine loads once.
import './reshaping.js';
import './statistics.js';

const namesOf = async (frame) => (await frame.schema()).fields.map(({ name }) => name);
const failure = (errorClass) => expect.objectContaining({ errorClass });

describe('a pivot without values', () => {
  test('finds them once, when the schema is first needed', async () => {
    const wide = startSession().range(2).groupBy().pivot(F.expr('uuid()')).count();
    const [own, derived] = await Promise.all([namesOf(wide), namesOf(wide.limit(1))]);
    expect(own).toHaveLength(2);
    expect(derived).toEqual(own);
    expect(await namesOf(wide.crossJoin(wide))).toEqual([...own, ...own]);
  });

  test('works in a view, a write and a cache', async () => {
    const spark = startSession();
    const wide = () => spark.range(3).groupBy().pivot('id').sum('id');
    const path = `${temporaryFolder()}/wide`;
    wide().createTempView('wide');
    await wide().write.parquet(path);
    for (const frame of [spark.table('wide'), spark.read.parquet(path), wide().cache()])
      expect(await frame.collect()).toEqual([{ 0: 0, 1: 1, 2: 2 }]);
  });

  test('is bounded by a setting, unlike one with values', async () => {
    const groups = startSession({ 'spark.sql.pivotMaxValues': 2 }).range(3).groupBy();
    await expect(groups.pivot('id').count().schema()).rejects.toThrow(/more than 2 .*pivotMaxValues/);
    expect(await inOrder(groups.pivot('id', [0, 1, 2]).count())).toBe('1 1 1');
  });

  test('reports the failure of its job', async () => {
    const wide = startSession().range(2).groupBy().pivot(F.expr('1 / id')).count();
    await expect(wide.collect()).rejects.toEqual(failure('DIVIDE_BY_ZERO'));
  });

  test('fills the column of NaN, and takes structs', async () => {
    const rows = startSession().sql("VALUES (double('nan')), (1d) t(x)");
    expect(await rows.groupBy().pivot('x').count().collect()).toEqual([{ '1.0': 1, NaN: 1 }]);
    expect(await namesOf(rows.groupBy().pivot(F.expr('struct(x)')).count())).toEqual(['{1.0}', '{NaN}']);
  });
});

test('dotted and repeated names need no quoting where all columns are meant', async () => {
  const rows = startSession().sql('SELECT x AS `a.b`, x AS c, y AS c FROM VALUES (1, 2), (NULL, 4) t(x, y)');
  expect(await inOrder(rows.dropna())).toBe('1 1 2');
  expect(await inOrder(rows.summary('max'))).toBe('max 1 1 4');
  expect(await inOrder(rows.groupBy().sum())).toBe('1 1 6');
  expect(await sorted(rows.rollup(3).count())).toBe('2 1|4 1|NULL 2');
});

test('the columns of the input still serve after grouping', async () => {
  const ids = startSession().range(4).withColumn('k', F.expr('id % 2'));
  const k = ids.col('k');
  expect(await inOrder(ids.groupBy(2).sum('id').orderBy(F.sum('id').desc()).select(k))).toBe('1|0');
  expect(await inOrder(ids.groupBy('k').pivot('id').count().dropna('all').filter(k.gt(0)))).toBe(
    '1 NULL 1 NULL 1',
  );
});

test('dropna takes options, and a bigint is filled in exactly', async () => {
  const rows = startSession().sql('VALUES (1L, NULL), (NULL, NULL) t(a, b)');
  expect(await inOrder(rows.dropna({ how: 'all' }))).toBe('1 NULL');
  expect(await inOrder(rows.dropna({ subset: 'b', thresh: 0 }))).toBe('1 NULL|NULL NULL');
  expect(await inOrder(rows.select('a').fillna(2n ** 53n + 1n))).toBe('1|9007199254740993');
  expect(await inOrder(rows.select('a').replace(new Map([[1, null]]), 'A'))).toBe('NULL|NULL');
});

test('quantiles and frequent items hold over many partitions', async () => {
  const rows = startSession()
    .range(0, 9000, 1, 5)
    .selectExpr('id', 'CASE id % 4 WHEN 0 THEN -1 WHEN 1 THEN NULL ELSE id END AS x');
  expect(await rows.approxQuantile(['id'], [0, 0.5, 1], 0)).toEqual([[0, 4499, 8999]]);
  const [median] = await rows.approxQuantile('id', [0.5], 0.05);
  expect(Math.abs(median - 4500)).toBeLessThanOrEqual(450);
  expect((await rows.freqItems('x', 0.2).first()).x_freqItems).toEqual(expect.arrayContaining([-1, null]));
});

test('bad arguments are refused', async () => {
  const ids = startSession().range(1).withColumn('s', F.lit('a'));
  expect(() => ids.groupBy(0)).toThrow(failure('INDEX_NOT_POSITIVE'));
  expect(() => ids.groupingSets(['id'])).toThrow(failure('NOT_LIST'));
  expect(() => ids.dropna('some')).toThrow(failure('VALUE_NOT_ANY_OR_ALL'));
  expect(() => ids.dropna({ subst: 'id' })).toThrow(/subset/);
  expect(() => ids.fillna(null)).toThrow(/a number, a string or a boolean/);
  expect(() => ids.fillna({ id: 1 }, 'id')).toThrow(/Leave out the subset/);
  expect(() => ids.summary('101%')).toThrow(failure('UNRECOGNIZED_STATISTIC'));
  expect(() => ids.sampleBy('id', { 0: 2 })).toThrow(/from 0 to 1/);
  expect(() => ids.freqItems('id', 0)).toThrow(/support/);
  await expect(ids.groupBy(3).count().schema()).rejects.toEqual(failure('GROUP_BY_POS_OUT_OF_RANGE'));
  await expect(ids.corr('id', 's')).rejects.toThrow(/`s` is STRING/);
  await expect(ids.cov('id', 'id', AbortSignal.abort())).rejects.toThrow(/abort/);
});
