// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { ColumnOrName } from '../../column.js';
import type { Mapped } from '../../typing/index.js';
import { invoke, named } from '../arguments.js';

/**
 * The number of characters in a string, or of bytes in a binary.
 *
 * In SQL, `length('né ')` gives `3`.
 */
export function length<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('length', [named(column)]);
}

/**
 * The number of characters in a string, or of bytes in a binary.
 *
 * In SQL, `length('né ')` gives `3`.
 */
export function len<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('len', [named(column)]);
}

/**
 * The number of characters in a string, or of bytes in a binary.
 *
 * In SQL, `length('né ')` gives `3`.
 */
export function char_length<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('char_length', [named(column)]);
}

/**
 * The number of characters in a string, or of bytes in a binary.
 *
 * In SQL, `length('né ')` gives `3`.
 */
export function character_length<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('character_length', [named(column)]);
}

/**
 * The number of bits in a string or binary.
 *
 * In SQL, `bit_length('né')` gives `24`.
 */
export function bit_length<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('bit_length', [named(column)]);
}

/**
 * The number of bytes in a string or binary.
 *
 * In SQL, `octet_length('né')` gives `3`.
 */
export function octet_length<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('octet_length', [named(column)]);
}

/**
 * The code point of the first character of a string; 0 if it is empty.
 *
 * In SQL, `ascii('é')` gives `233`.
 */
export function ascii<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('ascii', [named(column)]);
}

/**
 * A string in lower case.
 *
 * In SQL, `lower('ÉCLAIR')` gives `éclair`.
 */
export function lower<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('lower', [named(column)]);
}

/**
 * A string in lower case.
 *
 * In SQL, `lower('ÉCLAIR')` gives `éclair`.
 */
export function lcase<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('lcase', [named(column)]);
}

/**
 * A string in upper case.
 *
 * In SQL, `upper('Straße')` gives `STRASSE`.
 */
export function upper<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('upper', [named(column)]);
}

/**
 * A string in upper case.
 *
 * In SQL, `upper('Straße')` gives `STRASSE`.
 */
export function ucase<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('ucase', [named(column)]);
}

/**
 * Puts the first letter after each space in upper case, and the others in lower case.
 *
 * In SQL, `initcap('éCLAIR au-lait')` gives `Éclair Au-lait`.
 */
export function initcap<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('initcap', [named(column)]);
}

/**
 * A letter and three digits that English names of like sound share.
 *
 * In SQL, `soundex('Ashcraft')` gives `A261`.
 */
export function soundex<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('soundex', [named(column)]);
}

/**
 * Puts a string in single quotes, and a backslash before each one in it.
 *
 * In SQL, `quote("it's")` gives `'it\'s'`.
 */
export function quote<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('quote', [named(column)]);
}
