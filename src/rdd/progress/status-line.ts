import { stripVTControlCharacters } from 'node:util';

/** The first part clears the row. The second clears the rows that it spread to if the window was narrowed. */
const ERASE = '\r\x1b[K\x1b[J';
const DEFAULT_COLUMNS = 80;
/** Enough of the end of a write to find its last character among the escape sequences. */
const TAIL_LENGTH = 256;

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(chunk: string | Uint8Array, ...rest: never[]): boolean;
}

function visibleTailOf(chunk: string | Uint8Array): string {
  const tail =
    typeof chunk === 'string' ? chunk.slice(-TAIL_LENGTH) : Buffer.from(chunk.subarray(-TAIL_LENGTH));
  return stripVTControlCharacters(tail.toString());
}

/**
 * A row of the terminal for passing news. It watches all that the process prints, to get out of the way first, and
 * to stay away from a row that has something on it, such as a prompt.
 */
export class StatusLine {
  /** How many writes others have made. */
  writeCount = 0;
  private shown = '';
  private isRowEmpty = true;
  private readonly write: (text: string) => void;

  constructor(
    private readonly terminal: Terminal,
    other: Terminal,
  ) {
    this.write = terminal.write.bind(terminal);
    for (const stream of [terminal, other]) this.watch(stream);
  }

  /** The last column stays free, since some terminals wrap as soon as it is filled. */
  get width(): number {
    return (this.terminal.columns || DEFAULT_COLUMNS) - 1;
  }

  show(text: string): void {
    if (!this.isRowEmpty || text === this.shown) return;
    this.write(`${text.length < this.shown.length ? ERASE : '\r'}${text}\r`);
    this.shown = text;
  }

  erase(): void {
    if (this.shown) this.write(ERASE);
    this.shown = '';
  }

  private watch(stream: Terminal): void {
    const write = stream.write.bind(stream);
    stream.write = (chunk, ...rest) => {
      this.erase();
      const result = write(chunk, ...rest);
      const tail = stream.isTTY ? visibleTailOf(chunk) : '';
      if (tail) this.isRowEmpty = /\n\r*$/.test(tail) || (this.isRowEmpty && /^\r+$/.test(tail));
      this.writeCount++;
      return result;
    };
  }
}
