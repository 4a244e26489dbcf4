import { inspect } from 'node:util';
import { SparkError } from '../../common/errors.js';
import { ENTRY_PREFIX, Interrupted } from './evaluator.js';

const FRAME = /^\s+at /;
const ENTRY_FRAME = new RegExp(`[ (]${ENTRY_PREFIX}\\d+:\\d+:\\d+\\)?$`);
/** Such a frame is of an entry's top level, or of a function there that has no name. */
const BARE_ENTRY_FRAME = new RegExp(`^\\s+at (async )?${ENTRY_PREFIX}\\d+:`);

const OWN_FOLDER = new URL('.', import.meta.url).href;

const isForeign = (frame: string): boolean =>
  /[ (]node:|[\\/]node_modules[\\/]/.test(frame) || frame.includes(OWN_FOLDER);

/** The frames from where the error arose to the outermost function of the user's. Below that is only the shell. */
function usersFrames(stack: string): string[] {
  const frames = stack.split('\n').filter((line) => FRAME.test(line));
  const own = frames.slice(0, frames.findLastIndex((frame) => ENTRY_FRAME.test(frame)) + 1);
  const shown = own.filter((frame) => !BARE_ENTRY_FRAME.test(frame) && !isForeign(frame));
  // An entry is rewritten before it runs, which keeps its lines but not its columns.
  return shown.map((frame) => (ENTRY_FRAME.test(frame) ? frame.replace(/:\d+\)$/, ')') : frame));
}

/** What the shell prints of something thrown. The whole of it is in `_error`. */
export function errorText(error: unknown): string {
  if (error instanceof SparkError || error instanceof Interrupted) return error.message;
  if (!(error instanceof Error)) return `Uncaught ${inspect(error)}`;
  return [`${error.name}: ${error.message}`, ...usersFrames(error.stack ?? '')].join('\n');
}
