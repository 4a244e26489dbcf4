import { cpus, totalmem } from 'node:os';

/** Everything that was measured, as `--json` saves it. */
export function buildReport(title, { threads, runs, conf }, results, problems, ratios = []) {
  const withoutAnswer = ({ answer, ...result }) => ({ ...result, rows: answer?.rows.length });
  return {
    title,
    threads,
    runs,
    conf,
    machine: { cpu: cpus()[0]?.model, cores: cpus().length, memoryBytes: totalmem(), node: process.version },
    engines: results.map((engine) => ({ ...engine, cases: engine.cases?.map(withoutAnswer) })),
    ratios: ratios.flatMap((ratio) => ratioOf(ratio, results)),
    problems,
  };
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

export function formatReport({ title, threads, runs, engines, ratios, problems }) {
  const measured = engines.filter(({ cases }) => cases);
  const skipped = engines
    .filter(({ skipped }) => skipped)
    .map(({ name, skipped }) => `${name} skipped: ${skipped}`);
  const compared = measured.length > 1 || measured[0]?.cases.every(({ isKnown }) => isKnown);
  const verdict = compared ? 'All answers agree.' : 'No answers were compared: that takes two engines.';
  return [
    `${title}; threads: ${threads}; timed runs: ${runs}, of which the median is shown`,
    '',
    ...(measured.length > 0 ? [...aligned(tableOf(measured)), ''] : []),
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
  const time = (ms) => `${ms.toFixed(1)} ms`;
  const size = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;
  // A size is that of a whole engine or of one case, and has a row where any engine has a figure.
  const sizeRows = (label, sizeOf) =>
    [
      [label, sizeOf],
      ...first.cases.map(({ name }, index) => [`${label}, ${name}`, ({ cases }) => sizeOf(cases[index])]),
    ]
      .filter(([, figureOf]) => engines.some((engine) => figureOf(engine) > 0))
      .map(([rowLabel, figureOf]) => row(rowLabel, figureOf, size));
  return [
    [
      '',
      ...engines.map(({ name, version }) => `${name} ${version}`),
      ...peers.map(({ name }) => `${first.name}/${name}`),
    ],
    ...first.cases.map(({ name }, index) => row(name, ({ cases }) => cases[index].medianMs, time)),
    row('total', ({ totalMs }) => totalMs, time),
    row(
      'CPU time / wall time',
      ({ cpuUtilisation }) => cpuUtilisation,
      (cores) => cores.toFixed(2),
    ),
    ...sizeRows('peak memory', ({ peakBytes }) => peakBytes),
    ...sizeRows('spilled', ({ runs }) => runs?.at(-1).spilledBytes),
  ];
}

function aligned(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((cells) => cells.map(pad).join('   '));
}
