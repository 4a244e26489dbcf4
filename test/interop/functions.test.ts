import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { PYSPARK_NAMES } from '../../scripts/docs/pyspark-names.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { sharedSession } from '../api/support.js';
import { cases, frameOf } from '../support/wrapper-cases.js';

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

it("has the installed PySpark's names in scripts/docs/pyspark-names.json", async () => {
  expect(PYSPARK_NAMES).toEqual(await spark.request('call', { program: 'names', args: {} }));
});
