// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, Operand } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * Whether a string or binary has another in it.
 *
 * In SQL, `contains('flint', 'lin')` gives `true`.
 */
export function contains<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  part: B,
): Mapped<boolean, A | B> {
  return invoke('contains', [named(column), named(part)]);
}

/**
 * Whether a string or binary begins with another.
 *
 * In SQL, `startswith('flint', 'fl')` gives `true`.
 */
export function startswith<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  prefix: B,
): Mapped<boolean, A | B> {
  return invoke('startswith', [named(column), named(prefix)]);
}

/**
 * Whether a string or binary ends with another.
 *
 * In SQL, `endswith('flint', 'fl')` gives `false`.
 */
export function endswith<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  suffix: B,
): Mapped<boolean, A | B> {
  return invoke('endswith', [named(column), named(suffix)]);
}

/**
 * Whether a string fits a pattern in which `%` is any text and `_` any one character.
 *
 * In SQL, `'firesteel' LIKE 'f_re%'` gives `true`.
 */
export function like<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  column: A,
  pattern: B,
  escape?: C,
): Mapped<boolean, A | B | C> {
  return invoke('like', [named(column), named(pattern), ifGiven(escape, named)]);
}

/**
 * LIKE without regard to case.
 *
 * In SQL, `'Firesteel' ILIKE '%STEEL'` gives `true`.
 */
export function ilike<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  column: A,
  pattern: B,
  escape?: C,
): Mapped<boolean, A | B | C> {
  return invoke('ilike', [named(column), named(pattern), ifGiven(escape, named)]);
}

/**
 * Whether a regular expression, in Java's syntax, matches anywhere in a string.
 *
 * In SQL, `'Flint' RLIKE '(?i)^fl'` gives `true`.
 */
export function rlike<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  pattern: B,
): Mapped<boolean, A | B> {
  return invoke('rlike', [named(column), named(pattern)]);
}

/**
 * Whether a regular expression, in Java's syntax, matches anywhere in a string.
 *
 * In SQL, `'Flint' RLIKE '(?i)^fl'` gives `true`.
 */
export function regexp<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  pattern: B,
): Mapped<boolean, A | B> {
  return invoke('regexp', [named(column), named(pattern)]);
}

/**
 * Whether a regular expression, in Java's syntax, matches anywhere in a string.
 *
 * In SQL, `regexp_like('a1', r'\d{2}')` gives `false`.
 */
export function regexp_like<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  pattern: B,
): Mapped<boolean, A | B> {
  return invoke('regexp_like', [named(column), named(pattern)]);
}

/**
 * How many times a regular expression matches in a string.
 *
 * In SQL, `regexp_count('banana', 'an')` gives `2`.
 */
export function regexp_count<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  pattern: B,
): Mapped<number, A | B> {
  return invoke('regexp_count', [named(column), named(pattern)]);
}

/**
 * The position, from 1, of the first match; 0 if there is none. As in Spark, a third argument has no effect.
 *
 * In SQL, `regexp_instr('room 101b', '[0-9]+')` gives `6`.
 */
export function regexp_instr<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends Column | number | bigint = never,
>(column: A, pattern: B, group?: C): Mapped<number, A | B | C> {
  return invoke('regexp_instr', [named(column), named(pattern), ifGiven(group, constant)]);
}

/**
 * The first match of a regular expression; NULL if there is none, or it is empty.
 *
 * In SQL, `regexp_substr('room 101b', '[0-9]+')` gives `101`.
 */
export function regexp_substr<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  pattern: B,
): Computed<string | null, A | B> {
  return invoke('regexp_substr', [named(column), named(pattern)]);
}

/**
 * What a group, by default the first, captures in the first match; empty if there is none. A string for
 * `pattern` is that text, not the name of a column.
 *
 * In SQL, `regexp_extract('w=12 h=30', r'h=(\d+)')` gives `30`.
 */
export function regexp_extract<
  A extends ColumnOrName,
  B extends Column | string,
  C extends Column | number | bigint,
>(column: A, pattern: B, group: C): Mapped<string, A | Operand<B> | C> {
  return invoke('regexp_extract', [named(column), constant(pattern), constant(group)]);
}

/**
 * What a group, by default the first, captures in each match.
 *
 * In SQL, `regexp_extract_all('w=12 h=30', r'(\w)=(\d+)', 2)` gives `["12","30"]`.
 */
export function regexp_extract_all<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends Column | number | bigint = never,
>(column: A, pattern: B, group?: C): Mapped<string[], A | B | C> {
  return invoke('regexp_extract_all', [named(column), named(pattern), ifGiven(group, constant)]);
}

/**
 * Replaces every match, from a position on. In the replacement, `$1` and `${name}` are groups. A string for
 * `pattern` and `replacement` is that text, not the name of a column.
 *
 * In SQL, `regexp_replace('Doe, Jo', r'(\w+), (\w+)', '$2 $1')` gives `Jo Doe`.
 */
