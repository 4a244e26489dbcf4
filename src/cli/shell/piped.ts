import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { inspect } from 'node:util';
import { ExitCode } from '../exit.js';
import { errorText } from './error-text.js';
import { Interrupted, type Evaluator } from './evaluator.js';
import { isIncomplete } from './rewrite.js';

/** How long a complete statement waits for a line that continues it. */
const LOOKAHEAD_MS = 50;
const EXIT = /^\s*\.exit\s*$/;
/** Starts of lines that no statement can have. */
const CONTINUATION = /^\s*(\.[^\d.]|[?:,*%=<>&|^]|else\b|finally\b|instanceof\b)/;
/** A line after which no statement can end. Knowing that saves parsing a long literal again at each of its lines. */
const OPEN_END = /^(?!.*\/\/).*[,([{]\s*$/;
const NO_CODE = /^\s*(\/\/.*)?$/;

interface Entry {
  readonly text: string;
  readonly line: number;
}

/** Groups lines into statements, so that a chain of calls may go on in the next line. */
async function* entriesOf(input: NodeJS.ReadableStream): AsyncGenerator<Entry> {
  const lines = createInterface({ input, crlfDelay: Infinity })[Symbol.asyncIterator]();
  let [text, line, count] = ['', 0, 0];
  let isComplete = false;
  for (;;) {
    const coming = lines.next();
    if (isComplete && !(await Promise.race([coming, pause(LOOKAHEAD_MS)]))) {
      yield { text, line };
      [text, isComplete] = ['', false];
    }
    const next = await coming;
    if (next.done || EXIT.test(next.value)) break;
    count++;
    if (NO_CODE.test(next.value)) {
      if (text) text += `${next.value}\n`;
      continue;
    }
    if (!CONTINUATION.test(next.value) && isComplete) {
      yield { text, line };
      text = '';
    }
    if (!text) line = count;
    text += `${next.value}\n`;
    isComplete = !OPEN_END.test(next.value) && !isIncomplete(text);
  }
  if (text) yield { text, line };
}

/** Runs standard input up to its first error, and gives the exit code. */
export function runPiped(evaluator: Evaluator): Promise<number> {
  return new Promise((resolve) => {
    let hasFailed = false;
    let hasRunAll = false;
    const fail = (error: unknown, place = ''): void => {
      if (hasFailed) return;
      hasFailed = true;
      const isInterrupted = error instanceof Interrupted;
      console.error((isInterrupted ? '' : place) + errorText(error));
      evaluator.interrupt();
      resolve(isInterrupted ? ExitCode.interrupted : ExitCode.failure);
    };
    const run = async (): Promise<void> => {
      for await (const { text, line } of entriesOf(process.stdin)) {
        if (hasFailed) return;
        try {
          const { value } = await evaluator.evaluate(text);
          if (value === undefined) continue;
          Reflect.set(globalThis, '_', value);
          console.log(inspect(value, { colors: process.stdout.hasColors?.() }));
        } catch (error) {
          return fail(error, `Line ${line} of the input: `);
        }
      }
      hasRunAll = true;
      process.stdin.destroy();
    };
    // What was not awaited gets to finish, as in a program.
    process.once('beforeExit', () => {
      if (hasRunAll) resolve(ExitCode.success);
      else fail(new Error('A statement awaits a promise that nothing will ever settle.'));
    });
    process.on('uncaughtException', (error) => fail(error));
    process.on('unhandledRejection', (error) => fail(error));
    process.on('SIGINT', () => fail(new Interrupted('Cancelled.')));
    evaluator.variables.install();
    run().catch(fail);
  });
}
