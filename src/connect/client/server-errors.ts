// Spark's exceptions as SparkErrors.
import { SparkError } from '../../common/errors.js';
import type { Origin } from '../../common/errors.js';
import type {
  FetchErrorDetailsResponse,
  FetchErrorDetailsResponse_Error as JvmException,
} from '../proto/base_pb.js';
import type { CallFailure } from './call-failure.js';

/** What follows the sentence in Spark's messages: the state, the place, a plan, the SQL text or a stack. */
const APPENDIX =
  /\s*SQLSTATE: \w{5}|; line \d+ pos \d+|\s*\(line \d+, pos \d+\)|\n== (SQL|DataFrame)|\n\tat /;
const SYNTAX_ERROR_PLACE = /\(line (\d+), pos (\d+)\)\s+== SQL ==\n/;

function sentenceOf(message: string): string {
  return message
    .split(APPENDIX, 1)[0]
    .replace(/^\s*\[[A-Z_][A-Z_\d.]*\]/, '')
    .trim();
}

/** The exception and its causes, outermost first. */
function chainOf(details: FetchErrorDetailsResponse | undefined): JvmException[] {
  const chain: JvmException[] = [];
  let next = details?.errors[details.rootErrorIdx ?? -1];
  for (; next && !chain.includes(next); next = details!.errors[next.causeIdx ?? -1]) chain.push(next);
  return chain;
}

/** Spark's parser counts code points. */
function offsetOf(text: string, codePoints: number): number {
  return [...text].slice(0, codePoints).join('').length;
}

/** A query context has only a fragment and its place, so the text is sought among those that were sent. */
function originInContext({ sparkThrowable }: JvmException, texts: readonly string[]): Origin | undefined {
  for (const { objectType, startIndex, stopIndex, fragment } of sparkThrowable?.queryContexts ?? []) {
    // With an object type, the place is in the definition of a view or function.
    if (objectType !== '' || fragment === '') continue;
    const text = texts.find((each) => each.slice(startIndex, stopIndex + 1) === fragment);
    if (text !== undefined)
      return { text, start: offsetOf(text, startIndex), end: offsetOf(text, stopIndex + 1) };
  }
  return undefined;
}

/** A syntax error has no query context. Its message has the place, and the text with a line of carets put in. */
function originInMessage(message: string, texts: readonly string[]): Origin | undefined {
  const place = SYNTAX_ERROR_PLACE.exec(message);
  if (!place) return undefined;
  const quotedLines = message.slice(place.index + place[0].length).split('\n');
  const line = Number(place[1]) - 1;
  const head = quotedLines.slice(0, line + 1).join('\n');
  const text = texts.find((each) => each.startsWith(head));
  if (text === undefined || quotedLines[line] === undefined) return undefined;
  const start = head.length - quotedLines[line].length + offsetOf(quotedLines[line], Number(place[2]));
  return { text, start, end: start + /^\w*/.exec(text.slice(start))![0].length };
}

function jvmError([exception, ...causes]: readonly JvmException[], hide: (text: string) => string): Error {
  const cause = causes.length > 0 ? { cause: jvmError(causes, hide) } : undefined;
  const error = new Error(hide(sentenceOf(exception.message)), cause);
  const frames = exception.stackTrace.map(
    ({ declaringClass, methodName, fileName = 'Unknown Source', lineNumber }) =>
      `\n    at ${declaringClass}.${methodName}(${fileName}:${lineNumber})`,
  );
  Object.defineProperty(error, 'name', { value: exception.errorTypeHierarchy[0] ?? 'Error' });
  error.stack = `${error.name}: ${error.message}${frames.join('')}`;
  return error;
}

/** `texts` are the SQL texts of the request, and `hide` takes the secrets out of a message. */
export function serverError(
  failure: CallFailure,
  details: FetchErrorDetailsResponse | undefined,
  texts: readonly string[],
  hide: (text: string) => string,
): SparkError {
  const chain = chainOf(details);
  // A failed job wraps the exception of its task in one that has no class.
  const exception = chain.find((each) => each.sparkThrowable?.errorClass) ?? chain.at(0);
  const errorClass = exception?.sparkThrowable?.errorClass ?? failure.errorClass ?? 'CONNECT.SERVER_ERROR';
  const message = exception?.message ?? failure.message;
  const sentence = sentenceOf(message) || `The server failed with ${failure.info?.reason ?? 'no message'}.`;
  // Such as "Encountered error while reading file", where only the root cause says what to mend.
  const root = sentenceOf(chain.at(-1)?.message ?? '');
  const reason = sentence.includes(root) ? sentence : `${sentence}\nCaused by: ${root}`;
  return new SparkError(errorClass, hide(reason), {
    origin: (exception && originInContext(exception, texts)) ?? originInMessage(message, texts),
    cause: chain.length > 0 ? jvmError(chain, hide) : undefined,
  });
}
