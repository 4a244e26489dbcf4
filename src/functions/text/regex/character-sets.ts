// Cases are spelled out: JavaScript's `i` cannot be kept to a part of a pattern, or to ASCII as Java's is.
import { readNamedClass } from './named-classes.js';
import { hexEscape, type PatternReader } from './reader.js';

const LAST_CASED = 0x1e943;

/** The letters that are the same but for case. */
type CaseFamily = readonly number[];

const ASCII_FAMILIES: readonly CaseFamily[] = Array.from({ length: 26 }, (_, i) => [0x41 + i, 0x61 + i]);
let unicodeFamilies: readonly CaseFamily[] | undefined;

function findUnicodeFamilies(): CaseFamily[] {
  const families = new Map<string, number[]>();
  for (let code = 0; code <= LAST_CASED; code++) {
    const letter = String.fromCodePoint(code);
    if (!/\p{Changes_When_Casemapped}/u.test(letter)) continue;
    const upper = letter.toUpperCase();
    const [key] = (upper.length === letter.length ? upper : letter).toLowerCase();
    families.set(key, [...(families.get(key) ?? []), code]);
  }
  return [...families.values()];
}

function spell(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : hexEscape(code);
}

/** The characters outside a range that match one in it, under the flags that hold. */
function otherCases(from: number, to: number, reader: PatternReader): string {
  if (!reader.has('i')) return '';
  const families = reader.has('u') ? (unicodeFamilies ??= findUnicodeFamilies()) : ASCII_FAMILIES;
  const isIn = (code: number): boolean => code >= from && code <= to;
  const others = families.flatMap((family) =>
    family.some(isIn) ? family.filter((code) => !isIn(code)) : [],
  );
  return others.map(spell).join('');
}

export function literalCharacter(code: number, reader: PatternReader): string {
  const others = otherCases(code, code, reader);
  return others ? `[${spell(code)}${others}]` : spell(code);
}

/** A union of sets, each given as a pattern for one character. Plain brackets merge; the rest need a lookahead. */
function union(sets: readonly string[]): string {
  if (sets.length === 1) return sets[0];
  const isPlain = (set: string): boolean => /^\[(?!\^)/.test(set);
  const plain = sets.filter(isPlain).map((set) => set.slice(1, -1));
  const all = [`[${plain.join('')}]`, ...sets.filter((set) => !isPlain(set))];
  return all.length === 1 ? all[0] : `(?:(?=${all.join('|')})[^])`;
}

function complement(set: string): string {
  if (set.startsWith('[^')) return `[${set.slice(2)}`;
  return set.startsWith('[') ? `[^${set.slice(1)}` : `(?:(?!${set})[^])`;
}

function intersection(sets: readonly string[]): string {
  return sets.reduce((left, right) => `(?:(?=${left})${right})`);
}

function readCharacter(reader: PatternReader): number {
  return reader.skip('\\') ? reader.escapedCharacter() : reader.take().codePointAt(0)!;
}

function readMember(reader: PatternReader): string {
  if (reader.skip('[')) return reader.nested(() => readClass(reader));
  const isEscape = reader.skip('\\');
  const named = isEscape ? readNamedClass(reader) : undefined;
  if (named !== undefined) return `[${named}]`;
  const from = isEscape ? reader.escapedCharacter() : readCharacter(reader);
  const isRange = reader.peek() === '-' && reader.sees(/^-[^[\]]/) && reader.skip('-');
  const to = isRange ? readCharacter(reader) : from;
  if (!(to >= from)) throw reader.invalid('a range of characters ends before it starts');
  return `[${spell(from)}${isRange ? `-${spell(to)}` : ''}${otherCases(from, to, reader)}]`;
}

/** After `[`: a pattern for one character of the class, with its nested classes and `&&`. */
export function readClass(reader: PatternReader): string {
  const isNegated = reader.match(/^\^/) !== null;
  const operands: string[][] = [[]];
  // A `]` that stands first is a member.
  for (let isFirst = true; isFirst || !reader.skip(']'); isFirst = false) {
    if (reader.peek() === '') throw reader.invalid('a [ is never closed');
    if (reader.skip('&&')) operands.push([]);
    else operands[operands.length - 1].push(readMember(reader));
  }
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) throw reader.invalid('&& has no operands');
  return isNegated ? complement(intersection(sets)) : intersection(sets);
}
