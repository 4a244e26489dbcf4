import { cpus, totalmem } from 'node:os';
import { engines as known } from './engines.js';
import { markdownTable, size, time } from './format.js';

/** With more cases than this, their ratios are also shown as a grid of this width. */
const GRID_WIDTH = 11;

/** Everything that was measured, as `--json` saves it. */
export function buildReport(title, { threads, runs, conf }, results, problems, ratios = [], witnesses = []) {
  const withoutAnswer = ({ answer, pastLimit, ...result }) => ({ ...result, rows: answer?.rows.length });
  const answering = [...results, ...witnesses].filter(({ cases }) => cases);
  return {
    title,
    threads,
    runs,
    conf,
    machine: { cpu: cpus()[0]?.model, cores: cpus().length, memoryBytes: totalmem(), node: process.version },
    engines: results.map((engine) => ({
      ...engine,
      title: known[engine.name]?.title ?? engine.name,
      cases: engine.cases?.map(withoutAnswer),
    })),
    ratios: ratios.flatMap((ratio) => ratioOf(ratio, results)),
    problems,
    compared: Boolean(answering[0]?.cases.every((_, index) => isCompared(answering, index))),
  };
}

function isCompared(engines, index) {
  const answered = engines.map(({ cases }) => cases[index]).filter(({ answer }) => answer);
  return answered.length > 1 || answered[0]?.isKnown;
}

/** Nothing unless both cases were timed. */
function ratioOf({ label, of, to }, results) {
  const [over, under] = [of, to].map(([engine, wanted]) =>
    results.find(({ name }) => name === engine)?.cases?.find(({ name }) => name === wanted),
  );
  if (!over?.runs || !under?.runs) return [];
  const cpuMs = ({ runs }) => runs.reduce((total, run) => total + run.cpuMs, 0);
  return { label, time: over.medianMs / under.medianMs, cpuTime: cpuMs(over) / cpuMs(under) };
}

export function formatReport({ title, threads, runs, engines, ratios, problems, compared }) {
  const measured = engines.filter(({ cases }) => cases);
  const skipped = engines
    .filter(({ skipped }) => skipped)
    .map(({ name, skipped }) => `${name} skipped: ${skipped}`);
  const verdict = compared ? 'All answers agree.' : 'Not all answers were compared: that takes two engines.';
  return [
    `${title}; threads: ${threads}; timed runs: ${runs}, of which the median is shown`,
    '',
    ...(measured.length > 0
      ? [tableOf(measured), ...gridOf(measured)].flatMap((rows) => [markdownTable(rows), ''])
      : []),
    ...ratios.map(
      ({ label, time, cpuTime }) => `${label}: ${time.toFixed(2)} (in CPU time: ${cpuTime.toFixed(2)})`,
    ),
    ...skipped,
    ...(problems.length > 0 ? problems : [verdict]),
  ].join('\n');
}

/** Ratios are the first engine's figure over each other's. */
function tableOf(engines) {
  const [first, ...peers] = engines;
  const row = (label, figureOf, spell) => {
    const ratio = (peer) => figureOf(first) / figureOf(peer);
    return [
      label,
      ...engines.map((engine) => (figureOf(engine) > 0 ? spell(figureOf(engine)) : '-')),
      ...peers.map((peer) => (ratio(peer) > 0 && ratio(peer) < Infinity ? ratio(peer).toFixed(2) : '-')),
    ];
  };
  // A size is that of a whole engine or of one case, and has a row where any engine has a figure.
  const sizeRows = (label, sizeOf, ofCase = sizeOf) =>
    [
      [label, sizeOf],
      ...first.cases.map(({ name }, index) => [`${label}, ${name}`, ({ cases }) => ofCase(cases[index])]),
    ]
      .filter(([, figureOf]) => engines.some((engine) => figureOf(engine) > 0))
      .map(([rowLabel, figureOf]) => row(rowLabel, figureOf, size));
  return [
    [
      '',
      ...engines.map(({ title, version }) => `${title} ${version}`),
      ...peers.map(({ title }) => `${first.title} / ${title}`),
    ],
    ...first.cases.map(({ name }, index) => row(name, ({ cases }) => cases[index].medianMs, time)),
    ...(first.cases.length > 1 ? [row('Total', ({ totalMs }) => totalMs, time)] : []),
    ...(first.loadMs ? [row('Loading', ({ loadMs }) => loadMs, time)] : []),
    ...(first.cpuUtilisation
      ? [
          row(
            'Cores busy',
            ({ cpuUtilisation }) => cpuUtilisation,
            (cores) => cores.toFixed(2),
          ),
        ]
      : []),
    ...sizeRows('Peak memory', ({ peakBytes }) => peakBytes),
    ...sizeRows(
      'Spilled',
      ({ spilledBytes }) => spilledBytes,
      ({ runs }) => runs?.at(-1).spilledBytes,
    ),
  ];
}

/** The first engine's time over the second's for each case, as tables of one row. */
function gridOf([first, peer]) {
  if (!peer || first.cases.length <= GRID_WIDTH) return [];
  const columns = first.cases.map(({ name, medianMs }, index) => {
    const ratio = medianMs / peer.cases[index].medianMs;
    return [name, ratio > 0 ? ratio.toFixed(2) : '-'];
  });
  return Array.from({ length: Math.ceil(columns.length / GRID_WIDTH) }, (_, table) => {
    const part = columns.slice(table * GRID_WIDTH, (table + 1) * GRID_WIDTH);
    return [part.map(([name]) => name), part.map(([, ratio]) => ratio)];
  });
}
