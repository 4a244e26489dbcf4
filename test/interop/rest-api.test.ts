import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startSpark } from '../../scripts/peers/spark.js';
import { ask, askJson } from '../support/http.js';
import { testSession } from '../support/sessions.js';

const UI = { 'spark.ui.enabled': 'true', 'spark.ui.port': '0' };
const session = testSession(UI);
let spark, ours, theirs;

async function runJobs() {
  const sc = session.sparkContext;
  sc.setJobGroup('group', 'some jobs');
  const sums = sc
    .range(0, 100, 1, 2)
    .map((n) => [n % 3, n])
    .reduceByKey((a, b) => a + b);
  await sums.collect();
  await sums.cache().count();
  await session.sql('SELECT id % 3 AS k, count(*) FROM range(1000) GROUP BY k').collect();
  await expect(session.sql("SELECT raise_error('no' || id) FROM range(1)").collect()).rejects.toThrow();
  return { url: await sc.uiWebUrl(), id: sc.applicationId, sums };
}

/** Asks for a path below /api/v1, in which APP, STAGE, SKIPPED and RDD stand for this server's own ids. */
async function clientOf({ url, id }) {
  const app = `applications/${id}`;
  const first = async (path) => (await askJson(url, `/api/v1/${app}/${path}`))[0];
  const names = {
    APP: app,
    STAGE: (await first('stages?status=complete')).stageId,
    SKIPPED: (await first('stages?status=skipped')).stageId,
    RDD: (await first('storage/rdd')).id,
  };
  return (path) => ask(url, `/api/v1/${path.replace(/APP|STAGE|SKIPPED|RDD/g, (name) => names[name])}`);
}

let kept;
beforeAll(async () => {
  spark = await startSpark({ conf: UI, programs: fileURLToPath(new URL('rest-api.py', import.meta.url)) });
  theirs = await clientOf(await spark.request('call', { program: 'runJobs', args: {} }));
  // An RDD that nobody holds would leave the cache.
  kept = await runJobs();
  ours = await clientOf(kept);
});
afterAll(() => spark?.stop());

const DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}GMT$/;

/** Lines such as `.tasks.*.launchTime: date`. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value))
    return [`${path}: array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (typeof value === 'string' && DATE.test(value)) return [`${path}: date`];
  if (typeof value === 'number') return [`${path}: ${Number.isInteger(value) ? 'integer' : 'fraction'}`];
  if (typeof value !== 'object' || value === null)
    return [`${path}: ${value === null ? null : typeof value}`];
  const isKeyedById = /\.(tasks|executorSummary)$/.test(path);
  const inner = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, `${path}.${isKeyedById ? '*' : key}`),
  );
  return [`${path}: object`, ...inner];
}

it.each([
  'version',
  'applications',
  'APP',
  'APP/jobs',
  'APP/jobs/0',
  'APP/stages',
  'APP/stages?status=skipped',
  'APP/stages?details=true&withSummaries=true',
  'APP/stages/STAGE',
  'APP/stages/STAGE/0',
  'APP/stages/STAGE/0/taskSummary',
  'APP/stages/STAGE/0/taskList',
  'APP/stages/999/0/taskList',
  'APP/executors',
  'APP/allexecutors',
  'APP/storage/rdd',
  'APP/storage/rdd/RDD',
  'APP/environment',
  'APP/sql',
  'APP/sql/0',
  'APP/sql?details=false',
])('gives only fields that Spark gives, with their types, for %s', async (path) => {
  const answers = [await ours(path), await theirs(path)];
  expect(answers.map(({ status }) => status)).toEqual([200, 200]);
  const [own, known] = answers.map(({ body }) => new Set(fieldsOf(JSON.parse(body))));
  expect([...own].filter((field) => !known.has(field))).toEqual([]);
  expect(own.size > 1).toBe(known.size > 1);
});

it.each([
  'nope',
  'applications/nope',
  'applications/nope/jobs',
  'applications?status=x',
  'applications?minDate=x',
  'applications?limit=x',
  'APP/jobs/999',
  'APP/jobs/x',
  'APP/jobs?status=x',
  'APP/stages/999',
  'APP/stages/STAGE/9',
  'APP/stages/SKIPPED/0/taskSummary',
  'APP/stages/STAGE/0/taskSummary?quantiles=x',
  'APP/stages/STAGE/0/taskList?sortBy=x',
  'APP/storage/rdd/999',
  'APP/sql/999',
])('refuses %s as Spark does', async (path) => {
  const { status } = await theirs(path);
  expect(status).toBeGreaterThanOrEqual(400);
  expect((await ours(path)).status).toBe(status);
});
