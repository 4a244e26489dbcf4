import type { Draft } from './editor.js';
import { layOut, positionOf, transcript, type Position, type Row } from './layout.js';

export interface Display {
  readonly columns: number;
  readonly rows: number;
  write(text: string): unknown;
}

const CLEAR_ROW = '\x1b[2K';
const CLEAR_BELOW = '\x1b[J';
const CLEAR_SCREEN = '\x1b[H\x1b[2J';

const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '');
const toColumn = (column: number): string => `\x1b[${column + 1}G`;

/** Draws a draft over its last drawing. Of one that is taller than the terminal it shows the part with the cursor. */
export class Screen {
  private drawn?: { readonly rows: readonly Row[]; readonly cursor: Position };
  private firstRow = 0;

  constructor(private readonly display: Display) {}

  /** A terminal that has not been given a size reports none. */
  get columns(): number {
    return this.display.columns || 80;
  }

  draw({ text, cursor: offset }: Draft): void {
    const all = layOut(text, this.columns);
    const { row, column } = positionOf(all, offset);
    const height = Math.min(all.length, this.display.rows || 24);
    this.firstRow = Math.max(row - height + 1, Math.min(this.firstRow, row, all.length - height));
    const rows = all.slice(this.firstRow, this.firstRow + height);
    const cursor = { row: row - this.firstRow, column };
    const body = rows.map((shown) => CLEAR_ROW + shown.text).join('\r\n');
    this.display.write(this.toStart() + body + CLEAR_BELOW + up(height - 1 - cursor.row) + toColumn(column));
    this.drawn = { rows, cursor };
  }

  /** Leaves the text on the terminal for good, with the cursor below it. */
  leave(text: string): void {
    // Clearing from the terminal's very first cell would make some push the screen into their scrollback.
    this.display.write(`${this.toStart()}${CLEAR_ROW} ${CLEAR_BELOW}\r${transcript(text)}\n`);
    this.drawn = undefined;
  }

  clear(): void {
    this.display.write(CLEAR_SCREEN);
    this.drawn = undefined;
  }

  /** A terminal that has become narrower since the last drawing has wrapped its rows. */
  private toStart(): string {
    if (!this.drawn) return '\r';
    const { rows, cursor } = this.drawn;
    const heightOf = (width: number): number => Math.max(1, Math.ceil(width / this.columns));
    const above = rows.slice(0, cursor.row).reduce((sum, { width }) => sum + heightOf(width), 0);
    return `\r${up(above + heightOf(Math.min(cursor.column + 1, rows[cursor.row].width)) - 1)}`;
  }
}
