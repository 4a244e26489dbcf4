// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named } from '../arguments.js';

/**
 * The 32-bit MurmurHash3 of the arguments, as Spark computes it.
 *
 * In SQL, `hash(1)` gives `-559580957`.
 */
export function hash<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<number, A> {
  return invoke('hash', columns.flat().map(named));
}

/**
 * The 64-bit xxHash of the arguments, as Spark computes it.
 *
 * In SQL, `xxhash64(1)` gives `-6698625589789238999`.
 */
export function xxhash64<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<number, A> {
  return invoke('xxhash64', columns.flat().map(named));
}

/**
 * The CRC-32 checksum.
 *
 * In SQL, `crc32('abc')` gives `891568578`.
 */
export function crc32<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('crc32', [named(column)]);
}

/**
 * The MD5 digest, in hexadecimal.
 *
 * In SQL, `md5('abc')` gives `900150983cd24fb0d6963f7d28e17f72`.
 */
export function md5<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('md5', [named(column)]);
}

/**
 * The SHA-1 digest, in hexadecimal.
 *
 * In SQL, `sha1('abc')` gives `a9993e364706816aba3e25717850c26c9cd0d89d`.
 */
export function sha<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('sha', [named(column)]);
}

/**
 * The SHA-1 digest, in hexadecimal.
 *
 * In SQL, `sha1('abc')` gives `a9993e364706816aba3e25717850c26c9cd0d89d`.
 */
export function sha1<A extends ColumnOrName>(column: A): Mapped<string, A> {
  return invoke('sha1', [named(column)]);
}

/**
 * The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; NULL for any other length.
 *
 * In SQL, `sha2('abc', 224)` gives `23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7`.
 */
export function sha2<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bits: B,
): Computed<string | null, A | B> {
  return invoke('sha2', [named(column), constant(bits)]);
}

/**
 * Encrypts data with a key, a mode (GCM, CBC or ECB), a padding, an initialization vector (random if empty) and
 * associated data. `mode` is `'GCM'` unless given. `padding` is `'DEFAULT'` unless given. `iv` is `''` unless
 * given. `aad` is `''` unless given.
 *
 * In SQL, `hex(aes_encrypt('a', '0000111122223333', 'ECB'))` gives `372B194B0B0D8D6A72D20FAF684CF1E2`.
 */
export function aes_encrypt<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends ColumnOrName = never,
  D extends ColumnOrName = never,
  E extends ColumnOrName = never,
  F extends ColumnOrName = never,
>(input: A, key: B, mode?: C, padding?: D, iv?: E, aad?: F): Mapped<Uint8Array, A | B | C | D | E | F> {
  return invoke('aes_encrypt', [
    named(input),
    named(key),
    ifGiven(mode, named) ?? constant('GCM'),
    ifGiven(padding, named) ?? constant('DEFAULT'),
    ifGiven(iv, named) ?? constant(''),
    ifGiven(aad, named) ?? constant(''),
  ]);
}

/**
 * Decrypts what `aes_encrypt` made, given the same key, mode, padding and associated data. `mode` is `'GCM'`
 * unless given. `padding` is `'DEFAULT'` unless given. `aad` is `''` unless given.
 *
 * In SQL, `aes_decrypt(aes_encrypt('tinder', 'sixteen byte key'), 'sixteen byte key')` gives `tinder`.
 */
export function aes_decrypt<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends ColumnOrName = never,
  D extends ColumnOrName = never,
  E extends ColumnOrName = never,
>(input: A, key: B, mode?: C, padding?: D, aad?: E): Mapped<Uint8Array, A | B | C | D | E> {
  return invoke('aes_decrypt', [
    named(input),
    named(key),
    ifGiven(mode, named) ?? constant('GCM'),
    ifGiven(padding, named) ?? constant('DEFAULT'),
    ifGiven(aad, named) ?? constant(''),
  ]);
}

/**
 * As `aes_decrypt`, but NULL where that raises an error. `mode` is `'GCM'` unless given. `padding` is
 * `'DEFAULT'` unless given. `aad` is `''` unless given.
 *
 * In SQL, `try_aes_decrypt(aes_encrypt('tinder', 'sixteen byte key'), 'some other key!!')` gives `NULL`.
 */
export function try_aes_decrypt<
  A extends ColumnOrName,
  B extends ColumnOrName,
  C extends ColumnOrName = never,
  D extends ColumnOrName = never,
  E extends ColumnOrName = never,
>(input: A, key: B, mode?: C, padding?: D, aad?: E): Computed<Uint8Array | null, A | B | C | D | E> {
  return invoke('try_aes_decrypt', [
    named(input),
    named(key),
    ifGiven(mode, named) ?? constant('GCM'),
    ifGiven(padding, named) ?? constant('DEFAULT'),
    ifGiven(aad, named) ?? constant(''),
  ]);
}

/**
 * A pseudo-random number of at least 0 and below 1 for each row. An argument is the seed.
 *
 * In SQL, `rand(1)` gives `0.6363787615254752`.
 */
export function rand<A extends Column | number | bigint = never>(seed?: A): Computed<number, A> {
  return invoke('rand', [ifGiven(seed, constant)]);
}

/**
 * A pseudo-random number of at least 0 and below 1 for each row. An argument is the seed.
 *
 * In SQL, `random() < 1` gives `true`.
 */
