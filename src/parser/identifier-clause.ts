import type { IToken } from 'chevrotain';
import { type Origin, SparkError } from '../common/errors.js';
import { unboundMarker } from './markers.js';
import type { Input } from './recognizer.js';
import { decodeString } from './string-text.js';
import { endOf, type Kind, kindOf, withKind } from './tokens.js';

/**
 * Replaces each `IDENTIFIER('a.b')` by the tokens of the name that it spells, so that it serves wherever a name
 * does. The parts become quoted names, and so the text can never be read as any other SQL.
 */
export function expandIdentifierClauses(input: Input): IToken[] {
  const { text, tokens } = input;
  const expanded: IToken[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const isClause = kindOf(token) === 'IDENTIFIER' && tokens[index + 1]?.image === '(';
    const content = isClause ? constantText(input, index + 2) : undefined;
    if (!content) {
      expanded.push(token);
      continue;
    }
    index = content.closer;
    const origin = { text, start: token.startOffset, end: endOf(tokens[index]) };
    const made = (kind: Kind, image: string): IToken => ({
      ...withKind(token, kind),
      image,
      endOffset: origin.end - 1,
    });
    quotedParts(content.value, origin).forEach((part, place) => {
      if (place > 0) expanded.push(made('.', '.'));
      expanded.push(made('QuotedName', part));
    });
  }
  return expanded;
}

/** Reads strings and parameters, side by side or joined by `||`, up to a `)`. */
function constantText(input: Input, first: number): { value: string; closer: number } | undefined {
  const { text, tokens, bindings } = input;
  let value = '';
  let isComplete = false;
  for (let index = first; index < tokens.length; index++) {
    const token = tokens[index];
    const kind = kindOf(token);
    if (kind === ')' && isComplete) return { value, closer: index };
    if (kind === 'String') {
      value += decodeString(token.image);
    } else if (kind === '?' || (kind === ':' && ++index < tokens.length)) {
      const origin = { text, start: token.startOffset, end: endOf(tokens[index]) };
      const parameter = bindings.get(token.startOffset);
      if (!parameter) throw unboundMarker(origin);
      const given = 'expression' in parameter ? parameter.expression : undefined;
      if (given?.kind !== 'Literal' || typeof given.value !== 'string') {
        throw new SparkError('NOT_A_CONSTANT_STRING.WRONG_TYPE', 'IDENTIFIER takes a string.', { origin });
      }
      value += given.value;
    } else if (kind !== '||' || !isComplete) {
      return undefined;
    }
    isComplete = kind !== '||';
  }
  return undefined;
}

function quotedParts(name: string, origin: Origin): string[] {
  const part = /\s*(?:(\w+)|((?:`[^`]*`)+))\s*(\.|$)/y;
  const parts: string[] = [];
  for (let match; (match = part.exec(name));) {
    const [, plain, quoted, dot] = match;
    parts.push(quoted ?? `\`${plain}\``);
    if (!dot) return parts;
  }
  const reason = `IDENTIFIER takes a name, and '${name}' is none. Put unusual parts of it in backquotes.`;
  throw new SparkError(name.trim() ? 'PARSE_SYNTAX_ERROR' : 'PARSE_EMPTY_STATEMENT', reason, { origin });
}
