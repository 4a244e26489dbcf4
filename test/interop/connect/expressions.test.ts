import { expect, test } from 'vitest';
import { functions as F } from '../../../src/index.js';
import { inOrder } from '../../api/support.js';
import { Column } from '../../../src/api/column.js';
import { parseDataType, parseExpression } from '../../../src/parser/parse.js';
import { bothSessions, differences, outcomeOf } from './same-outcome.js';

const sessions = bothSessions();

const ROWS = `SELECT * FROM VALUES
  (1, 2.5D, 'ab', true, array(3, 1), map('k', 1), named_struct('p', 1, 'q.r', named_struct('u', 2, 'v', 3)), 7, 8, 9),
  (2, NULL, 'b%', false, array(5, NULL), map('j', 2), NULL, 7, 8, 9),
  (4, -1D, NULL, NULL, array(), map(), named_struct('p', 4, 'q.r', NULL), 7, 8, 9)
  t(n, x, s, b, a, m, r, \`a.b\`, \`c\`\`d\`, \`é f\`)`;

/** One select list for each line or `; `. */
const casesOf = (text) =>
  text
    .trim()
    .split(/; |\n */)
    .map((columns) => ({ input: ROWS, call: `select(${columns})` }));

test.each(
  Object.entries({
    names: `
      '\`a.b\`'; '\`c\`\`d\`'; 'é f'; 't.n'; 'N'; 'r.\`q.r\`.u'; frame.col('n'); frame.col('r.p'); frame.col('\`a.b\`')
      '*'; 't.*'; 'r.*'; 'r.\`q.r\`.*'; frame.col('*'); frame.col('r.*'); frame.colRegex('\`[nx]\`'); frame.colRegex('t.\`a.*\`')
      F.col('n').as('a.b\`c'); F.col('n').as('y').as('z'); F.explode('m').as('k', 'v'); F.count('*'); F.count(F.lit(1))`,
    operators: `
      F.col('n').plus(1).minus(2).multiply(3).divide(4).mod(5).negate(); F.col('n').pow(2)
      F.col('n').bitwiseAND(1).bitwiseOR(2).bitwiseXOR(4); F.col('n').equalTo(1); F.col('n').notEqual(1); F.col('x').eqNullSafe(null)
      F.col('n').gt(1); F.col('n').geq(1); F.col('n').lt(2); F.col('n').leq(2); F.col('n').between(2, 3)
      F.col('b').and(true).and(F.col('n').gt(0)); F.col('b').or(false).or(null); F.col('b').not()
      Array.from({ length: 2000 }, (_, at) => F.col('n').equalTo(at * 2)).reduce((a, b) => a.or(b)).as('even')
      F.col('x').isNull(); F.col('x').isNotNull(); F.col('x').isNaN(); F.col('n').isin(1, 4); F.col('n').isin()
      F.col('s').like('a%'); F.col('s').ilike('A_'); F.col('s').rlike('^b'); F.col('s').startsWith('a'); F.col('s').endsWith('%')
      F.col('s').contains('b'); F.col('s').substr(2, 1); F.when(F.col('b'), 1); F.when(F.col('b'), 1).when(F.isnull('b'), 2).otherwise(3.5)
      F.col('n').cast('decimal(5,2)'); F.col('s').try_cast('int'); F.col('a').cast('array<string>')
      F.col('n').cast('interval month'); F.col('n').cast('interval hour to second')`,
    parts: `
      F.col('m').getItem('k'); F.col('r').getField('q.r'); F.array('n').getItem(0); F.col('m').getItem(F.col('s'))
      F.col('r').withField('z', F.col('n')); F.col('r').withField('\`q.r\`.u', F.lit('x')); F.col('r').dropFields('\`q.r\`.v', 'p')
      F.transform(F.array('r'), (r) => r.getField('p')); F.transform('a', (x) => F.filter('a', (y, i) => y.gt(x).or(i.equalTo(F.col('n')))))`,
    text: `
      F.expr('n + 1 AS y'); F.expr('*'); F.expr('* EXCEPT (r, m)'); F.expr('n BETWEEN 1 AND 2'); F.expr("s LIKE ANY ('a%', 'c')")
      F.expr('b AND n > 0').and(F.col('b')); F.expr("s || 'x'").as('y'); F.expr('transform(a, x -> x + n)'); F.expr('(SELECT 1)').as('y')
      F.expr('sum(n) FILTER (WHERE b)'); F.expr('first(x) IGNORE NULLS').over(Window.orderBy(F.desc('n')))
      F.expr('CASE n WHEN 1 THEN 2 END').otherwise(3); F.expr('CASE WHEN n BETWEEN 1 AND 2 THEN (1, 2) END').otherwise(null)
      F.expr("CASE WHEN s NOT LIKE ALL ('a%', 'c') THEN s || 'x' END").when(F.col('b'), 'y')`,
    windows: `
      F.sum('n').over(); F.count('*').over(Window.partitionBy('b')); F.sum('n').over(Window.orderBy('x').rangeBetween(-4, 0))
      F.sum('n').over(Window.orderBy(F.col('n').cast('bigint')).rangeBetween(-(2 ** 40), 0))`,
    percentiles: `
      F.percentile_cont('n', 0.25, false); F.percentile_disc('n', 0); F.percentile_disc('n', 1); F.percentile_disc('x', 0.5)
      F.percentile_disc('n', 2 / 3); F.percentile_disc('n', 1 / 3, false); F.percentile_disc('n', F.array(F.lit(0.1), F.lit(0.9))).as('y')
      F.percentile_disc(F.make_dt_interval('n'), 0.5).as('y'); F.percentile_disc(F.lit(null).cast('int'), 0.5).as('y')
      F.percentile_disc('n', 0.5).over(Window.partitionBy('b')).as('y'); F.percentile_cont('n', 0.5).over().as('y')`,
    constants: `
      F.lit(null); F.lit(NaN); F.lit(-0); F.lit(-Infinity); F.lit(5e-324); F.lit(2 ** 31); F.lit(-(2n ** 63n)); F.lit(10n ** 37n)
      F.lit("it's \\\\ \\0 😀"); F.lit(new Uint8Array([0, 65])); F.lit(new Date('1500-01-01T00:00:00.001Z')); F.lit([]); F.lit([1, null, 2.5])
      F.lit(new Map([['k', [1]]])); F.lit({ 'a b': { c: 1n } })`,
  }),
)('%s mean the same on Spark', async (_, text) => {
  expect(await differences(sessions, casesOf(text))).toEqual([]);
});

