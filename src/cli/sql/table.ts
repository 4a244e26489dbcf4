import { escapeControls, gridLines, type Measure, type Table } from '../../api/show.js';

const PLAIN = /^[ -~]*$/;

/** A table with every character of every cell, lined up as a terminal shows them. */
export async function tableLines(table: Table): Promise<Iterable<string>> {
  const safe = table.map((row) => row.map((cell) => escapeControls(cell, inHex)));
  const isPlain = safe.every((row) => row.every((cell) => PLAIN.test(cell)));
  return gridLines(safe, isPlain ? (text) => text.length : await terminalWidth(), false);
}

/** Data must not be able to send commands to the terminal. */
function inHex(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

/** The library takes a while to load, and to measure. */
async function terminalWidth(): Promise<Measure> {
  const { default: stringWidth } = await import('string-width');
  return (text) => (PLAIN.test(text) ? text.length : stringWidth(text));
}
