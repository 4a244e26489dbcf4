/** Works out from the start of the files what the options leave open about their layout. */
import { largestFile, readFailure, type DataFile } from '../../common/files.js';
import { warn } from '../../common/warn.js';
import { hasHeader, holdsValues, mayHaveTitle, titleCount } from './headings.js';
import { hasUsualLineEnds, type CsvOptions, type CsvSettings } from './options.js';
import { rowsText, shown, type Cells } from './rows.js';
import { readSample, sampleRows, skippedLength, type Sample, type SampleRow } from './sample.js';

export interface Layout {
  readonly settings: CsvSettings;
  /** For each file, the offset of its text at which the table starts. */
  readonly tableStarts: ReadonlyMap<DataFile, number>;
  /** The first rows of data in the largest file. */
  readonly sample: readonly Cells[];
}

/** A way to read the sample, and what it gives. */
interface Reading {
  readonly settings: CsvSettings;
  readonly titles: readonly SampleRow[];
  readonly rows: readonly Cells[];
  readonly tableStart: number;
  readonly width: number;
  /** The share of the rows that have that width. */
  readonly regularity: number;
}

const SEPARATORS = [',', ';', '\t', '|'];
const DECIMAL_COMMA = /^-?[\d.]+,\d+$/;
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n|$)/i;

/** `base` has Spark's defaults, and `given` tells which of them may be replaced. A schema gives `knownWidth`. */
export function detectLayout(
  files: readonly DataFile[],
  base: CsvSettings,
  given: CsvOptions,
  knownWidth?: number,
): Layout {
  const largest = largestFile(files);
  const { sample, separator } = startOf(largest, base);
  const named = given.sep ?? separator;
  const readings = (named ? [named] : SEPARATORS).map((one) =>
    read(sample, dialectOf(sample, base, given, one)),
  );
  // Spark's separator gives way only to one that divides the first row too, and fits the schema if that does.
  const fitting = readings.filter(({ width }) => width === knownWidth);
  const tables = (fitting[0] === readings[0] ? fitting : readings).filter(
    (reading) =>
      reading.width > 1 && (base.detected || reading === readings[0] || reading.rows[0].length > 1),
  );
  const likeliest = tables.length === 0 ? readings[0] : tables.reduce(likelier);
  const mayBeColumn = !named && mayBeDecimalColumn(likeliest);
  // Only a header that is known to be one settles it.
  const best = mayBeColumn && given.header ? readings[SEPARATORS.indexOf(';')] : likeliest;
  if (best.titles.length === 0 && findsTitles(base) && mayHaveTitle(best.rows, best.width)) {
    const title = shown(best.rows[0].join(best.settings.separator));
    const doubt = `${title}, looks like a title above the header. The csv option \`skipRows\` says how many lines to leave out.`;
    const otherwise = mayBeColumn ? " If it heads one column with decimal commas, set `sep` to ';'." : '';
    if (base.detected) throw readFailure(largest, `Its first line, ${doubt}${otherwise}`);
    warn(`The first line of ${largest.path}, ${doubt}`);
  }
  const header = given.header ?? (base.detected && hasHeader(best.rows));
  // Enough to read the first row. Whether the others need it shows when they are surveyed.
  const multiLine =
    given.multiLine ?? (hasUsualLineEnds(base) && best.rows[0]?.some((cell) => /[\r\n]/.test(cell ?? '')));
  const all = files.map((file) =>
    file === largest ? best : read(startOf(file, base).sample, best.settings),
  );
  warnOfTitles(files, all);
  return {
    settings: { ...best.settings, header, multiLine },
    tableStarts: new Map(files.map((file, at) => [file, all[at].tableStart])),
    sample: best.rows.slice(header ? 1 : 0),
  };
}

/** The sample, less the line in which Excel is told the separator. */
function startOf(file: DataFile, settings: CsvSettings): { sample: Sample; separator?: string } {
  const sample = readSample(file, settings.encoding, skippedLength(file, settings));
  const [line, separator] = SEPARATOR_LINE.exec(sample.text.toString('utf8', 0, 1024)) ?? [''];
  const length = Buffer.byteLength(line);
  return { sample: { text: sample.text.subarray(length), offset: sample.offset + length }, separator };
}

