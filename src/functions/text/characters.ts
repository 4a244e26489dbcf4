// Characters (code points) in UTF-8 bytes.
import { constants } from 'node:buffer';
import { SparkError } from '../../common/errors.js';
import type { DataType } from '../../types/data-type.js';

function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function countCharacters(data: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) count += continuesCharacter(data[i]) ? 0 : 1;
  return count;
}

/** Where the text goes on after `count` characters, or `end` if it has fewer. */
export function skipCharacters(data: Uint8Array, start: number, end: number, count: number): number {
  // No character is shorter than a byte.
  if (count >= end - start) return end;
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    do at++;
    while (at < end && continuesCharacter(data[at]));
  }
  return at;
}

/** Where the last character starts. The text is not empty. */
export function lastCharacter(data: Uint8Array, start: number, end: number): number {
  let at = end - 1;
  while (at > start && continuesCharacter(data[at])) at--;
  return at;
}

/** What a length or a position counts: the characters of a string, and the bytes of a binary. */
export interface Units {
  readonly count: typeof countCharacters;
  readonly skip: typeof skipCharacters;
}

const CHARACTERS: Units = { count: countCharacters, skip: skipCharacters };
const BYTES: Units = {
  count: (_, start, end) => end - start,
  skip: (_, start, end, count) => Math.min(start + count, end),
};

export function unitsOf({ kind }: DataType): Units {
  return kind === 'binary' ? BYTES : CHARACTERS;
}

/** Raises an error rather than let `name` make a string or binary that is too long for Node.js. */
export function checkLength(name: string, length: number): void {
  if (length <= constants.MAX_STRING_LENGTH) return;
  const reason = `\`${name}\` would make ${length} characters, more than the ${constants.MAX_STRING_LENGTH} that a string holds. Ask for fewer.`;
  throw new SparkError('EXCEED_LIMIT_LENGTH', reason);
}

/** Indexed by code point. Most strings are that already. */
export function charactersOf(text: string): string | string[] {
  return /[\ud800-\udfff]/.test(text) ? [...text] : text;
}

export function between(characters: string | string[], start: number, end?: number): string {
  return typeof characters === 'string'
    ? characters.slice(start, end)
    : characters.slice(start, end).join('');
}
