// The chart of docs/performance.md: a row for each suite and peer, on a logarithmic scale of ratios.

const WIDTH = 880;
const MARGIN = 16;
const PLOT = { left: 130, right: 730, top: 84 };
const ROW_HEIGHT = 24;
const TICKS = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 100_000];
/** The scale goes this far past the outermost case, as a factor. */
const HEADROOM = 1.05;

/** The chart has a background of its own, so it is legible even where a page's theme is not the system's. */
const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .paper { fill: #ffffff } .grid { stroke: #e1e4e8 } .even { stroke: #59636e }
  .strong { font-weight: 600 } .faint { fill: #59636e; font-size: 12px }
  .faster { fill: #0969da } .slower { fill: #bc4c00 } circle { stroke: #ffffff; stroke-width: 1.5 }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    .paper { fill: #0d1117 } .grid { stroke: #2a313c } .even { stroke: #9198a1 } .faint { fill: #9198a1 }
    .faster { fill: #58a6ff } .slower { fill: #f0883e } circle { stroke: #0d1117 }
  }`;

/** An SVG of reports as `--json` saves them. Those in which Firesteel has no peer are passed over. */
export function drawChart(reports) {
  const groups = reports.map(comparisonsOf).filter(({ peers }) => peers.length > 0);
  if (groups.length === 0) throw new Error('None of the results has both Firesteel and a peer.');
  const ratios = groups.flatMap(({ peers }) => peers.flatMap(({ cases }) => cases));
  const [least, most] = [Math.min(0.5, ...ratios) / HEADROOM, Math.max(2, ...ratios) * HEADROOM];
  const xOf = (ratio) =>
    PLOT.left + (Math.log(ratio / least) / Math.log(most / least)) * (PLOT.right - PLOT.left);
  const ticks = [1, ...TICKS, ...TICKS.map((tick) => 1 / tick)].filter(
    (tick) => tick >= least && tick <= most,
  );

  const marks = [];
  let y = PLOT.top;
  for (const { title, peers } of groups) {
    marks.push(text(MARGIN, (y += ROW_HEIGHT), title, 'strong'));
    const top = y + ROW_HEIGHT / 3;
    const bottom = top + peers.length * ROW_HEIGHT;
    for (const tick of ticks) {
      const x = xOf(tick).toFixed(1);
      marks.push(`<path class="${tick === 1 ? 'even' : 'grid'}" d="M${x} ${top}V${bottom}"/>`);
    }
    for (const peer of peers) marks.push(...peerRow(peer, (y += ROW_HEIGHT), xOf));
    y += ROW_HEIGHT / 3;
  }
  const height = y + MARGIN;
  const heading = "Firesteel's time against each peer's";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${heading}</title>`,
    `<style>${STYLE}\n</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}" rx="6"/>`,
    text(MARGIN, 26, heading, 'strong'),
    text(
      WIDTH - MARGIN,
      26,
      'A dot is the total, and a stroke is one query. The scale is logarithmic.',
      'faint',
      'end',
    ),
    text(xOf(1) - 10, PLOT.top - 24, '← Firesteel is faster', 'faster', 'end'),
    text(xOf(1) + 10, PLOT.top - 24, 'slower →', 'slower'),
    ...ticks.map((tick) =>
      text(xOf(tick), PLOT.top - 4, `${Math.round(factorOf(tick))}×`, 'faint', 'middle'),
    ),
    ...marks,
    '</svg>\n',
  ].join('\n');
}

function comparisonsOf({ title, threads, engines, problems }) {
  if (problems.length > 0) throw new Error(`${title} has wrong answers or failures, so it is not drawn.`);
  const ours = engines.find(({ name, cases }) => name === 'firesteel' && cases);
  const peers = engines.filter((engine) => ours && engine !== ours && engine.cases);
  return {
    title: `${title}; ${threads} ${threads === 1 ? 'thread' : 'threads'}`,
    peers: peers.map((peer) => compare(ours, peer)).filter(({ cases }) => cases.length > 0),
  };
}

/** Only the cases that both ran count. */
function compare(ours, peer) {
  const pairs = ours.cases
    .map(({ medianMs }, index) => [medianMs, peer.cases[index].medianMs])
    .filter((times) => times.every((ms) => ms > 0));
  const sum = (side) => pairs.reduce((total, times) => total + times[side], 0);
  return { title: peer.title, total: sum(0) / sum(1), cases: pairs.map(([own, other]) => own / other) };
}

function peerRow({ title, total, cases }, y, xOf) {
  const factor = factorOf(total);
  const stroke = (ratio) =>
    `<rect class="${sideOf(ratio)}" x="${(xOf(ratio) - 0.75).toFixed(1)}" y="${y - 11}" width="1.5" height="14" opacity="0.55"/>`;
  return [
    text(MARGIN + 12, y, title),
    ...(cases.length > 1 ? cases.map(stroke) : []),
    `<circle class="${sideOf(total)}" cx="${xOf(total).toFixed(1)}" cy="${y - 4}" r="6"/>`,
    text(WIDTH - MARGIN, y, `${factor.toFixed(factor < 2 ? 2 : 1)}× ${sideOf(total)}`, sideOf(total), 'end'),
  ];
}

const sideOf = (ratio) => (ratio > 1 ? 'slower' : 'faster');
const factorOf = (ratio) => Math.max(ratio, 1 / ratio);

function text(x, y, content, style = 'plain', anchor = 'start') {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text class="${style}" x="${x.toFixed(1)}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}
