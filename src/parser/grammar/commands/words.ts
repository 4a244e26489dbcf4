/**
 * Commands are read by plain functions, which Chevrotain never records: they may branch with `if`, and they add
 * nothing to the start-up of a program that only queries. Their words are matched by text and are no keywords.
 */
import { SparkError, unsupported } from '../../../common/errors.js';
import { didYouMean } from '../../../common/suggest.js';
import { nextTokenOrigin, position, since } from '../actions.js';
import { at, consume, isAt, peek } from '../steps.js';

/** In upper case; empty where no word stands. */
export function wordAt(offset = 1): string {
  return isAt(offset, 'Name') && !isAt(offset, 'QuotedName') ? peek(offset).image.toUpperCase() : '';
}

/** `phrase` is words with spaces between them. */
export function atWords(phrase: string, offset = 1): boolean {
  return phrase.split(' ').every((word, index) => wordAt(offset + index) === word);
}

/** Consumes the first of the phrases that comes next, if any does. */
export function acceptWords<const Phrase extends string>(...phrases: Phrase[]): Phrase | undefined {
  const found = phrases.find((phrase) => atWords(phrase));
  found?.split(' ').forEach(() => consume('Name'));
  return found;
}

export function hasWords(...phrases: string[]): boolean {
  return acceptWords(...phrases) !== undefined;
}

export function expectWords<const Phrase extends string>(...phrases: Phrase[]): Phrase {
  const found = acceptWords(...phrases);
  if (found) return found;
  throw unexpected(didYouMean(wordAt(), phrases) || ` Expected ${phrases.join(' or ')}.`);
}

/** For words that may be left out, which an error about what must follow them would not suggest. */
export function refuseMisspelling(...words: string[]): void {
  const advice = wordAt() === '' || words.includes(wordAt()) ? '' : didYouMean(wordAt(), words);
  if (advice) throw unexpected(advice);
}

export function unexpected(advice: string): SparkError {
  const place = at('EOF') ? 'the end of the text' : `\`${peek().image.slice(0, 40)}\``;
  return new SparkError('PARSE_SYNTAX_ERROR', `Syntax error at ${place}.${advice}`, {
    origin: nextTokenOrigin(),
  });
}

/** Stops at any of these phrases, which Spark has here and Firesteel lacks. */
export function refuseWords(command: string, ...phrases: string[]): void {
  const found = phrases.find((phrase) => atWords(phrase));
  if (found) throw unsupported(`${command} ${found}`, undefined, nextTokenOrigin());
}

export function atEnd(offset = 1): boolean {
  return isAt(offset, 'EOF') || isAt(offset, ';');
}

/** What `parse` gives, and the text that it reads. */
export function withText<Result>(parse: () => Result): [Result, string] {
  const first = position();
  const result = parse();
  const { text, start, end } = since(first);
  return [result, text.slice(start, end)];
}
