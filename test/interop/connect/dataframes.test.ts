// DataFrame programs give the same schemas, rows and error classes on a Spark Connect server as in a local session.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { functions, SparkSession, Window } from '../../../src/index.js';
import { connectServer } from '../../support/connect-server.js';
import { testSession } from '../../support/sessions.js';

const linesOf = (file) =>
  readFileSync(new URL(file, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [, name, script] = /^(?:(\w+) = )?(.*?)(?: ### .*)?$/.exec(line);
      return { name, script };
    });
const lines = [...linesOf('../dataframes/programs.txt'), ...linesOf('dataframes.txt')];
const programs = lines.filter(({ name }) => !name);
const needsJavaScript = ({ script }) => /\.(udf|rdd|sparkContext|toJSON)\b/.test(script);

function evaluatorOn(spark) {
  const names = { spark, F: functions, Window };
  const evaluate = (script) =>
    new Function(...Object.keys(names), `return ${script}`)(...Object.values(names));
  for (const { name, script } of lines) if (name) names[name] = evaluate(script);
  return evaluate;
}

const local = evaluatorOn(testSession());
let spark;
let remote;
beforeAll(async () => {
  spark = SparkSession.builder()
    .remote(await connectServer())
    .config({ 'spark.sql.session.timeZone': 'UTC', 'spark.sql.shuffle.partitions': '2' })
    .create();
  remote = evaluatorOn(spark);
}, 120_000);
afterAll(() => spark?.stop());

// The last digits of a sum of doubles depend on how the rows are partitioned.
const LONG_FRACTION = /\d+\.\d{13,}/g;
const rounded = (text) => Number(text).toPrecision(12);

async function outcome(evaluate, script) {
  const result = await evaluate(script);
  if (!result?.collectText) return { result };
  const rows = (await result.collectText()).map((cells) =>
    cells.join('\t').replaceAll(LONG_FRACTION, rounded),
  );
  const isSorted = /\.(orderBy|sort)\(/.test(script.replaceAll(/\.over\(.*/g, ''));
  return { tree: (await result.schema()).treeString(), rows: isSorted ? rows : rows.toSorted() };
}

describe.concurrent('programs', () => {
  const plain = programs.filter((program) => !needsJavaScript(program) && !program.script.startsWith('!'));
  it.for(plain)('$script', async ({ script }, { expect }) => {
    expect(await outcome(remote, script)).toEqual(await outcome(local, script));
  });

  it.for(programs.filter(({ script }) => script.startsWith('!')))(
    '$script',
    async ({ script }, { expect }) => {
      const { errorClass } = await outcome(local, script.slice(1)).catch((error) => error);
      expect(errorClass).toBeDefined();
      await expect(outcome(remote, script.slice(1))).rejects.toMatchObject({ errorClass });
    },
  );

  it.for(programs.filter(needsJavaScript))('refuses $script', async ({ script }, { expect }) => {
    await expect(outcome(remote, script)).rejects.toThrow("master('redis://host')");
  });
});

it('sends large data in chunks, and reads it back', async () => {
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, text: String(id).padEnd(1000, '.') }));
  const frame = spark.createDataFrame(rows);
  expect(await frame.collect()).toEqual(rows);
  expect(await frame.count()).toBe(rows.length);
});

const chain = (steps) =>
  Array.from({ length: steps }).reduce((frame) => frame.filter('id > 0'), spark.range(3));

it('runs a plan of more steps than the analyzer resolves by default', async () =>
  expect(await chain(110).count()).toBe(2));

it('explains that a plan is too deep for the server', async () => {
  await expect(chain(5000).count()).rejects.toMatchObject({
    errorClass: 'CONNECT_INVALID_PLAN.CANNOT_PARSE',
  });
});
