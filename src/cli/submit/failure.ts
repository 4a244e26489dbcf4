import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { ExitCode } from '../exit.js';

/** The analyzer's own calls would use up Node's ten frames before the stack reaches the application. */
const STACK_FRAMES = 100;
const FRAME = /^\s+at /;
const LOADER_FRAME = /[( ]node:|[\\/]node_modules[\\/](tsx|esbuild)[\\/]/;
const PLACE = /(?:^|\(|at (?:async )?)((?:file:\/\/|\/|[A-Za-z]:\\)[^\n]*?):(\d+):(\d+)(?=\)|:| \{|$)/;

/**
 * Node would show an uncaught error under a line of the loader or the engine, and above dozens of their frames. This
 * shows the application's line and the application's frames. `engineFolders` hold the copies of Firesteel.
 */
export function reportUncaughtErrors(engineFolders: readonly string[]): void {
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_FRAMES);
  process.on('uncaughtExceptionMonitor', (error: unknown) => {
    if (process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback())
      return;
    if (!(error instanceof Error)) return;
    // Only Node knows where the syntax error of a JavaScript file is.
    if (error instanceof SyntaxError && LOADER_FRAME.test(topFrame(error))) return;
    console.error(describeFailure(error, engineFolders));
    process.exit(ExitCode.failure);
  });
}

function describeFailure(error: Error, engineFolders: readonly string[]): string {
  const prefixes = engineFolders.flatMap((folder) => [folder, pathToFileURL(folder).href]);
  const isEngine = (line: string): boolean => prefixes.some((prefix) => line.includes(prefix));
  const lines = stacksOf(error).split('\n');
  // An error that the engine did not raise on purpose is a bug, and its frames belong in the report.
  const isDeliberate = error.name === 'SparkError' && !error.message.startsWith('[INTERNAL_ERROR]');
  const isBug = !isDeliberate && isEngine(topFrame(error));
  const isNoise = (line: string): boolean =>
    FRAME.test(line) && (LOADER_FRAME.test(line) || (!isBug && (isEngine(line) || !PLACE.test(line))));
  const shown = lines.filter((line) => !isNoise(line));
  const place = shown.find((line) => PLACE.test(line) && !isEngine(line) && !line.includes('node_modules'));
  return `${place ? excerptAt(place) : ''}${shown.join('\n')}`;
}

function topFrame({ stack = '' }: Error): string {
  return stack.split('\n').find((line) => FRAME.test(line)) ?? '';
}

/** `inspect` adds the causes, and fields such as `code`. A SparkError's message has all that its fields say. */
function stacksOf(error: Error): string {
  if (error.name !== 'SparkError') return inspect(error).replace(/^(\s+at .*?)( \{)$/gm, '$1\n{');
  const cause = error.cause instanceof Error ? `\nCaused by ${stacksOf(error.cause)}` : '';
  return `${error.stack}${cause}`;
}

function excerptAt(frame: string): string {
  const [, file, line, column] = PLACE.exec(frame)!;
  try {
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    const text = readFileSync(path, 'utf8').split(/\r?\n/)[Number(line) - 1];
    const indent = text.slice(0, Math.max(0, Number(column) - 1)).replace(/[^\t]/g, ' ');
    return `${path}:${line}\n${text}\n${indent}^\n\n`;
  } catch {
    // The frame is of generated code, or its file has changed since.
    return '';
  }
}
