import { createReadStream, statSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { engines } from './engines.js';

/**
 * Runs a workload on one engine, in a fresh process. Gives `{ skipped }`, `{ error }`, or the measurements
 * with an entry for each case, which has an `error`, or an `answer` and its times, or is `omitted`.
 */
export async function measure(name, workload, options) {
  const skipped = engines[name].missing();
  if (skipped) return { name, skipped };
  const groups = workload.isolated ? workload.cases.map((single) => [single]) : [workload.cases];
  try {
    const processes = [];
    for (const cases of groups) processes.push(await runProcess(name, { ...workload, cases }, options));
    const cases = processes.flatMap(({ cases, peakBytes }) =>
      workload.isolated ? { ...cases[0], peakBytes } : cases,
    );
    const [{ version, peakBytes }] = processes;
    return { name, version, ...(workload.isolated ? {} : { peakBytes }), ...totalsOf(cases), cases };
  } catch (error) {
    return { name, error: error.message };
  }
}

async function runProcess(name, workload, options) {
  const engine = await engines[name].start(options);
  try {
    const cases = await runCases(name, engine, workload, options);
    return { version: engine.version, cases, ...(await engine.request('memory')) };
  } finally {
    await engine.stop();
  }
}

/**
 * Before any case is timed, each query runs once for its answer and each program on its `warmUp` data, which warms
 * up every engine in the same way. A program's answer is that of its timed run.
 */
async function runCases(engineName, engine, { views = [], cases }, { runs }) {
  for (const view of views) await engine.request('view', view);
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
    if (work.sql) result.answer = await engine.request('query', work);
    else if (warmUp) await engine.request('time', warmUp);
  });
  for (let done = 0; done < runs; done++) {
    await pass(async ({ work }, result) => {
      await readAhead(work);
      const { answer, ...times } = await engine.request('time', work);
      result.answer ??= answer;
      result.runs.push(times);
    });
  }
  return results.map((result) =>
    result.runs ? { ...result, medianMs: median(result.runs.map(({ wallMs }) => wallMs)) } : result,
  );
}

/** Without this, the first engine would read a program's files from the disk and the others from the system's cache. */
async function readAhead({ args = {} }) {
  const isFile = (arg) => typeof arg === 'string' && statSync(arg, { throwIfNoEntry: false })?.isFile();
  for (const path of Object.values(args).filter(isFile)) {
    await finished(createReadStream(path, { highWaterMark: 2 ** 22 }).resume());
  }
}

function totalsOf(cases) {
  if (cases.some(({ runs }) => !runs)) return {};
  const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
  const runs = cases.flatMap((result) => result.runs);
  return { totalMs: sum(cases, 'medianMs'), cpuUtilisation: sum(runs, 'cpuMs') / sum(runs, 'wallMs') };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
