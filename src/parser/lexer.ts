import { createToken, type CustomPatternMatcherFunc, type IToken, Lexer, type TokenType } from 'chevrotain';
import { type Origin, SparkError } from '../common/errors.js';
import { isSecretAt } from '../common/redact.js';
import { errorInSecret } from './syntax-error.js';
import { endOf, type Kind, kindOf, KEYWORDS, SYMBOLS, withKind } from './tokens.js';

/**
 * The lexer tells only the shapes of text apart; `tokenize` then looks keywords and symbols up. Chevrotain
 * would otherwise analyse a pattern for each of them at start-up.
 */
function shape(name: string, pattern: RegExp | CustomPatternMatcherFunc, group?: string): TokenType {
  const match: CustomPatternMatcherFunc =
    pattern instanceof RegExp
      ? (text, offset) => {
          pattern.lastIndex = offset;
          return pattern.exec(text);
        }
      : pattern;
  return createToken({ name, pattern: match, line_breaks: false, ...(group && { group }) });
}

/** Comments nest, which no regular expression can follow. */
function matchBlockComment(text: string, offset: number): [string] | null {
  if (!text.startsWith('/*', offset) || text[offset + 2] === '+') return null;
  const delimiter = /\/\*(?!\+)|\*\//g;
  delimiter.lastIndex = offset;
  let depth = 0;
  for (let match; (match = delimiter.exec(text));) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return [text.slice(offset, delimiter.lastIndex)];
  }
  return null;
}

/** A loop, since a regular expression would run out of stack on a long string that is full of escapes. */
function matchQuoted(quotes: string, escape?: string): CustomPatternMatcherFunc {
  return (text, offset) => {
    const quote = text[offset];
    if (!quotes.includes(quote)) return null;
    for (let index = offset + 1; index < text.length; index++) {
      if (text[index] === escape) index++;
      else if (text[index] === quote && text[++index] !== quote) return [text.slice(offset, index)];
    }
    return null;
  };
}

const lexer = new Lexer(
  [
    shape('Space', /\s+|--(?:\\\n|[^\r\n])*/y, Lexer.SKIPPED),
    shape('Comment', matchBlockComment, Lexer.SKIPPED),
    shape('RawString', /r(?:'[^']*'|"[^"]*")/iy),
    shape('Number', /(?:\d+[lsy]|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?)(?!\w)/iy),
    shape('Word', /[\w\p{L}]+/uy),
    shape('String', matchQuoted(`'"`, '\\')),
    shape('QuotedName', matchQuoted('`')),
    shape('UnclosedComment', /\/\*(?!\+)[^]*/y),
    shape('UnclosedQuote', /['"`][^]*/y),
    shape('Symbol', new RegExp(SYMBOLS.map((symbol) => symbol.replace(/./g, '\\$&')).join('|'), 'y')),
    shape('Stray', /[^]/uy),
  ],
  { positionTracking: 'onlyOffset', safeMode: true, skipValidations: true },
);

const keywords = new Map<string, Kind>(KEYWORDS.map((keyword) => [keyword, keyword]));

export function tokenize(text: string): IToken[] {
  const tokens = lexer.tokenize(text).tokens.map((token) => withKind(token, classify(token, text)));
  return splitTypeClosers(tokens);
}

/** A stretch of text: `end` is one past its last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Lexeme extends Span {
  /** Such as `Word`, `String` or `UnclosedQuote`. */
  readonly shape: string;
  readonly image: string;
}

/** The tokens of a text that need not be valid or finished. It never throws. */
export function scan(text: string): Lexeme[] {
  return lexer.tokenize(text).tokens.map((token) => ({
    shape: token.tokenType.name,
    image: token.image,
    start: token.startOffset,
    end: endOf(token),
  }));
}

/** Where the statements of a script lie, and whether a semicolon closes each. It never throws. */
export function statementSpans(text: string): (Span & { readonly isClosed: boolean })[] {
  const spans: { start: number; end: number; isClosed: boolean }[] = [];
  for (const token of lexer.tokenize(text).tokens) {
    const last = spans.at(-1);
    if (token.image === ';') {
      if (last) last.isClosed = true;
    } else if (last && !last.isClosed) last.end = endOf(token);
    else spans.push({ start: token.startOffset, end: endOf(token), isClosed: false });
  }
  return spans;
}

/** The statements of a script, without their semicolons or the comments between them. It never throws. */
export function splitStatements(text: string): string[] {
  return statementSpans(text).map(({ start, end }) => text.slice(start, end));
}

function classify(token: IToken, text: string): Kind {
  const { image } = token;
  const origin: Origin = { text, start: token.startOffset, end: endOf(token) };
  switch (token.tokenType.name) {
    case 'Word':
      if (/^\w+$/.test(image)) return keywords.get(image.toUpperCase()) ?? 'Word';
      if (isSecretAt(origin)) throw errorInSecret(origin);
      throw new SparkError(
        'INVALID_IDENTIFIER',
        `A name with letters outside ASCII needs backquotes. Write \`${image}\`.`,
        { origin },
      );
    case 'Symbol':
      return image as Kind;
    case 'RawString':
      return 'String';
    case 'UnclosedComment':
      throw new SparkError('UNCLOSED_BRACKETED_COMMENT', 'This comment never ends. Close it with */.', {
        origin,
      });
    case 'UnclosedQuote':
      throw new SparkError('PARSE_SYNTAX_ERROR', `This quote never ends. Close it with ${image[0]}.`, {
        origin,
      });
    case 'Stray':
      if (isSecretAt(origin)) throw errorInSecret(origin);
      throw new SparkError('PARSE_SYNTAX_ERROR', `The character \`${image}\` has no meaning here.`, {
        origin,
      });
    default:
      return kindOf(token);
  }
}

/** In `array<array<int>>` the last two characters close two types; anywhere else they are a shift. */
function splitTypeClosers(tokens: IToken[]): IToken[] {
  if (!tokens.some(({ image }) => image.startsWith('>>'))) return tokens;
  let openTypes = 0;
  return tokens.flatMap((token, index) => {
    const kind = kindOf(token);
    if (kind === '<' && index > 0 && ['ARRAY', 'MAP', 'STRUCT'].includes(kindOf(tokens[index - 1]))) {
      openTypes++;
    }
    if (openTypes === 0 || !/^>+$/.test(kind)) return token;
    openTypes = Math.max(0, openTypes - kind.length);
    return [...kind].map((image, step) =>
      withKind({ ...token, image, startOffset: token.startOffset + step }, '>'),
    );
  });
}
