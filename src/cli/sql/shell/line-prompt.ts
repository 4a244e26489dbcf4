import { readEntry } from './entry.js';
import { CONTINUATION, PROMPT } from './layout.js';
import type { Terminal } from './terminal.js';

/** The prompt for a dumb terminal, which echoes and edits each line itself. */
export class LinePrompt {
  private text = '';

  constructor(private readonly terminal: Terminal) {}

  /** Undefined when the user leaves. */
  async read(): Promise<string | undefined> {
    for (;;) {
      this.terminal.display.write(this.text === '' ? PROMPT : CONTINUATION);
      const key = await this.readLine();
      if (key === 'enter') {
        const { text } = this;
        const { steps, rest } = readEntry(text);
        this.text = rest < text.length ? `${text.slice(rest)}\n` : '';
        if (steps.length > 0) return text.slice(0, rest).trimEnd();
      } else {
        this.terminal.display.write('\n');
        if (key !== 'ctrl-c') return undefined;
        this.discard();
      }
    }
  }

  /** Forgets the unfinished statement. */
  discard(): void {
    this.text = '';
  }

  /** Adds a line to the text, and gives the key that ended it. */
  private async readLine(): Promise<string | undefined> {
    for (let input; (input = await this.terminal.next());) {
      if ('text' in input) this.text += input.text;
      else if (input.key === 'tab') this.text += '\t';
      else if (input.key === 'enter' || input.key === 'ctrl-c') return input.key;
    }
    return undefined;
  }
}