export function random<A extends Column | number | bigint = never>(seed?: A): Computed<number, A> {
  return invoke('rand', [ifGiven(seed, constant)]);
}

/**
 * A pseudo-random number from the standard normal distribution for each row. An argument is the seed.
 *
 * In SQL, `randn(1)` gives `1.6845611254444919`.
 */
export function randn<A extends Column | number | bigint = never>(seed?: A): Computed<number, A> {
  return invoke('randn', [ifGiven(seed, constant)]);
}

/**
 * A pseudo-random number between two constants for each row, of their type. A third argument is the seed.
 *
 * In SQL, `uniform(1, 10, 3)` gives `3`.
 */
export function uniform<
  A extends Column | number | bigint,
  B extends Column | number | bigint,
  C extends Column | number | bigint = never,
>(min: A, max: B, seed?: C): Computed<unknown, A | B | C> {
  return invoke('uniform', [constant(min), constant(max), ifGiven(seed, constant)]);
}

/**
 * A string of `n` random digits and ASCII letters. A second argument is the seed.
 *
 * In SQL, `length(randstr(12))` gives `12`.
 */
export function randstr<A extends Column | number | bigint, B extends Column | number | bigint = never>(
  length: A,
  seed?: B,
): Mapped<string, A | B> {
  return invoke('randstr', [constant(length), ifGiven(seed, constant)]);
}

/**
 * A pseudo-random UUID for each row, which is not fit for secrets. An argument is the seed.
 *
 * In SQL, `length(uuid())` gives `36`.
 */
export function uuid<A extends Column | number | bigint = never>(seed?: A): Mapped<string, A> {
  return invoke('uuid', [ifGiven(seed, constant)]);
}

/**
 * An array's elements in random order. A second argument is the seed.
 *
 * In SQL, `sort_array(shuffle(array(3, 1, 2)))` gives `[1,2,3]`.
 */
export function shuffle<A extends ColumnOrName, B extends Column | number | bigint = never>(
  array: A,
  seed?: B,
): Mapped<ValueOf<A>, A | B> {
  return invoke('shuffle', [named(array), ifGiven(seed, constant)]);
}

/**
 * A unique, rising number: the row's place in its partition, plus 2^33 times the partition's number.
 *
 * In SQL, `monotonically_increasing_id()` gives `0`.
 */
export function monotonically_increasing_id(): Computed<number, never> {
  return invoke('monotonically_increasing_id', []);
}

/**
 * The number of the partition that holds the row.
 *
 * In SQL, `spark_partition_id()` gives `0`.
 */
export function spark_partition_id(): Computed<number, never> {
  return invoke('spark_partition_id', []);
}

/**
 * Where the part of the row's file starts that its task reads, in bytes; -1 without a file.
 *
 * In SQL, `input_file_block_start()` gives `-1`.
 */
export function input_file_block_start(): Computed<number, never> {
  return invoke('input_file_block_start', []);
}

/**
 * The bytes in the part of the row's file that its task reads; -1 without a file.
 *
 * In SQL, `input_file_block_length()` gives `-1`.
 */
export function input_file_block_length(): Computed<number, never> {
  return invoke('input_file_block_length', []);
}

/**
 * The URL of the file that the row comes from; empty if it comes from none.
 *
 * In SQL, `length(input_file_name())` gives `0`.
 */
export function input_file_name(): Computed<string, never> {
  return invoke('input_file_name', []);
}

/**
 * The name of the catalog.
 *
 * In SQL, `current_catalog()` gives `spark_catalog`.
 */
export function current_catalog(): Computed<string, never> {
  return invoke('current_catalog', []);
}

/**
 * The database in which names are looked up.
 *
 * In SQL, `current_database()` gives `default`.
 */
export function current_database(): Computed<string, never> {
  return invoke('current_database', []);
}

/**
 * The database in which names are looked up.
 *
 * In SQL, `current_database()` gives `default`.
 */
export function current_schema(): Computed<string, never> {
  return invoke('current_schema', []);
}

/**
 * The environment variable `SPARK_USER`, or else the account that the process runs under.
 *
 * In SQL, `current_user() = session_user()` gives `true`.
 */
export function current_user(): Computed<string, never> {
  return invoke('current_user', []);
}

/**
 * The environment variable `SPARK_USER`, or else the account that the process runs under.
 *
 * In SQL, `current_user() = session_user()` gives `true`.
 */
export function session_user(): Computed<string, never> {
  return invoke('session_user', []);
}

/**
 * The environment variable `SPARK_USER`, or else the account that the process runs under.
 *
 * In SQL, `current_user() = session_user()` gives `true`.
 */
export function user(): Computed<string, never> {
  return invoke('user', []);
}

/**
 * The version of Spark that Firesteel follows, and then a word in place of its revision.
 *
 * In SQL, `version()` gives `4.1.0 firesteel`.
 */
export function version(): Computed<string, never> {
  return invoke('version', []);
}

/**
 * The type of a value, in DDL.
 *
 * In SQL, `typeof(array(1.5))` gives `array<decimal(2,1)>`.
 */
function typeOf<A extends ColumnOrName>(column: A): Computed<string, A> {
  return invoke('typeof', [named(column)]);
}

export { typeOf as typeof };
