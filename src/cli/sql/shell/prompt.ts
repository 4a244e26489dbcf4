import { escapeControls } from '../../../api/show.js';
import type { Completion } from './completion.js';
import { insert, lineStart, newDraft, press, replace, type Draft } from './editor.js';
import { readEntry } from './entry.js';
import { inColumns } from './layout.js';
import { Screen } from './screen.js';
import type { Terminal } from './terminal.js';

export type Completer = (text: string, cursor: number, signal: AbortSignal) => Promise<Completion>;

const MOST_LISTED = 60;

/** Lets the user edit until there is something to run. */
export class Prompt {
  private readonly screen: Screen;
  /** The start of a statement that was entered behind finished ones. */
  private unfinished = '';

  constructor(
    private readonly terminal: Terminal,
    private readonly completer: Completer,
  ) {
    this.screen = new Screen(terminal.display);
  }

  /** Undefined when the user leaves. */
  async read(history: readonly string[]): Promise<string | undefined> {
    const { screen, terminal } = this;
    let draft = newDraft(history, this.unfinished);
    for (;;) {
      if (!terminal.hasInput) screen.draw(draft);
      const input = await terminal.next();
      if (input && 'text' in input) draft = insert(draft, input.text);
      else if (!input || (input.key === 'ctrl-d' && draft.text === '')) return void screen.leave(draft.text);
      else if (input.key === 'ctrl-c') {
        screen.leave(`${draft.text}^C`);
        draft = newDraft(history);
      } else if (input.key === 'enter') {
        const entered = this.enter(draft);
        if (entered !== undefined) return entered;
        draft = insert(draft, '\n');
      } else draft = await this.afterKey(draft, input.key);
    }
  }

  /** Forgets the unfinished statement, which may depend on those that have just failed. */
  discard(): void {
    this.unfinished = '';
  }

  private enter({ text, cursor }: Draft): string | undefined {
    const { steps, rest } = readEntry(text);
    const isOpen = rest < text.length;
    if (isOpen && (steps.length === 0 || cursor < text.length)) return undefined;
    this.unfinished = isOpen ? `${text.slice(rest)}\n` : '';
    const entered = text.slice(0, rest).trimEnd();
    this.screen.leave(entered);
    return entered;
  }

  private async afterKey(draft: Draft, key: string): Promise<Draft> {
    if (key === 'tab') return this.complete(draft);
    if (key === 'ctrl-l') this.screen.clear();
    if (key === 'ctrl-z') {
      this.screen.leave(draft.text);
      this.terminal.suspend();
    }
    return press(draft, key, this.screen.columns);
  }

  private async complete(draft: Draft): Promise<Draft> {
    const { text, cursor } = draft;
    if (text.slice(lineStart(draft), cursor).trim() === '') return insert(draft, '\t');
    this.screen.draw(draft);
    const { start, end, replacement, candidates } = await this.terminal.interruptibly((signal) =>
      this.completer(text, cursor, signal),
    );
    if (replacement !== undefined) return replace(draft, start, end, replacement);
    if (candidates.length < 2) return draft;
    const listed = candidates.slice(0, MOST_LISTED).map((name) => escapeControls(name, () => '?'));
    const lines = inColumns(listed, this.screen.columns);
    if (candidates.length > MOST_LISTED) lines.push(`and ${candidates.length - MOST_LISTED} more`);
    this.screen.leave(text);
    this.terminal.display.write(`${lines.join('\n')}\n`);
    return draft;
  }
}
