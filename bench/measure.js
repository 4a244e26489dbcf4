import { createReadStream, statSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { engines } from './engines.js';

/** The engine that lists the rows which tie at a LIMIT. */
const REFERENCE = 'duckdb';

/**
 * Runs a workload on one engine, in a fresh process. Gives `{ skipped }`, `{ error }`, or the measurements
 * with an entry for each case, which has an `error`, or an `answer` and its times, or is `omitted`.
 */
export async function measure(name, workload, options) {
  const skipped = engines[name].missing();
  if (skipped) return { name, skipped };
  const own = workload.cases.map((each) => ({ ...each, work: each.workOn?.[name] ?? each.work }));
  const groups = workload.isolated ? own.map((single) => [single]) : [own];
  try {
    const processes = [];
    for (const cases of groups) processes.push(await runProcess(name, { ...workload, cases }, options));
    const cases = processes.flatMap(({ cases, peakBytes }) =>
      workload.isolated && !cases[0].omitted ? { ...cases[0], peakBytes } : cases,
    );
    const [{ version, peakBytes, loadMs }] = processes;
    const totals = totalsOf(cases);
    if (workload.timeOnly) return { name, version, totalMs: totals.totalMs, cases };
    return { name, version, loadMs, ...(workload.isolated ? {} : { peakBytes }), ...totals, cases };
  } catch (error) {
    return { name, error: error.message };
  }
}

async function runProcess(name, workload, options) {
  const engine = await engines[name].start(options);
  try {
    if (workload.setUp?.[name]) await engine.request(workload.setUp[name]);
    const loadMs = await makeViews(engine, workload);
    const cases = await runCases(name, engine, workload, options);
    const memory = await engine.request('memory');
    if (name === REFERENCE) await lookPastLimits(engine, workload.cases, cases);
    return { version: engine.version, loadMs, cases, ...memory };
  } finally {
    await engine.stop();
  }
}

/** Gives the time that this took if it loaded tables into memory. */
async function makeViews(engine, { views = [] }) {
  await readAhead(views.map(({ path }) => path));
  const start = performance.now();
  for (const view of views) await engine.request('view', view);
  return views.some(({ cached }) => cached) ? performance.now() - start : undefined;
}

async function lookPastLimits(engine, cases, results) {
  for (const [index, { check, pastLimit }] of cases.entries()) {
    if (pastLimit && results[index].answer?.rows.length === check.limit)
      results[index].pastLimit = await engine.request('query', pastLimit);
  }
}

/**
 * Before any case is timed, each query runs once for its answer and each program on its `warmUp` data, which warms
 * up every engine in the same way. A program's answer is that of its timed run, and so is any in a `cold` workload.
 */
async function runCases(engineName, engine, { cases, cold }, { runs }) {
  const results = cases.map(({ name, notOn, expected }) =>
    notOn?.includes(engineName) ? { name, omitted: true } : { name, isKnown: Boolean(expected), runs: [] },
  );
  // Whole passes, so that a slow moment of the machine does not hit all runs of one case.
  const pass = async (run) => {
    for (const [index, result] of results.entries()) {
      try {
        if (result.runs) await run(cases[index], result);
      } catch (error) {
        if (error.errorClass === undefined) throw error;
        results[index] = { name: result.name, error: error.message };
      }
    }
  };
  await pass(async ({ work, warmUp }, result) => {
    if (cold) return;
    if (work.sql) result.answer = await engine.request('query', work);
    else if (warmUp) await engine.request('time', warmUp);
  });
  for (let done = 0; done < runs; done++) {
    await pass(async ({ work }, result) => {
      await readAhead(Object.values(work.args ?? {}));
      const { answer, ...times } = await engine.request('time', cold ? { ...work, answers: true } : work);
      result.answer ??= answer;
      result.runs.push(times);
    });
  }
  return results.map((result) =>
    result.runs ? { ...result, medianMs: median(result.runs.map(({ wallMs }) => wallMs)) } : result,
  );
}

/** Without this, the first engine would read the files from the disk and the others from the system's cache. */
async function readAhead(args) {
  const isFile = (arg) => typeof arg === 'string' && statSync(arg, { throwIfNoEntry: false })?.isFile();
  for (const path of args.filter(isFile)) {
    await finished(createReadStream(path, { highWaterMark: 2 ** 22 }).resume());
  }
}

function totalsOf(cases) {
  if (cases.some(({ runs }) => !runs)) return {};
  const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
  const runs = cases.flatMap((result) => result.runs);
  return {
    totalMs: sum(cases, 'medianMs'),
    cpuUtilisation: sum(runs, 'cpuMs') / sum(runs, 'wallMs'),
    spilledBytes: sum(
      cases.map((result) => result.runs.at(-1)),
      'spilledBytes',
    ),
  };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
