export type Table = readonly (readonly string[])[];

/** How many terminal cells a text takes. */
export type Measure = (text: string) => number;

export interface ShowLayout {
  readonly numRows: number;
  /** The most characters in a cell; 0 for no limit. */
  readonly truncate: number;
  readonly vertical: boolean;
}

const MIN_WIDTH = 3;
const ELLIPSIS = '...';

const ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b', '\v': 'v', '\x07': 'a' }),
);

/** The East Asian blocks that Spark counts as two cells wide. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

const sparkWidth: Measure = (text) => text.length + (text.match(WIDE)?.length ?? 0);

/** Spells the control characters that have a letter as `\n` and the like, and leaves the rest to `other`. */
export function escapeControls(text: string, other = (character: string) => character): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    ESCAPES.has(character) ? `\\${ESCAPES.get(character)}` : other(character),
  );
}

/** How wide each column must be, and at least as in `least`. */
export function columnWidths(table: Table, measure: Measure, least: readonly number[] = []): number[] {
  return table[0].map((_, i) =>
    table.reduce((most, row) => Math.max(most, measure(row[i])), least[i] ?? MIN_WIDTH),
  );
}

export function gridRule(widths: readonly number[]): string {
  return `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
}

export function gridRow(
  row: readonly string[],
  widths: readonly number[],
  measure: Measure,
  alignRight = false,
): string {
  return `|${row.map((cell, i) => pad(cell, widths[i], measure, alignRight)).join('|')}|`;
}

/** The lines of a table in a frame. Its first row is the heading. */
function gridLines(table: Table, measure: Measure, alignRight: boolean): string[] {
  const widths = columnWidths(table, measure);
  const [heading, ...rows] = table.map((row) => gridRow(row, widths, measure, alignRight));
  const rule = gridRule(widths);
  return [rule, heading, rule, ...rows, rule];
}

function pad(text: string, width: number, measure: Measure, alignRight = false): string {
  const blanks = ' '.repeat(width - measure(text));
  return alignRight ? blanks + text : text + blanks;
}

function recordLines([names, ...rows]: Table): string[] {
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, text) => Math.max(most, sparkWidth(text)), MIN_WIDTH);
  const [nameWidth, cellWidth] = [widest(names), widest(rows.flat())];
  const line = (name: string, cell: string): string =>
    ` ${pad(name, nameWidth, sparkWidth)} | ${pad(cell, cellWidth, sparkWidth)} `;
  const fullWidth = line('', '').length;
  return rows.flatMap((row, index) => [
    `-RECORD ${index}`.padEnd(fullWidth, '-'),
    ...row.map((cell, i) => line(names[i], cell)),
  ]);
}

function shorten(text: string, limit: number): string {
  if (limit === 0 || text.length <= limit) return text;
  const ending = limit <= ELLIPSIS.length ? '' : ELLIPSIS;
  // Half of a character that takes two code units comes out of Java as a question mark.
  return text.slice(0, limit - ending.length).replace(/[\ud800-\udbff]$/, '?') + ending;
}

/** Spark's layout. `rows` has one more than is shown, if there are more. */
export function showString(
  names: readonly string[],
  rows: Table,
  { numRows, truncate, vertical }: ShowLayout,
): string {
  const shown = rows
    .slice(0, numRows)
    .map((row) => row.map((cell) => shorten(escapeControls(cell), truncate)));
  const table = [names.map((name) => escapeControls(name)), ...shown];
  const lines = vertical ? recordLines(table) : gridLines(table, sparkWidth, truncate > 0);
  const more = rows.length > numRows ? `only showing top ${numRows} ${numRows === 1 ? 'row' : 'rows'}` : '';
  return [...lines, vertical && shown.length === 0 ? '(0 rows)' : more].join('\n');
}
