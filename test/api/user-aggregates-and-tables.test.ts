import { describe, expect, test } from 'vitest';
import { functions as F, Window } from '../../src/index.js';
import { testSession } from '../support/sessions.js';
import { inOrder, printed, sorted } from './support.js';

const spark = testSession();
const rows = (query) => inOrder(spark.sql(query));
spark.sql(
  `CREATE TEMP VIEW t AS SELECT id, id % 3 AS k, if(id % 7 = 0, NULL, id % 5) AS x FROM range(0, 400, 1, 3)`,
);

describe('aggregates', () => {
  class Tally {
    total = 0;
    add(x) {
      this.total += x ?? 0;
    }
  }
  const total = F.udaf(
    {
      zero: () => new Tally(),
      reduce: (tally, x: number | null) => tally.add(x),
      merge: (tally, other) => tally.add(other.total),
      finish: (tally) => tally.total,
    },
    'bigint',
  );
  spark.udf.register('total', total);
  // Its state grows with the rows, and its `finish` empties it.
  const kept = F.udaf(
    {
      zero: [] as number[],
      reduce: (list, x: number | null) => void list.push(x ?? 0),
      merge: (list, other) => list.concat(other),
      finish: (list) => list.splice(0).reduce((a, b) => a + b, 0),
    },
    'bigint',
  );
  spark.udf.register('kept', kept);

  /** `f(...)` marks a call, up to the next `;`. */
  async function expectLikeSum(query) {
    const spelled = (name, wrap = (call) => call) =>
      query.replace(/f(\(.*?);/g, (_, rest) => wrap(name + rest));
    const expected = await sorted(spark.sql(spelled('sum', (call) => `coalesce(${call}, 0)`)));
    for (const name of ['total', 'kept']) expect(await sorted(spark.sql(spelled(name)))).toBe(expected);
  }

  test.each([
    'SELECT k, f(x);, f(DISTINCT x);, f(id) FILTER (WHERE k = 1); FROM t GROUP BY ROLLUP(k)',
    'SELECT k, f(k); FROM t GROUP BY CUBE(k) HAVING f(x); > 230',
    'SELECT f(x); FROM t WHERE id < 0',
    'SELECT id, (SELECT f(x); FROM t WHERE k = r.id) FROM range(5) r',
    'SELECT k, f(sum(x)) OVER (ORDER BY k); FROM t GROUP BY k',
  ])('%s', expectLikeSum);

  test('over every frame', async () => {
    const frames = [
      'PARTITION BY k',
      'ORDER BY k',
      'ORDER BY id',
      'ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING',
      'ORDER BY id ROWS BETWEEN 30 PRECEDING AND 5 FOLLOWING',
      'ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING',
      'PARTITION BY k ORDER BY id RANGE BETWEEN 3 FOLLOWING AND 90 FOLLOWING',
    ];
    const calls = frames.map((frame) => `f(x) OVER (${frame});`);
    await expectLikeSum(`SELECT id, ${calls}, f(x) FILTER (WHERE k = 1) OVER (ORDER BY id); FROM t`);
  });

  test('in pivots and DataFrames', async () => {
    const pivot = (name) => rows(`SELECT * FROM (SELECT k, x FROM t) PIVOT (${name}(x) FOR k IN (0, 2))`);
    expect(await pivot('total')).toBe(await pivot('sum'));
    const small = spark.createDataFrame([{ n: 2 }, { n: 2 }, { n: 3 }]);
    const sums = await small.select(total('n').as('all'), total.distinct('n').as('once')).collect();
    expect(sums).toEqual([{ all: 7, once: 5 }]);
    expect(await inOrder(small.select(kept('n').over(Window.orderBy('n'))))).toBe('4|4|7');
  });

  test('get nulls, and any number of arguments as collect() would give them', async () => {
    const seen = F.udaf(
      { zero: '', reduce: (text, ...args) => text + JSON.stringify(args), merge: (a, b) => a + b },
      'string',
    );
    spark.udf.register('seen', seen);
    expect(
      await spark.sql("SELECT seen(), seen(NULL), seen(1.50, 'a', DATE '1970-01-02') AS three").collect(),
    ).toEqual([{ 'seen()': '[]', 'seen(NULL)': '[null]', three: '["1.50","a","1970-01-02T00:00:00.000Z"]' }]);
    expect(await printed(() => spark.sql('SELECT seen(id) FROM t').explain())).not.toContain('user_');
  });

  test.each([
    [{ reduce: (state) => state.no.such }, /FAILED_EXECUTE_UDF.*`bad` failed: TypeError/],
    [{ merge: () => JSON.parse('{') }, /FAILED_EXECUTE_UDF.*`bad` failed: SyntaxError/],
    [{ finish: () => 'x' }, /UDF_RETURN_TYPE.*`bad` gave .x., but INT/],
    [{ reduce: () => {} }, /`reduce` of the function `bad` gave undefined/],
    [{ reduce: async () => 1 }, /`reduce` of the function `bad` gave a promise/],
    [{ reduce: () => new WeakMap() }, /state of the function `bad`.*WeakMap/],
  ])('a faulty one is named: %#', async (steps, message) => {
    const bad = F.udaf({ name: 'bad', zero: 0, reduce: (n) => n, merge: (n) => n, ...steps }, 'int');
    await expect(spark.table('t').select(bad('x')).collect()).rejects.toThrow(message);
  });
});

describe('table functions', () => {
  const upTo = F.udtf(function* upTo(end: number) {
    for (let n = 0; n < end; n++) yield { n, text: `#${n}` };
  }, 'n INT, text STRING');
  spark.udtf.register('up_to', upTo);

  test.each([
    ['SELECT * FROM up_to(2)', '0 #0|1 #1'],
    ['SELECT id, n FROM range(3), LATERAL up_to(id)', '1 0|2 0|2 1'],
    ['SELECT id, n FROM range(2) LEFT JOIN LATERAL up_to(id)', '0 NULL|1 0'],
    ['SELECT id, a FROM range(2) LATERAL VIEW OUTER up_to(id) v AS a, b', '0 NULL|1 0'],
    ['SELECT id, up_to(id) FROM range(2)', '1 0 #0'],
    ['SELECT up_to(count(*)) AS (a, b) FROM range(1)', '0 #0'],
    [
      'SELECT a, c FROM range(2, 3) LATERAL VIEW up_to(id) v AS a, b LATERAL VIEW up_to(id) w AS c, d',
      '0 0|0 1|1 0|1 1',
    ],
    ['SELECT id, (SELECT count(*) FROM up_to(id)) FROM range(3)', '0 0|1 1|2 2'],
    ['SELECT count(*), sum(n) FROM up_to(100000)', '100000 4999950000'],
    ["SELECT n FROM up_to(double('inf')) WHERE n < 2 LIMIT 2", '0|1'],
  ])('%s', async (query, expected) => {
    expect(await sorted(spark.sql(query))).toBe(expected);
  });

  test('a row that makes several batches keeps its own columns', async () => {
    const all = await spark
      .sql('SELECT id, n FROM range(1, 4, 1, 1), LATERAL up_to(id * 9000)')
      .collectArrays();
    expect(all).toEqual([1, 2, 3].flatMap((id) => Array.from({ length: id * 9000 }, (_, n) => [id, n])));
  });

  test('an endless one streams, and is closed', async () => {
    const closed = spark.sparkContext.accumulator(0);
    const naturals = F.udtf(function* () {
      try {
        for (let n = 0; ; n++) yield [n];
      } finally {
        closed.add(1);
      }
    }, 'n BIGINT');
    expect(await inOrder(naturals().limit(3))).toBe('0|1|2');
    expect(closed.value).toBe(1);
    for await (const { n } of naturals()) if (n === 20000) break;
  });

  test('in DataFrames', async () => {
    const made = await upTo(1).collect();
    expect(made).toEqual([{ n: 0, text: '#0' }]);
    expect(await inOrder(spark.range(2).select(upTo.asColumn('id')))).toBe('0 #0');
    expect(await inOrder(spark.range(2).lateralJoin(upTo(F.col('id').outer())))).toBe('1 0 #0');
    const letters = spark.udtf.register('letters', (text) => [...text].map((each) => [each]), 'c STRING');
    expect(await inOrder(letters('ab'))).toBe('a|b');
  });

  test.each([
    [() => JSON.parse('{'), /FAILED_EXECUTE_UDF.*`bad` failed/],
    [() => [{ n: 'x' }], /UDF_RETURN_TYPE.*`bad` gave .x., but INT.*`n`/],
    [() => [{ m: 1 }], /UDF_RETURN_TYPE.*`bad`.*these names/],
    [() => [[1, 2]], /UDF_RETURN_TYPE.*`bad`.*array of 1 values/],
    [() => [null], /UDF_RETURN_TYPE.*`bad`/],
    [() => 5, /UDTF_RETURN_NOT_ITERABLE.*`bad` gave 5/],
  ])('a faulty one is named: %#', async (body, message) => {
    await expect(spark.udtf.register('bad', body, 'n INT')().collect()).rejects.toThrow(message);
  });

  test('an async one is refused', () => {
    expect(() => F.udtf(async function* () {} as never, 'n INT')).toThrow(/async table functions/);
  });

  test('the built-in ones', async () => {
    const { tvf } = spark;
    const [list, none] = [F.expr('array(7, 8)'), F.expr('array_remove(array(struct(1)), struct(1))')];
    const frames = [
      [tvf.range(1, 6, 2), '1|3|5'],
      [tvf.explode(list), '7|8'],
      [tvf.posexplode(list), '0 7|1 8'],
      [tvf.explode_outer(none), 'NULL'],
      [tvf.posexplode_outer(none), 'NULL NULL'],
      [tvf.inline(none), ''],
      [tvf.inline_outer(none), 'NULL'],
      [tvf.json_tuple('{"a":1}', 'a', 'b'), '1 NULL'],
      [tvf.stack(2, 'a', 'b', 'c'), 'a b|c NULL'],
    ];
    for (const [frame, expected] of frames) expect(await inOrder(frame)).toBe(expected);
  });
});
