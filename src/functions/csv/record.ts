/** One CSV record in a string, as `from_csv` and `schema_of_csv` read it. */
import type { CsvForm } from './dialect.js';
import { trimBlanks } from './write.js';

/** The content of the quoted cell that opens at `start`, and the position of the separator after it. */
function quotedCell(text: string, start: number, { separator, quote, escape }: CsvForm): [string, number] {
  let content = '';
  for (let at = start + 1; at < text.length; at++) {
    const [character, next] = [text[at], text[at + 1]];
    if (character === escape && (next === quote || next === escape)) {
      content += text[++at];
    } else if (character === quote) {
      const end = endOfCell(text, at + 1, separator);
      const rest = text.slice(at + 1, end);
      const extraQuotes = trimBlanks(rest, false, true);
      const isClosed = extraQuotes === quote.repeat(extraQuotes.length);
      // A quote in the middle shows that the cell was not a quoted one after all.
      return [isClosed ? content + extraQuotes : quote + content + quote + rest, end];
    } else if (character !== escape || next !== undefined) {
      content += character;
    }
  }
  return [content || quote, text.length];
}

function endOfCell(text: string, from: number, separator: string): number {
  const end = text.indexOf(separator, from);
  return end < 0 ? text.length : end;
}

/** A line break is an ordinary character here. csv-parse would drop backslashes and refuse an open quote. */
export function cellsOf(text: string, form: CsvForm): (string | null)[] {
  const { separator, quote, nullValue, emptyValue = '' } = form;
  const { ignoreLeadingWhiteSpace = false, ignoreTrailingWhiteSpace = false } = form;
  const cells: (string | null)[] = [];
  if (text === '') return cells;
  for (let start = 0; start <= text.length;) {
    let end = endOfCell(text, start, separator);
    const written = trimBlanks(text.slice(start, end), ignoreLeadingWhiteSpace, false);
    let cell: string;
    if (quote !== '' && written.startsWith(quote)) {
      [cell, end] = quotedCell(text, end - written.length, form);
      cell ||= emptyValue;
    } else {
      cell = trimBlanks(written, false, ignoreTrailingWhiteSpace) || nullValue;
    }
    cells.push(cell === nullValue ? null : cell);
    start = end + separator.length;
  }
  return cells;
}
