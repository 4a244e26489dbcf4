import {
  columnWidths,
  escapeControls,
  gridRow,
  gridRule,
  type Measure,
  type Table,
} from '../../../api/show.js';

const PLAIN = /^[ -~]*$/;

/** A table with every character of every cell, lined up as a terminal shows them. Later blocks can only widen it. */
export class Grid {
  private widths?: readonly number[];

  constructor(private readonly names: readonly string[]) {}

  /** The lines for a block of rows, with the frame's top before the first block and its bottom after the last. */
  async lines(rows: Table, isLast: boolean): Promise<Iterable<string>> {
    const safe = [this.names, ...rows].map((row) => row.map(printable));
    const isPlain = safe.every((row) => row.every((cell) => PLAIN.test(cell)));
    // The library that knows the widths takes a while to load.
    const measure: Measure = isPlain ? (text) => text.length : (await import('../characters.js')).widthOf;
    const isFirst = this.widths === undefined;
    const widths = (this.widths = columnWidths(safe, measure, this.widths));
    return (function* () {
      if (isFirst) yield* [gridRule(widths), gridRow(safe[0], widths, measure), gridRule(widths)];
      for (let at = 1; at < safe.length; at++) yield gridRow(safe[at], widths, measure);
      if (isLast) yield gridRule(widths);
    })();
  }
}

/** Data must not be able to send commands to the terminal. */
export function printable(text: string): string {
  return escapeControls(text, inHex);
}

function inHex(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
