/** Tells what is ready to run in the text at the prompt. */
import { scan, statementSpans, type Span } from '../../../parser/lexer.js';

/** The shell's own commands need no semicolon. No statement starts like one. */
const COMMAND = /^(?:[.\\][a-z?][^\n;]*|(?:exit|quit|help)(?=[ \t]*(?:[\n;]|--|$)))/i;

export interface Step extends Span {
  readonly isCommand: boolean;
}

export interface Entry {
  readonly steps: readonly Step[];
  /** Where the statement or comment that is still open starts; the length of the text if there is none. */
  readonly rest: number;
}

export function readEntry(text: string, from = 0): Entry {
  const steps: Step[] = [];
  for (const span of statementSpans(text.slice(from))) {
    const [start, end] = [from + span.start, from + span.end];
    const command = COMMAND.exec(text.slice(start, end))?.[0];
    if (command !== undefined) {
      const step = { start, end: start + command.length, isCommand: true };
      const later = readEntry(text, step.end);
      return { steps: [...steps, step, ...later.steps], rest: later.rest };
    }
    if (!span.isClosed) return { steps, rest: start };
    steps.push({ start, end, isCommand: false });
  }
  // A comment alone may be the heading of a statement that follows.
  const isComment = from === 0 && text.trim() !== '' && steps.length === 0 && scan(text).length === 0;
  return { steps, rest: isComment ? 0 : text.length };
}