test('faults have the same error class on Spark', async () => {
  const faults = casesOf(`
    'nothing'; F.col('s').as('y', 'z'); F.col('s').cast('int'); F.col('n').divide(0); F.expr('n +'); F.percentile_disc('n', 2)
    F.sum('n').over(Window.orderBy('n').rowsBetween(Infinity, Infinity)); F.call_function('default.nothing', 'n')
    F.sum('n').over(Window.orderBy('n').rowsBetween(-Infinity, -Infinity)); F.col('r').getField('nothing')`);
  expect(
    await differences(
      sessions,
      faults.map((one) => ({ ...one, fails: true })),
    ),
  ).toEqual([]);
});

const inBoth = (build) =>
  Promise.all([sessions.local, sessions.remote].map((spark) => outcomeOf(() => build(spark))));

test('a literal of each type arrives exactly', async () => {
  const parsed = `-128Y; 32767S; 9223372036854775807L; 0.1F; 0.00; -0.000000000000000001; 1234567890123456789012345678901234567.8
    INTERVAL '-3' YEAR; INTERVAL '14' MONTH; INTERVAL '1-2' YEAR TO MONTH; INTERVAL '25' HOUR; INTERVAL '1 2:03:04.000005' DAY TO SECOND`;
  const typed = [
    [5, 'decimal(20,4)'],
    [-0, 'float'],
    [-719162, 'date'],
    [253402300799999999n, 'timestamp'],
    [-1, 'timestamp_ntz'],
    [[1, 2, 3], 'interval'],
    [[[1, null], null, []], 'array<array<smallint>>'],
    [[], 'array<date>'],
    [[12], 'array<interval year>'],
    [{ keys: ['k'], values: [[150, null]] }, 'map<string,struct<p:decimal(9,2),q:binary>>'],
    ...['bigint', 'decimal(7,3)', 'interval day', 'array<int>', 'struct<p:int>'].map((type) => [null, type]),
  ];
  const literals = [
    ...parsed.split(/; |\n */).map(parseExpression),
    ...typed.map(([value, type]) => ({ kind: 'Literal', value, dataType: parseDataType(type) })),
  ];
  const [local, remote] = await inBoth((spark) =>
    spark.range(1).select(literals.map((one, at) => new Column(one).as(`c${at}`))),
  );
  expect(local.rows).toHaveLength(1);
  expect(remote).toEqual(local);
});

test('subqueries and the columns of a self-join are found', async () => {
  const [local, remote] = await inBoth((spark) => {
    const numbers = spark.range(4);
    const odd = spark.range(1, 6, 2).toDF('k');
    const next = numbers.select(F.col('id').plus(1).as('id'));
    return numbers
      .join(next, numbers.col('id').equalTo(next.col('id')))
      .select(numbers.col('id').as('n'))
      .select(
        odd.agg(F.max('k')).scalar(),
        odd.where(F.col('k').equalTo(F.col('n').outer())).exists(),
        F.col('n').isin(odd),
      );
  });
  expect(local.rows).toHaveLength(3);
  expect(remote).toEqual(local);
});

test("text may use what only Spark's parser knows", async () => {
  const frame = sessions.remote.range(1).where("'a' COLLATE UTF8_LCASE = 'A'");
  expect(await inOrder(frame.selectExpr(`parse_json('{"a": 7}'):a::int`))).toBe('7');
});

test('a type that Firesteel lacks is refused by the name of its column', async () => {
  const frame = sessions.remote.sql("SELECT named_struct('v', parse_json('1')) AS r");
  await expect(frame.collect()).rejects.toThrow('CAST(`r`.`v` AS STRING)');
  expect(await inOrder(frame.selectExpr('CAST(`r`.`v` AS STRING)'))).toBe('1');
});

test('random values are the same in each action', async () => {
  const random = [
    F.rand(),
    F.randn(),
    F.uuid(),
    F.randstr(9),
    F.uniform(0, 1e9),
    F.shuffle(F.sequence(F.lit(1), F.lit(9))),
  ];
  const frame = sessions.remote.range(3).select(random);
  expect(await frame.collectText()).toEqual(await frame.collectText());
});

test('a UDF points to the way that runs closures', async () => {
  const frame = sessions.remote.range(1).select(F.udf((id) => id)('id'));
  await expect(frame.collect()).rejects.toThrow("master('redis://host')");
});
