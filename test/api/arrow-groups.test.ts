import { tableFromArrays } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();
const sales = spark.createDataFrame(
  [
    ['a', 1, 1],
    ['a', 2, NaN],
    ['b', 3, 0],
    [null, 4, -0],
    [null, 5, NaN],
  ],
  'k STRING, n INT, x DOUBLE',
);
const sorted = async (df) => (await df.collectArrays()).map((row) => row.join('|')).sort();
const listing = (key, table) =>
  tableFromArrays({ key: [key.map(String).join()], all: [[...table.getChild('n')].sort().join()] });

describe('applyInArrow', () => {
  test('gives each group whole, with its key if the function asks', async () => {
    expect(await sorted(sales.groupBy('k').applyInArrow(listing))).toEqual(['a|1,2', 'b|3', 'null|4,5']);
    expect(await sorted(sales.groupBy('x').applyInArrow(listing))).toEqual(['0|3,4', '1|1', 'NaN|2,5']);
    expect(await sorted(sales.groupBy().applyInArrow(listing))).toEqual(['|1,2,3,4,5']);
    expect(await sorted(sales.groupBy(sales.col('n').gt(1), 1).applyInArrow(listing))).toEqual([
      'false,a|1',
      'true,a|2',
      'true,b|3',
      'true,null|4,5',
    ]);
    const same = sales
      .groupBy(F.upper('k'))
      .applyInArrow(async (table) => table, 'x DOUBLE, n INT, k STRING');
    expect(await sorted(same)).toEqual(await sorted(sales.select('x', 'n', 'k')));
    expect(await sales.limit(0).groupBy().applyInArrow(listing, 'key STRING, all STRING').count()).toBe(0);
  });

  test('keeps groups that span batches, and results whose arrays are filled again', async () => {
    const total = new Float64Array(1);
    const totals = spark
      .range(30_000)
      .groupBy(F.expr('id % 3'))
      .applyInArrow((table) => {
        total[0] = Number([...table.getChild('id')].reduce((a, b) => a + b));
        return tableFromArrays({ total });
      }, 'total DOUBLE');
    expect(await sorted(totals)).toEqual(['149985000', '149995000', '150005000']);
  });

  test('takes no types from an empty result', async () => {
    const some = sales.groupBy('k').applyInArrow(([k], _) => tableFromArrays({ k: k === 'b' ? [k] : [] }));
    expect(await some.collect()).toEqual([{ k: 'b' }]);
  });

  test('refuses results that do not fit, and other groupings', async () => {
    const applied = (f, schema) => sales.groupBy('k').applyInArrow(f, schema).collect();
    await expect(applied((table) => table, 'k STRING')).rejects.toThrow(/applyInArrow.*`n` is not in/);
    await expect(applied((table) => table.select(['k']), 'k STRING NOT NULL')).rejects.toThrow('has a null');
    await expect(applied(() => [{ k: 'a' }], 'k STRING')).rejects.toThrow('UDF_RETURN_TYPE');
    await expect(applied((table) => table.nope(), 'k STRING')).rejects.toThrow(
      /FAILED_EXECUTE_UDF.*applyInArrow/,
    );
    expect(() => sales.rollup('k').applyInArrow(listing)).toThrow('can follow groupBy()');
    await expect(sales.groupBy(4).applyInArrow(listing).collect()).rejects.toThrow(
      'GROUP_BY_POS_OUT_OF_RANGE',
    );
  });
});

describe('cogroup', () => {
  test('pairs groups, with an empty table for a side that lacks the key', async () => {
    const notes = spark.createDataFrame([['a'], ['c'], [null]], 'name STRING');
    const pairs = sales.groupBy('k').cogroup(notes.groupBy('name'));
    const sizes = pairs.applyInArrow((key, left, right) =>
      tableFromArrays({
        text: [`${key[0]} ${left.numRows}x${left.numCols} ${right.numRows}x${right.numCols}`],
      }),
    );
    expect(await sorted(sizes)).toEqual(['a 2x3 1x1', 'b 1x3 0x1', 'c 0x3 1x1', 'null 2x3 1x1']);
    expect(await sorted(pairs.applyInArrow((_, right) => right, 'name STRING'))).toEqual(['', 'a', 'c']);
  });

  test('takes one DataFrame on both sides, and keys that agree', async () => {
    const groups = sales.groupBy('k', 'n');
    const counted = (other) =>
      groups
        .cogroup(other)
        .applyInArrow((left, right) => [left, right])
        .count();
    expect(await counted(groups)).toBe(10);
    await expect(counted(sales.groupBy('k'))).rejects.toThrow('as many keys');
    await expect(counted(sales.groupBy('k', 'x'))).rejects.toThrow('INCOMPATIBLE_COLUMN_TYPE');
    expect(() => groups.cogroup(sales)).toThrow('what groupBy() gives');
  });
});
