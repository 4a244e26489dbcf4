/** Where the characters of the text that is being edited stand on a terminal. */
import { graphemes, widthOf } from '../characters.js';

export const PROMPT = 'sql> ';
export const CONTINUATION = '...> ';

const TAB_WIDTH = 4;

/** A place where the cursor can stand. */
export interface Stop {
  readonly offset: number;
  readonly column: number;
}

export interface Row {
  text: string;
  width: number;
  readonly stops: Stop[];
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** The text behind its prompts, wrapped. The last column stays empty, as terminals differ in what follows it. */
export function layOut(text: string, columns: number): Row[] {
  const rows: Row[] = [];
  let offset = 0;
  for (const line of text.split('\n')) {
    const prompt = offset === 0 ? PROMPT : CONTINUATION;
    let row: Row = { text: prompt, width: prompt.length, stops: [] };
    rows.push(row);
    for (const character of graphemes(line)) {
      const shown = character === '\t' ? ' '.repeat(TAB_WIDTH) : character;
      const width = widthOf(shown);
      if (row.width + width >= columns) rows.push((row = { text: '', width: 0, stops: [] }));
      row.stops.push({ offset, column: row.width });
      row.text += shown;
      row.width += width;
      offset += character.length;
    }
    row.stops.push({ offset: offset++, column: row.width });
  }
  return rows;
}

export function positionOf(rows: readonly Row[], offset: number): Position {
  const row = rows.findIndex(({ stops }) => stops.length > 0 && stops[stops.length - 1].offset >= offset);
  return { row, column: rows[row].stops.find((stop) => stop.offset >= offset)!.column };
}

/** The offset that is nearest to a column of a row, or undefined if there is no such row. */
export function offsetAt(rows: readonly Row[], { row, column }: Position): number | undefined {
  const stops = rows[row]?.stops ?? [];
  return (stops.filter((stop) => stop.column <= column).at(-1) ?? stops.at(0))?.offset;
}

/** The text behind its prompts, for the terminal to wrap, so that it can be copied whole. */
export function transcript(text: string): string {
  return PROMPT + text.replaceAll('\t', ' '.repeat(TAB_WIDTH)).replaceAll('\n', `\n${CONTINUATION}`);
}

/** Names side by side, in as many columns as fit. */
export function inColumns(names: readonly string[], columns: number): string[] {
  const width = Math.max(...names.map(widthOf)) + 2;
  const perLine = Math.max(1, Math.floor(columns / width));
  const padded = names.map((name) => name + ' '.repeat(width - widthOf(name)));
  return Array.from({ length: Math.ceil(names.length / perLine) }, (_, line) =>
    padded
      .slice(line * perLine, (line + 1) * perLine)
      .join('')
      .trimEnd(),
  );
}
