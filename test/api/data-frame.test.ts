import { describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { inOrder, sharedSession, sorted } from './support.js';

const { col } = F;
const spark = sharedSession();
const [t, u] = [spark.table('t'), spark.table('u')];
const namesOf = async (frame) => (await frame.schema()).fieldNames();

test('select, withColumn, union and distinct', async () => {
  expect(await namesOf(t.select(['a', 'b'], col('t.*'), col('a').plus(1)))).toEqual([
    'a',
    'b',
    'a',
    'b',
    's',
    '(a + 1)',
  ]);
  expect(await namesOf(t.withColumn('A', F.lit(0)).withColumn('z', col('s')))).toEqual(['A', 'b', 's', 'z']);
  expect(await sorted(t.select('a').union(u.select('a')).distinct().select(t.col('a')))).toBe('1|3|4');
});

test('a union built in a loop does not run out of stack', async () => {
  let all = u;
  for (let i = 0; i < 3000; i++) all = all.union(u);
  expect(await namesOf(all)).toEqual(['a', 'c']);
});

test('a filter or sort may use a column that was left out', async () => {
  expect(await inOrder(t.select('s').filter(t.col('b').isNull()))).toBe('y');
  expect(await inOrder(t.select('a', 's').select('a').orderBy(col('b').desc_nulls_last()).limit(2))).toBe(
    '3|1',
  );
  expect(await inOrder(t.groupBy('s').count().where('sum(a) = 4'))).toBe('x 2');
});

test('grouping gives the keys and then the aggregates', async () => {
  const grouped = t
    .groupBy(col('a').mod(2).as('odd'))
    .agg(F.count('*'), F.countDistinct('s'), F.sum('b').as('n'));
  expect(await grouped.collect()).toEqual([{ odd: 1, 'count(1)': 3, 'count(DISTINCT s)': 2, n: 9 }]);
  expect(await inOrder(t.agg(F.max('b'), F.avg('b')))).toBe('7 4.5');
});

describe('joins', () => {
  test.each([
    ['inner', '1'],
    ['left_outer', '1|3|3'],
    ['right', '1|4'],
    ['outer', '1|3|3|4'],
    ['leftsemi', '1'],
    ['anti', '3|3'],
  ])('%s by name', async (how, keys) => {
    expect(await sorted(t.join(u, 'a', how).select('a'))).toBe(keys);
  });

  test('df.col() picks a side', async () => {
    expect(
      await inOrder(
        t
          .join(u, t.col('a').gt(u.col('a')))
          .select(u.col('*'))
          .distinct(),
      ),
    ).toBe('1 5');
    const big = t.filter('a > 1');
    expect(await sorted(t.join(big, t.col('a').lt(big.col('a'))).select(t.col('b'), big.col('b')))).toBe(
      '2 7|2 NULL',
    );
    expect(await t.crossJoin(u).count()).toBe(6);
  });

  test('a self-join needs aliases, unless a column is equated with itself', async () => {
    expect(await t.join(t, t.col('a').equalTo(t.col('a'))).count()).toBe(5);
    expect(
      await t
        .as('x')
        .join(t.alias('y'), col('x.a').lt(col('y.a')))
        .count(),
    ).toBe(2);
    await expect(t.join(t, t.col('a').lt(t.col('b'))).count()).rejects.toThrow('AMBIGUOUS_COLUMN_REFERENCE');
    await expect(t.select(u.col('a')).count()).rejects.toThrow('CANNOT_RESOLVE_DATAFRAME_COLUMN');
  });
});

test('subqueries', async () => {
  expect(await inOrder(u.where(col('a').isin(t.select('a'))))).toBe('1 5');
  expect(
    await inOrder(
      u.where(
        t
          .where(col('a').equalTo(u.col('a').outer()))
          .exists()
          .not(),
      ),
    ),
  ).toBe('4 6');
  const below = t.where(col('b').lt(col('c').outer())).agg(F.max('b'));
  expect(await sorted(u.select('a', below.scalar()))).toBe('1 2|4 2');
});

describe('columns', () => {
  const [n, s] = [col('n'), col('s')];
  const row = spark.sql("SELECT 6 AS n, 'steel' AS s");

  test.each([
    [[n.plus(4), n.minus(4), n.multiply(4), n.divide(4), n.mod(4)], '10 2 24 1.5 2'],
    [[n.bitwiseAND(3), n.bitwiseOR(3), n.bitwiseXOR(3)], '2 7 5'],
    [[n.gt(6), n.geq(6), n.lt(6), n.leq(6), n.notEqual(6)], 'false true false true false'],
    [[n.equalTo(null), n.eqNullSafe(null), n.isNotNull()], 'NULL false true'],
    [
      [n.gt(1).and(true).or(false).and(n.lt(2)), n.isin(1, 6), n.isin([1]), n.isin()],
      'false true false false',
    ],
    [
      [s.like('s_e%'), s.ilike('S%'), s.startsWith('s'), s.endsWith('s'), s.contains('ee')],
      'true true true false true',
    ],
    [[s.substr(2, 3), n.cast('decimal(3,1)'), s.try_cast('int')], 'tee 6.0 NULL'],
    [
      [F.when(n.lt(0), 'n').when(n.gt(9), 'big').otherwise(s), F.when(n.lt(0), 1), F.expr('-n')],
      'steel NULL -6',
    ],
  ])('%s', async (columns, cells) => {
    expect(await inOrder(row.select(columns))).toBe(cells);
  });

  test.each([
    [() => t.select(1), 'NOT_COLUMN_OR_STR'],
    [() => t.filter(true), 'NOT_COLUMN'],
    [() => t.withColumn('x', 1), 'NOT_COLUMN'],
    [() => t.join('u'), 'NOT_DATAFRAME'],
    [() => t.join(u, 'a', 'sideways'), 'UNSUPPORTED_JOIN_TYPE'],
    [() => t.select(n.desc()), 'UNSUPPORTED_EXPR_FOR_OPERATOR'],
    [() => n.otherwise(1), 'INVALID_PARAMETER_VALUE'],
    [() => n.plus(new Date(NaN)), 'UNSUPPORTED_FEATURE.LITERAL_TYPE'],
  ])('misuse %# is %s', (misuse, errorClass) => {
    expect(misuse).toThrow(`[${errorClass}]`);
  });
});
