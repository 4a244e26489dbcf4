// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, Operand, Textual, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, leading, named, type Numeric } from '../arguments.js';

/**
 * Removes spaces, or the given characters, from both ends of a string. A string for `characters` is that text,
 * not the name of a column.
 *
 * In SQL, `trim('  a b ')` gives `a b`.
 */
export function trim<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  characters?: B,
): Mapped<string, A | Operand<B>> {
  return invoke('trim', [...leading(ifGiven(characters, constant)), named(column)]);
}

/**
 * Removes spaces, or the given characters, from the start of a string. A string for `characters` is that text,
 * not the name of a column.
 *
 * In SQL, `ltrim('  a')` gives `a`.
 */
export function ltrim<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  characters?: B,
): Mapped<string, A | Operand<B>> {
  return invoke('ltrim', [...leading(ifGiven(characters, constant)), named(column)]);
}

/**
 * Removes spaces, or the given characters, from the end of a string. A string for `characters` is that text, not
 * the name of a column.
 *
 * In SQL, `rtrim('a  ')` gives `a`.
 */
export function rtrim<A extends ColumnOrName, B extends Column | string = never>(
  column: A,
  characters?: B,
): Mapped<string, A | Operand<B>> {
  return invoke('rtrim', [...leading(ifGiven(characters, constant)), named(column)]);
}

/**
 * Removes spaces, or the characters given second, from both ends of a string.
 *
 * In SQL, `btrim('=-a-b-', '-=')` gives `a-b`.
 */
export function btrim<A extends ColumnOrName, B extends ColumnOrName = never>(
  column: A,
  characters?: B,
): Mapped<string, A | B> {
  return invoke('btrim', [named(column), ifGiven(characters, named)]);
}

/**
 * The first `n` characters of a string, or bytes of a binary.
 *
 * In SQL, `left('tinderbox', 3)` gives `tin`.
 */
export function left<A extends ColumnOrName, B extends Numeric>(
  column: A,
  n: B,
): Mapped<Textual<ValueOf<A>>, A | B> {
  return invoke('left', [named(column), named(n)]);
}

/**
 * The last `n` characters of a string.
 *
 * In SQL, `right('tinderbox', 3)` gives `box`.
 */
export function right<A extends ColumnOrName, B extends Numeric>(
  column: A,
  n: B,
): Mapped<Textual<ValueOf<A>>, A | B> {
  return invoke('right', [named(column), named(n)]);
}

/**
 * The part from a position, counted from 1 or, if negative, from the end; at most `length` long.
 *
 * In SQL, `substring('tinderbox', 1, 6)` gives `tinder`.
 */
export function substring<A extends ColumnOrName, B extends Numeric, C extends Numeric>(
  column: A,
  position: B,
  length: C,
): Mapped<Textual<ValueOf<A>>, A | B | C> {
  return invoke('substring', [named(column), named(position), named(length)]);
}

/**
 * The part from a position, counted from 1 or, if negative, from the end; at most `length` long.
 *
 * In SQL, `substr('tinderbox', -3)` gives `box`.
 */
export function substr<A extends ColumnOrName, B extends Numeric, C extends Numeric = never>(
  column: A,
  position: B,
  length?: C,
): Mapped<Textual<ValueOf<A>>, A | B | C> {
  return invoke('substr', [named(column), named(position), ifGiven(length, named)]);
}

/**
 * What stands before the `n`th delimiter or, if `n` is negative, after the `n`th from the end. A string for
 * `delimiter` is that text, not the name of a column.
 *
 * In SQL, `substring_index('a/b/c', '/', 2)` gives `a/b`.
 */
export function substring_index<
  A extends ColumnOrName,
  B extends Column | string,
  C extends Column | number | bigint,
>(column: A, delimiter: B, count: C): Mapped<string, A | Operand<B> | C> {
  return invoke('substring_index', [named(column), constant(delimiter), constant(count)]);
}

/**
 * Joins `n` copies of a string.
 *
 * In SQL, `repeat('ab', 2)` gives `abab`.
 */
export function repeat<A extends ColumnOrName, B extends Numeric>(column: A, n: B): Mapped<string, A | B> {
  return invoke('repeat', [named(column), named(n)]);
}

/**
 * A string of `n` spaces.
 *
 * In SQL, `'a' || space(2) || 'b'` gives `a  b`.
 */
export function space<A extends Numeric>(n: A): Mapped<string, A> {
  return invoke('space', [named(n)]);
}

/**
 * Cuts a string or binary to a length, or fills it up at the start: by default with spaces, or zero bytes. A
 * string for `pad` is that text, not the name of a column.
 *
 * In SQL, `lpad('7', 3, '0')` gives `007`.
 */
export function lpad<
  A extends ColumnOrName,
  B extends Column | number | bigint,
  C extends Column | string | Uint8Array,
