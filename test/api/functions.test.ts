import { expect, test } from 'vitest';
import { compareNames } from '../../scripts/docs/pyspark-names.js';
import { signatures } from '../../scripts/docs/wrappers/signatures.js';
import { allFunctions } from '../../src/functions/registry.js';
import {
  ArrayType,
  IntegerType,
  MapType,
  StringType,
  StructField,
  StructType,
  Window,
  functions as F,
} from '../../src/index.js';
import { cases, frameOf } from '../support/wrapper-cases.js';
import { inOrder, printed, sharedSession, startSession } from './support.js';

const spark = sharedSession();
const row = spark.sql("SELECT -2.55 AS n, '-ab-' AS s, 'b' AS p, DATE '2024-01-31' AS d, array(1, 2) AS x");

/** SQL's operators and casts, which are methods of Column or `when`. */
const SYNTAX =
  /^(\W+|and|or|in|between|if|(not)?like(all|any)|(tiny|small|big)?int|float|double|decimal|boolean|string|binary|date|timestamp)$/;

test('every SQL function has a wrapper', () => {
  const renamed = signatures.map(({ sqlName }) => sqlName);
  const names = allFunctions().flatMap(({ name, aliases }) => [name, ...aliases]);
  expect(names.filter((name) => !(name in F || renamed.includes(name) || SYNTAX.test(name)))).toEqual([]);
});

test('every wrapper has a case', () => {
  const isTestedElsewhere = (name) => /^(broadcast|\w*ud[at]?f)$/.test(name);
  const lacksCase = (name) => !cases.some(({ call }) => call.includes(`F.${name}(`));
  expect(Object.keys(F).filter((name) => lacksCase(name) && !isTestedElsewhere(name))).toEqual([]);
});

// Their names and values are compared with PySpark's in test/interop.
test('every case resolves', async () => {
  const faults = [];
  for (const one of cases) {
    await frameOf(spark, one)
      .schema()
      .catch((error) => faults.push(`${one.call}: ${error.message}`));
  }
  expect(faults).toEqual([]);
});

const entry = new StructType([new StructField('a b', new ArrayType(new IntegerType()))]);

test.each([
  [[F.round('n'), F.round('n', 1), F.floor('n'), F.ceil('n', 1), F.negate('n')], '-3 -2.6 -3 -2.5 2.55'],
  [
    [F.trim('s', '-'), F.ltrim('s', '-'), F.rtrim('s'), F.substr('s', 3), F.repeat('p', 2)],
    'ab ab- -ab- b- bb',
  ],
  [
    [F.contains('s', 'p'), F.like('s', F.lit('%b!%'), F.lit('!')), F.nullif('p', F.lit('b'))],
    'true false NULL',
  ],
  [[F.instr('s', 'p'), F.lpad('p', 3, 's'), F.replace('s', 'p'), F.left('s', 2)], '0 ssb -a- -a'],
  [
    [F.add_months('d', 1), F.datediff(F.date_add('d', 2), 'd'), F.extract(F.lit('YEAR'), 'd')],
    '2024-02-29 2 2024',
  ],
  [[F.sum_distinct('n'), F.count_if(F.isnull('n')), F.any_value('p', true)], '-2.55 0 b'],
  [[F.percentile_cont('n', 1), F.percentile_disc('n', 0.5, false), F.product('n')], '-2.55 -2.55 -2.55'],
  [[F.transform('x', (x) => F.transform('x', (y) => x.multiply(10).plus(y)))], '[[11,12],[21,22]]'],
  [[F.transform('x', (x, i) => x.plus(i).plus(F.size('x')))], '[3,5]'],
  [[F.map_filter(F.create_map('p', 'n'), (key) => key.equalTo('b'))], '{"b":-2.55}'],
  [
    [
      F.from_json(F.lit('{k: {"a b": [1]}}'), new MapType(new StringType(), entry), {
        allowUnquotedFieldNames: true,
      }),
    ],
    '{"k":{"a b":[1]}}',
  ],
])('%s', async (columns, cells) => {
  expect(await inOrder(row.select(columns))).toBe(cells);
});

test.each([
  [(window) => window, '1|3|7'],
  [(window) => window.rowsBetween(-1, Window.currentRow), '1|3|6'],
  [(window) => window.rangeBetween(-2, -1), 'NULL|1|2'],
  [(window) => window.rowsBetween(1, Window.unboundedFollowing), '6|4|NULL'],
  [(window) => window.rangeBetween(-(2n ** 63n), 1n), '3|3|7'],
  [(window) => window.partitionBy(F.pmod('n', 2)), '1|2|6'],
])('the window %s', async (refine, sums) => {
  const numbers = spark.sql('SELECT * FROM VALUES (1), (2), (4) t(n)');
  const total = F.sum('n').over(refine(Window.orderBy('n')));
  expect(await inOrder(numbers.withColumn('total', total).orderBy('n').select('total'))).toBe(sums);
});

test('broadcast() asks for a broadcast join', async () => {
  const unhinted = startSession({ 'spark.sql.autoBroadcastJoinThreshold': -1 });
  const plan = (right) => printed(() => unhinted.range(3).join(right, 'id').explain());
  expect(await plan(unhinted.range(5))).not.toMatch(/broadcast/i);
  expect(await plan(F.broadcast(unhinted.range(5)))).toMatch(/broadcast/i);
});

test.each([
  [() => F.sum(), 'NOT_COLUMN_OR_STR'],
  [() => F.unix_timestamp(undefined, 'yyyy'), 'INVALID_PARAMETER_VALUE'],
  [() => F.transform('x', (x) => x === 1), 'HIGHER_ORDER_FUNCTION_SHOULD_RETURN_COLUMN'],
  [() => F.exists('x', (x, i) => x.gt(i)), 'WRONG_NUM_ARGS_FOR_HIGHER_ORDER_FUNCTION'],
  [() => F.filter('x', 'x > 1'), 'NOT_CALLABLE'],
  [() => F.from_json('s', { a: 'int' }), 'NOT_COLUMN_OR_DATATYPE_OR_STR'],
  [() => F.to_json('s', new Map()), 'NOT_DICT'],
  [() => F.broadcast('t'), 'NOT_DATAFRAME'],
  [() => Window.rowsBetween(0.5, 1), 'NOT_INT'],
])('%s is refused', (call, errorClass) => {
  expect(call).toThrow(expect.objectContaining({ errorClass }));
});

test.each(compareNames())("$owner has 90% of PySpark's names", ({ share }) => {
  expect(share).toBeGreaterThanOrEqual(0.9);
});
