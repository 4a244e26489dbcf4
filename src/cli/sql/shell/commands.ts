/** The shell's own commands. */
import { didYouMean } from '../../../common/suggest.js';
import { UsageError } from '../../exit.js';
import { FORMATS, type Format } from '../formats/names.js';

/** How results are shown. A limit is Infinity when there is none. */
export interface View {
  format: Format;
  rows: number;
  width: number;
}

export const COMMANDS = ['rows', 'width', 'format', 'help', 'exit', 'quit'];

const HELP = `A statement runs when it ends with a semicolon and you press Enter.

  .rows N|all      show at most N rows of a result
  .width N|all     show at most N characters of a table's cell
  .format NAME     ${FORMATS.join(', ')}
  help             this text
  exit, quit       leave, as Ctrl-D does

  Tab              complete a keyword, function, table or column
  Up, Down         move among the lines, and then through the history
  Ctrl-R           recall an earlier statement that holds what you have typed
  Alt-Enter        start a new line without running anything
  Ctrl-C           cancel the query, or clear what you have typed

Try SHOW TABLES;  DESCRIBE name;  SELECT * FROM 'file.csv';  EXPLAIN query;`;

/** One more row than is shown must still be a LIMIT. */
const LIMIT = /^[1-9]\d{0,8}$/;

function limitOf(command: string, value: string): number {
  if (value === 'all') return Infinity;
  if (LIMIT.test(value)) return Number(value);
  throw new UsageError(`.${command} takes a number from 1 to 999999999, or all.`);
}

function formatOf(value: string): Format {
  const format = FORMATS.find((name) => name === value);
  if (format) return format;
  throw new UsageError(`.format takes one of ${FORMATS.join(', ')}.`);
}

/** Changes the view, or says something, or tells the shell to end. */
export function runCommand(line: string, view: View, say: (text: string) => void): 'exit' | undefined {
  const [name, ...words] = line
    .toLowerCase()
    .replace(/^[.\\]|--.*/g, '')
    .trim()
    .split(/\s+/);
  const value = words.join(' ');
  if (['exit', 'quit', 'q'].includes(name)) return 'exit';
  if (['help', 'h', '?'].includes(name)) say(HELP);
  else if (name !== 'rows' && name !== 'width' && name !== 'format') {
    const advice = didYouMean(name, COMMANDS);
    throw new UsageError(
      `The shell has no command ${line.split(/\s/)[0]}.${advice || ' Type help to see them.'}`,
    );
  } else if (value === '') say(view[name] === Infinity ? 'all' : String(view[name]));
  else if (name === 'format') view.format = formatOf(value);
  else view[name] = limitOf(name, value);
  return undefined;
}