>(column: A, length: B, pad: C): Mapped<Textual<ValueOf<A>>, A | B | Operand<C>> {
  return invoke('lpad', [named(column), constant(length), constant(pad)]);
}

/**
 * Cuts a string or binary to a length, or fills it up at the end: by default with spaces, or zero bytes. A
 * string for `pad` is that text, not the name of a column.
 *
 * In SQL, `rpad('go', 5, '.!')` gives `go.!.`.
 */
export function rpad<
  A extends ColumnOrName,
  B extends Column | number | bigint,
  C extends Column | string | Uint8Array,
>(column: A, length: B, pad: C): Mapped<Textual<ValueOf<A>>, A | B | Operand<C>> {
  return invoke('rpad', [named(column), constant(length), constant(pad)]);
}

/**
 * Puts the second string or binary in place of a part of the first, by default one as long as itself. `length`
 * is `-1` unless given.
 *
 * In SQL, `overlay('firewood' PLACING 'steel' FROM 5)` gives `firesteel`.
 */
export function overlay<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends Numeric,
  D extends Numeric = never,
>(column: A, replacement: B, position: C, length?: D): Mapped<Textual<ValueOf<A>>, A | B | C | D> {
  return invoke('overlay', [
    named(column),
    named(replacement),
    named(position),
    ifGiven(length, named) ?? constant(-1),
  ]);
}

/**
 * Replaces every occurrence of the second string by the third, or removes it.
 *
 * In SQL, `replace('1,200,000', ',')` gives `1200000`.
 */
export function replace<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  column: A,
  search: B,
  replacement?: C,
): Mapped<string, A | B | C> {
  return invoke('replace', [named(column), named(search), ifGiven(replacement, named)]);
}

/**
 * Replaces each character of the second string by the one at its place in the third, or removes it. A string for
 * `from` and `to` is that text, not the name of a column.
 *
 * In SQL, `translate('(1.5)', '.()', ',')` gives `1,5`.
 */
export function translate<A extends ColumnOrName, B extends Column | string, C extends Column | string>(
  column: A,
  from: B,
  to: C,
): Mapped<string, A | Operand<B> | Operand<C>> {
  return invoke('translate', [named(column), constant(from), constant(to)]);
}

/**
 * Joins strings, and the elements of arrays of strings, with the first between them. It skips NULLs. A string
 * for `separator` is that text, not the name of a column.
 *
 * In SQL, `concat_ws('-', 'a', NULL, array('b', 'c'))` gives `a-b-c`.
 */
export function concat_ws<
  A extends Column | string,
  const B extends readonly (ColumnOrName | readonly ColumnOrName[])[],
>(separator: A, ...columns: B): Mapped<string, Operand<A> | B> {
  return invoke('concat_ws', [constant(separator), ...columns.flat().map(named)]);
}

/**
 * The `n`th of the strings or binaries after `n`. If there is none: an error, or NULL with ANSI mode off.
 *
 * In SQL, `elt(2, 'ash', 'oak', 'yew')` gives `oak`.
 */
export function elt<A extends Numeric, const B extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  n: A,
  ...columns: B
): Computed<unknown, A | B> {
  return invoke('elt', [named(n), ...columns.flat().map(named)]);
}

/**
 * Hides capitals, small letters, digits and other characters behind X, x, n and itself; NULL keeps a kind.
 * `upper` is `'X'` unless given. `lower` is `'x'` unless given. `digit` is `'n'` unless given. `other` is `null`
 * unless given.
 *
 * In SQL, `mask('Flat 4b')` gives `Xxxx nx`.
 */
export function mask<
  A extends ColumnOrName,
  B extends ColumnOrName = never,
  C extends ColumnOrName = never,
  D extends ColumnOrName = never,
  E extends ColumnOrName = never,
>(column: A, upper?: B, lower?: C, digit?: D, other?: E): Mapped<string, A | B | C | D | E> {
  return invoke('mask', [
    named(column),
    ifGiven(upper, named) ?? constant('X'),
    ifGiven(lower, named) ?? constant('x'),
    ifGiven(digit, named) ?? constant('n'),
    ifGiven(other, named) ?? constant(null),
  ]);
}

/**
 * The words of each sentence of a text, in a language and country that may be given. `language` is `''` unless
 * given. `country` is `''` unless given.
 *
 * In SQL, `sentences('Strike it. It sparks!')` gives `[["Strike","it"],["It","sparks"]]`.
 */
export function sentences<
  A extends ColumnOrName,
  B extends ColumnOrName = never,
  C extends ColumnOrName = never,
>(column: A, language?: B, country?: C): Computed<unknown, A | B | C> {
  return invoke('sentences', [
    named(column),
    ifGiven(language, named) ?? constant(''),
    ifGiven(country, named) ?? constant(''),
  ]);
}
