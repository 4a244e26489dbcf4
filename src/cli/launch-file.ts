import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { PropertyNode } from 'properties-file/parser';
import { warn } from '../common/warn.js';
import { fileProblem, UsageError } from './exit.js';

export interface FileSetting {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

const DEFAULTS_FILE = 'spark-defaults.conf';
/** Stands in for a malformed `\u`, at which the parser would stop without naming the line. No text has it. */
const BAD_ESCAPE = '\uFFFF';

/** As in Spark, SPARK_CONF_DIR hides every other place, even when it has no such file. */
export function findDefaultsFile(): string | undefined {
  const { SPARK_CONF_DIR, SPARK_HOME, XDG_CONFIG_HOME } = process.env;
  const folders = SPARK_CONF_DIR
    ? [SPARK_CONF_DIR]
    : [
        ...(SPARK_HOME ? [join(SPARK_HOME, 'conf')] : []),
        join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'firesteel'),
      ];
  return folders.map((folder) => join(folder, DEFAULTS_FILE)).find((path) => existsSync(path));
}

/** Java's properties syntax, with the values trimmed as Spark trims them. */
export function readPropertiesFile(path: string): FileSetting[] {
  const text = readText(path).replace(/\\\\|(\\u(?![\da-fA-F]{4}))/g, (pair, bad) =>
    bad ? BAD_ESCAPE : pair,
  );
  // Most runs have no file, and are spared loading the parser.
  const { Properties } = createRequire(import.meta.url)(
    'properties-file/parser',
  ) as typeof import('properties-file/parser');
  return new Properties(text).getProperties().map((property) => {
    const { key, value, escapedValue, startingLineNumber: line } = property;
    const fault = faultOf(property);
    if (fault) throw new UsageError(`${path}, line ${line}: ${fault}`);
    if (/^[a-z]:\\[^\\]/i.test(escapedValue)) {
      warn(`${path}, line ${line}: A backslash starts an escape. Write the path with / or with \\\\.`);
    }
    return { key, value: value.replace(/^[^\S\r\n]+|[^\S\r\n]+$/g, ''), line };
  });
}

function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const mark = bytes.toString('hex', 0, 2);
    return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(
      bytes,
    );
  } catch (error) {
    throw new UsageError(`Cannot read the settings in ${path}: ${fileProblem(error)}.`);
  }
}

/** The line itself is not quoted, since it may hold a password. */
function faultOf({ key, escapedKey, escapedValue }: PropertyNode): string | undefined {
  const text = `${escapedKey} ${escapedValue}`;
  if (/[\uFFFD\0]/.test(text)) return 'This is not UTF-8 text. Save the file as UTF-8.';
  if (text.includes(BAD_ESCAPE)) {
    return 'Four hexadecimal digits must follow \\u. Write a backslash as \\\\.';
  }
  if (key === '') return 'The value has no key. Write key=value.';
  if (/^spark\.\S*\s/.test(key))
    return 'The key has a special space in it. Separate key and value with = or a plain space.';
  return undefined;
}
