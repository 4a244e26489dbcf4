import { engines } from './engines.js';

/**
 * Runs a workload on one engine, in a fresh process. Gives `{ skipped }`, `{ error }`, or the measurements
 * with an entry for each case, which has either an `error` or an `answer` and its times.
 */
export async function measure(name, workload, options) {
  const skipped = engines[name].missing();
  if (skipped) return { name, skipped };
  let engine;
  try {
    engine = await engines[name].start(options);
    const cases = await runCases(engine, workload, options);
    const { peakBytes } = await engine.request('memory');
    return { name, version: engine.version, ...totalsOf(cases), peakBytes, cases };
  } catch (error) {
    return { name, error: error.message };
  } finally {
    await engine?.stop();
  }
}

/** Every case runs once for its answer before any is timed, which warms up each engine in the same way. */
async function runCases(engine, { views, cases }, { runs }) {
  for (const view of views) await engine.request('view', view);
  const results = [];
  for (const { name, sql } of cases) {
    try {
      results.push({ name, answer: await engine.request('query', { sql }), runs: [] });
    } catch (error) {
      if (error.errorClass === undefined) throw error;
      results.push({ name, error: error.message });
    }
  }
  // Whole passes, so that a slow moment of the machine does not hit all runs of one case.
  for (let pass = 0; pass < runs; pass++) {
    for (const [index, { sql }] of cases.entries()) {
      results[index].runs?.push(await engine.request('time', { sql }));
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
