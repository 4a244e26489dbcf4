import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { PYSPARK_NAMES } from '../../scripts/docs/pyspark-names.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { DataType } from '../../src/index.js';
import { sharedSession } from '../api/support.js';
import { operatorCases } from '../support/nullability-cases.js';
import { calledOn, cases, frameOf } from '../support/wrapper-cases.js';

const session = sharedSession();
let spark;

beforeAll(async () => {
  spark = await startSpark({ programs: fileURLToPath(new URL('functions.py', import.meta.url)) });
});
afterAll(() => spark?.stop());

const inPySpark = (name) => PYSPARK_NAMES.functions.includes(name);
const shared = cases.filter(({ call }) =>
  [...call.matchAll(/F\.(\w+)/g)].every(([, name]) => inPySpark(name)),
);

/** Their values depend on the clock or the installation. */
const VARIES = /F\.(now|current_timestamp|localtimestamp|version)\(/;

async function ourOutcome(one) {
  const frame = frameOf(session, one);
  const { fields } = await frame.schema();
  const columns = fields.map(({ name, dataType }) => ({ name, type: dataType.simpleString() }));
  return { columns, rows: (await frame.collectText()).map((cells) => cells.join('\t')) };
}

const comparable = (outcome, { call }) =>
  outcome.then(
    ({ columns, rows }) => ({ columns, rows: VARIES.test(call) ? rows.length : rows.toSorted() }),
    (error) => ({ errorClass: error.errorClass ?? error.message }),
  );

it.each(shared)('$call', async (one) => {
  const expected = await comparable(spark.request('call', { program: 'run', args: one }), one);
  expect(await comparable(ourOutcome(one), one)).toEqual(expected);
});

const FLAGS = ['nullable', 'containsNull', 'valueContainsNull'];
const withFlags = (schema, flag) =>
  JSON.stringify(schema, (key, value) => (FLAGS.includes(key) ? flag : value));

/** Every flag of a type in JSON, from the outside in. */
function flagsOf(type) {
  if (typeof type === 'string') return [];
  if (type.type === 'array') return [type.containsNull, ...flagsOf(type.elementType)];
  if (type.type === 'map')
    return [...flagsOf(type.keyType), type.valueContainsNull, ...flagsOf(type.valueType)];
  return type.fields.flatMap((field) => [field.nullable, ...flagsOf(field.type)]);
}

/** The calls whose nullability is not Spark's, after the type of their input's first column. */
const OTHER_NULLABILITY = [
  // Spark calls a sliding window nullable, though no null comes.
  "int: select(F.window('t', '1 hour', '30 minutes'))",
  // The rest are nullable here and not in Spark. Lambdas and these functions do not track nulls that closely.
  "int: select(F.transform('a', (x) => F.transform('a', (y) => F.try_subtract(x, y))))",
  "int: select(F.exists('a', (x) => F.isnull(x)))",
  "int: select(F.forall('a', (x) => F.isnull(x)))",
  "int: select(F.transform_values('m', (k, v) => k))",
  "int: groupBy(F.session_window('t', '5 minutes')).agg(F.count('n'))",
  "int: select(F.array_repeat('c1', 'c2'))",
  // These give null for a time that is out of range, or a key that does not fit.
  "date: select(F.col('c').try_cast('timestamp'))",
  "date: select(F.col('c').try_cast('timestamp_ntz'))",
  "timestamp: select(F.col('c').try_cast('timestamp_ntz'))",
  "timestamp_ntz: select(F.col('c').try_cast('timestamp'))",
  "map<string,int>: select(F.col('c').try_cast('map<string,double>'))",
];

it("reports Spark's nullability, on inputs that admit no null and on inputs that admit all", async () => {
  const differing = new Set();
  let compared = 0;
  for (const { input, call } of [...shared, ...operatorCases]) {
    const given = await session.sql(input).schema();
    for (const flag of [false, true]) {
      const schema = withFlags(given.jsonValue(), flag);
      const expected = await spark.request('call', { program: 'result_schema', args: { schema, call } });
      if (!expected) continue;
      const empty = session.createDataFrame([], DataType.fromJson(JSON.parse(schema)));
      const ours = (await calledOn(empty, call).schema()).jsonValue();
      compared++;
      if (String(flagsOf(ours)) !== String(flagsOf(expected)))
        differing.add(`${given.fields[0].dataType.simpleString()}: ${call}`);
    }
  }
  expect(compared).toBeGreaterThan(1600);
  expect([...differing].toSorted()).toEqual(OTHER_NULLABILITY.toSorted());
}, 600_000);

it("has the installed PySpark's names in scripts/docs/pyspark-names.json", async () => {
  expect(PYSPARK_NAMES).toEqual(await spark.request('call', { program: 'names', args: {} }));
});
