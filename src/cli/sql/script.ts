/** SQL text from an argument, a file or standard input. */
import { readFileSync } from 'node:fs';
import { SparkError } from '../../common/errors.js';
import { maskSecrets } from '../../common/redact.js';
import { encodingOf, isGzip, textDecoder } from '../../common/text-encoding.js';
import type { Span } from '../../parser/lexer.js';
import { fileProblem, UsageError } from '../exit.js';

export interface Script {
  readonly text: string;
  readonly file?: string;
}

export function readScript(file: string): Script {
  try {
    return { text: decodeScript(readFileSync(file)), file };
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${fileProblem(error)}.`);
  }
}

export async function readStandardInput(): Promise<Script> {
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
    return { text: decodeScript(Buffer.concat(chunks)) };
  } catch (error) {
    throw new UsageError(`Cannot read standard input: ${fileProblem(error)}.`);
  }
}

/** Line ends become LF, so that a string of several lines means the same wherever the file was saved. */
export function decodeScript(bytes: Uint8Array): string {
  if (isGzip(bytes)) throw new Error('it is compressed. Decompress it first');
  const encoding = encodingOf(bytes, undefined);
  const decode = textDecoder(encoding);
  try {
    // Files that were joined have a byte-order mark each, and DOS ends a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    return (decode(bytes) + decode()).replace(/^\ufeff|\x1a$(?![^])/gm, '').replace(/\r\n?/g, '\n');
  } catch (cause) {
    const lenient = Buffer.from(bytes).toString();
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split(/\r\n?|\n/).length;
    const place = encoding === 'utf-8' ? `line ${line}` : 'it';
    throw new Error(`${place} is not valid ${encoding.toUpperCase()}. Save it as UTF-8`, { cause });
  }
}

/**
 * Counts an error's line and column from the start of the script, not of its statement. In a file the message starts
 * with `file:line:column`, which is the statement's start if the error has no place of its own.
 */
export function inScript(error: unknown, { text, file }: Script, statement: Span): unknown {
  if (!(error instanceof SparkError)) return error;
  const isHere = error.origin?.text === maskSecrets(text.slice(statement.start, statement.end));
  const start = statement.start + (isHere ? error.origin.start : 0);
  const origin = isHere ? { text, start, end: statement.start + error.origin.end } : error.origin;
  const placed = new SparkError(error.errorClass, error.reason, { origin, cause: error.cause });
  const lines = text.slice(0, start).split('\n');
  if (file !== undefined)
    placed.message = `${file}:${lines.length}:${lines[lines.length - 1].length + 1}: ${placed.message}`;
  return placed;
}