function dialectOf(sample: Sample, base: CsvSettings, given: CsvOptions, separator: string): CsvSettings {
  const text = sample.text.toString();
  const ignoreLeadingWhiteSpace = given.ignoreLeadingWhiteSpace ?? isSpacedOut(text, separator);
  const settings = { ...base, separator, ignoreLeadingWhiteSpace };
  if (!isQuotingOpen(given)) return settings;
  // RFC 4180 doubles a quote. Spark writes a backslash before it. Which is meant shows when only one reading gets on.
  const [doubled, backslashed] = [base.quote, '\\'].map((escape) => ({ ...settings, escape }));
  const [usual, other] = base.detected ? [doubled, backslashed] : [backslashed, doubled];
  const reach = (dialect: CsvSettings): number => sampleRows(sample, dialect, true).length;
  return text.includes(other.escape + base.quote) && reach(other) > reach(usual) ? other : usual;
}

/** Whether a space follows every separator, but those before a quote or an empty cell. */
function isSpacedOut(text: string, separator: string): boolean {
  const lines = text.replace(/"[^"]*"/g, '"').split(/[\r\n]+/);
  const cells = lines.map((line) => line.split(separator).slice(1)).filter(({ length }) => length > 0);
  return (
    cells.length > 0 &&
    cells[0].some((cell) => cell.startsWith(' ')) &&
    cells.flat().every((cell) => /^([ "]|$)/.test(cell))
  );
}

/** Whether no option says how a quote is written inside quotes. */
export function isQuotingOpen(given: CsvOptions): boolean {
  const { escape, charToEscapeQuoteEscaping, unescapedQuoteHandling, escapeFormulas, quote } = given;
  return (
    (escape ?? charToEscapeQuoteEscaping ?? unescapedQuoteHandling) === undefined &&
    !escapeFormulas &&
    quote !== ''
  );
}

function findsTitles({ skipRows, detected, header }: CsvSettings): boolean {
  return skipRows === undefined && Boolean(header ?? detected);
}

function read(sample: Sample, settings: CsvSettings): Reading {
  const all = sampleRows(sample, settings);
  // The later rows, so that the titles of a short table have no say.
  const widths = all.map(({ cells }) => cells.length);
  const share = (width: number, among: number[]): number =>
    among.filter((other) => other === width).length / among.length;
  const later = widths.slice(widths.length >> 1);
  const commonest = later.reduce(
    (best, width) => (share(width, later) > share(best, later) ? width : best),
    later[0] ?? 0,
  );
  const count = findsTitles(settings) ? titleCount(all, commonest) : 0;
  const own = widths.slice(count);
  const width = own[0] > 1 && share(commonest, own) <= 0.5 ? own[0] : commonest;
  return {
    settings,
    titles: all.slice(0, count),
    rows: all.slice(count).map(({ cells }) => cells),
    tableStart: count > 0 ? all[count].offset : sample.offset,
    width,
    regularity: share(width, own),
  };
}

/** One name above numbers such as `1,5`: a file of one column has no semicolon to show its dialect. */
function mayBeDecimalColumn({ settings, rows: [first, ...others] }: Reading): boolean {
  const divided = others.filter(({ length }) => length > 1);
  return (
    settings.separator === ',' &&
    first?.length === 1 &&
    divided.length > 0 &&
    divided.every((cells) => DECIMAL_COMMA.test(cells.join(',')))
  );
}

/** `a` has the earlier of the separators. */
function likelier(a: Reading, b: Reading): Reading {
  if (a.regularity !== b.regularity) return a.regularity > b.regularity ? a : b;
  const [aValues, bValues] = [a, b].map(
    ({ rows }) => rows[0].filter((_, column) => holdsValues(rows.slice(-20), column)).length,
  );
  if (aValues !== bValues) return aValues > bValues ? a : b;
  if (a.titles.length !== b.titles.length) return a.titles.length < b.titles.length ? a : b;
  // Tabs are rare inside cells, and commas that only ever stand between digits are decimal marks.
  if (a.settings.separator === '\t' || b.settings.separator === '\t')
    return a.settings.separator === '\t' ? a : b;
  const hasOnlyDecimalCommas = b.rows
    .flat()
    .every((cell) => !cell?.includes(',') || DECIMAL_COMMA.test(cell));
  return (a.settings.detected && b.width > a.width) || (a.settings.separator === ',' && hasOnlyDecimalCommas)
    ? b
    : a;
}

function warnOfTitles(files: readonly DataFile[], readings: readonly Reading[]): void {
  const titled = files.filter((_, at) => readings[at].titles.length > 0);
  if (titled.length === 0) return;
  const { titles } = readings[files.indexOf(titled[0])];
  const others = titled.length > 1 ? ` ${titled.length} of the files have such titles.` : '';
  const first = shown(titles[0].cells.filter(Boolean).join(' '));
  warn(
    `Left out ${rowsText(titles.length)} above the header of ${titled[0].path}, starting with ${first}.${others} ` +
      'The option `skipRows` says how many lines to leave out.',
  );
}
