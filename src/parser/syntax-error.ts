import type { IToken } from 'chevrotain';
import { distance } from 'fastest-levenshtein';
import { SparkError, type Origin } from '../common/errors.js';
import { isSecretAt } from '../common/redact.js';
import { didYouMean } from '../common/suggest.js';
import { type Failure, type Input, recognize, type Rule } from './recognizer.js';
import { endOf, type Keyword, KEYWORDS, kindOf, withKind } from './tokens.js';

const LONGEST_QUOTE = 40;

export function syntaxError(start: Rule<unknown>, input: Input, { token, expected }: Failure): SparkError {
  const { text, tokens } = input;
  const failedAt = indexIn(tokens, token);
  const error = (at: IToken, advice: string): SparkError => {
    const length = text.trimEnd().length;
    const atEnd = kindOf(at) === 'EOF';
    const origin = { text, start: atEnd ? length : at.startOffset, end: atEnd ? length : endOf(at) };
    if (isSecretAt(origin)) return errorInSecret(origin);
    const place = atEnd ? 'the end of the text' : quote(at.image);
    return new SparkError('PARSE_SYNTAX_ERROR', `Syntax error at ${place}.${advice}`, { origin });
  };

  if (kindOf(token) === '.' && text[token.startOffset] !== '.') {
    const origin = { text, start: token.startOffset, end: endOf(token) };
    const reason = 'The name here has only one part. Remove the dots, or put the name in backquotes.';
    return new SparkError('IDENTIFIER_TOO_MANY_NAME_PARTS', reason, { origin });
  }

  // A misspelt keyword often passes for an alias, so that the parser stumbles only on the token after it.
  for (const index of [failedAt, failedAt - 1].filter((index) => index >= 0 && index < tokens.length)) {
    const suspect = tokens[index];
    const keyword = keywordsLike(suspect.image).find(
      (keyword) =>
        reach(start, { ...input, tokens: tokens.with(index, withKind(suspect, keyword)) }) > failedAt + 1,
    );
    if (keyword) return error(suspect, didYouMean(suspect.image, [keyword]));
  }
  if (expected) return error(token, ` Expected ${expected}.`);
  const follows = failedAt > 0 && kindOf(tokens[failedAt - 1]) === ';';
  return error(token, follows ? ' Run one statement at a time.' : '');
}

/** It quotes nothing and suggests nothing, as either would give away a part of the secret. */
export function errorInSecret(origin: Origin): SparkError {
  const reason = 'Syntax error at a secret. It goes in quotes, with a backslash before any quote in it.';
  return new SparkError('PARSE_SYNTAX_ERROR', reason, { origin });
}

function indexIn(tokens: readonly IToken[], token: IToken): number {
  return kindOf(token) === 'EOF' ? tokens.length : tokens.indexOf(token);
}

/** The index of the token at which parsing stops. */
function reach(start: Rule<unknown>, input: Input): number {
  try {
    const outcome = recognize(start, input);
    return 'value' in outcome ? Infinity : indexIn(input.tokens, outcome.token);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    const end = error.origin?.end ?? 0;
    return input.tokens.filter((token) => token.startOffset < end).length;
  }
}

/** Nearest first. Any short word is a few edits from some keyword, so those must match more closely. */
function keywordsLike(image: string): Keyword[] {
  const word = image.toUpperCase();
  if (!/^\w{2,20}$/.test(word)) return [];
  const letters = (text: string): string => [...text].sort().join('');
  const allowed = word.length > 4 ? 2 : word.length > 2 ? 1 : 0;
  return KEYWORDS.map((keyword) => ({ keyword, edits: distance(word, keyword) }))
    .filter(({ keyword, edits }) => edits <= allowed || (edits === 2 && letters(word) === letters(keyword)))
    .sort((a, b) => a.edits - b.edits)
    .map(({ keyword }) => keyword);
}

function quote(image: string): string {
  const [line] = image.slice(0, LONGEST_QUOTE).split(/[\r\n]/);
  const shown = line === image ? image : `${line}...`;
  return /^['"`]/.test(image) ? shown : `\`${shown}\``;
}
