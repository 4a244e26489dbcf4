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

/** Every case runs once for its answer before any is timed, which warms up each engine in the same way. */
async function runCases(engineName, engine, { views = [], cases }, { runs }) {
  for (const view of views) await engine.request('view', view);
  const results = [];
  for (const { name, work, notOn, expected } of cases) {
    try {
      if (notOn?.includes(engineName)) results.push({ name, omitted: true });
      else
        results.push({
          name,
          answer: await engine.request('query', work),
          isKnown: Boolean(expected),
          runs: [],
        });
    } catch (error) {
      if (error.errorClass === undefined) throw error;
      results.push({ name, error: error.message });
    }
  }
  // Whole passes, so that a slow moment of the machine does not hit all runs of one case.
  for (let pass = 0; pass < runs; pass++) {
    for (const [index, { work }] of cases.entries()) {
      results[index].runs?.push(await engine.request('time', work));
    }
  }
  return results.map((result) =>
    result.runs ? { ...result, medianMs: median(result.runs.map(({ wallMs }) => wallMs)) } : result,
  );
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