export function regexp_replace<A extends ColumnOrName, B extends Column | string, C extends Column | string>(
  column: A,
  pattern: B,
  replacement: C,
): Mapped<string, A | Operand<B> | Operand<C>> {
  return invoke('regexp_replace', [named(column), constant(pattern), constant(replacement)]);
}

/**
 * The parts of a string between the matches of a regular expression; at most `limit`, if that is positive. A
 * string for `pattern` is that text, not the name of a column. `limit` is `-1` unless given.
 *
 * In SQL, `split('a, b,c', ', *')` gives `["a","b","c"]`.
 */
export function split<A extends ColumnOrName, B extends Column | string, C extends Numeric = never>(
  column: A,
  pattern: B,
  limit?: C,
): Mapped<string[], A | Operand<B> | C> {
  return invoke('split', [named(column), constant(pattern), ifGiven(limit, named) ?? constant(-1)]);
}

/**
 * The `n`th of the parts between delimiters, from the end if `n` is negative; empty if there are fewer.
 *
 * In SQL, `split_part('2024-05-17', '-', 2)` gives `05`.
 */
export function split_part<A extends ColumnOrName, B extends ColumnOrName, C extends Numeric>(
  column: A,
  delimiter: B,
  n: C,
): Mapped<string, A | B | C> {
  return invoke('split_part', [named(column), named(delimiter), named(n)]);
}

/**
 * The position in a string, from 1, at which another first occurs; 0 if it does not. A string for `part` is that
 * text, not the name of a column.
 *
 * In SQL, `instr('tinderbox', 'box')` gives `7`.
 */
export function instr<A extends ColumnOrName, B extends Column | string>(
  column: A,
  part: B,
): Mapped<number, A | Operand<B>> {
  return invoke('instr', [named(column), constant(part)]);
}

/**
 * The position at which the first string occurs in the second, at or after a start; 0 if it does not. A string
 * for `part` is that text, not the name of a column. `start` is `1` unless given.
 *
 * In SQL, `locate('an', 'banana', 3)` gives `4`.
 */
export function locate<
  A extends Column | string,
  B extends ColumnOrName,
  C extends Column | number | bigint = never,
>(part: A, column: B, start?: C): Mapped<number, Operand<A> | B | C> {
  return invoke('locate', [constant(part), named(column), ifGiven(start, constant) ?? constant(1)]);
}

/**
 * The position at which the first string occurs in the second, at or after a start; 0 if it does not.
 *
 * In SQL, `position('x' IN 'banana')` gives `0`.
 */
export function position<A extends ColumnOrName, B extends ColumnOrName, C extends Numeric = never>(
  part: A,
  column: B,
  start?: C,
): Mapped<number, A | B | C> {
  return invoke('position', [named(part), named(column), ifGiven(start, named)]);
}

/**
 * The position, from 1, of a string in a list with commas between its items; 0 if it is not there.
 *
 * In SQL, `find_in_set('oak', 'ash,oak,yew')` gives `2`.
 */
export function find_in_set<A extends ColumnOrName, B extends ColumnOrName>(
  item: A,
  list: B,
): Mapped<number, A | B> {
  return invoke('find_in_set', [named(item), named(list)]);
}

/**
 * How many characters must be added, removed or changed to make one string the other; -1 past a limit.
 *
 * In SQL, `levenshtein('flint', 'glints')` gives `2`.
 */
export function levenshtein<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends Column | number | bigint = never,
>(left: A, right: B, threshold?: C): Mapped<number, A | B | C> {
  return invoke('levenshtein', [named(left), named(right), ifGiven(threshold, constant)]);
}

/**
 * Whether a string is all digits and ends with the right Luhn check digit, as card numbers do.
 *
 * In SQL, `luhn_check('18')` gives `true`.
 */
export function luhn_check<A extends ColumnOrName>(column: A): Mapped<boolean, A> {
  return invoke('luhn_check', [named(column)]);
}

/**
 * The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or one key of its QUERY.
 *
 * In SQL, `parse_url('https://example.org:8080/a?q=1', 'HOST')` gives `example.org`.
 */
export function parse_url<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  url: A,
  part: B,
  key?: C,
): Computed<string | null, A | B | C> {
  return invoke('parse_url', [named(url), named(part), ifGiven(key, named)]);
}

/**
 * `parse_url`, but NULL for an invalid URL even in ANSI mode.
 *
 * In SQL, `try_parse_url('https://example.org/a b', 'PATH')` gives `NULL`.
 */
export function try_parse_url<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName = never>(
  url: A,
  part: B,
  key?: C,
): Computed<string | null, A | B | C> {
  return invoke('try_parse_url', [named(url), named(part), ifGiven(key, named)]);
}
