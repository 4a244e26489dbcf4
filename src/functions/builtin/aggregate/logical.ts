import { countBits } from '../../../columnar/words.js';
import { toExact, type Exact } from '../../../types/exact.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { accumulate, fold } from '../../define-aggregates.js';
import { aggregate, scalar, type Documented } from '../../define.js';
import { BINARY, BOOLEAN } from '../../../types/data-type.js';
import { SparkError } from '../../../common/errors.js';
import { bigint, binary, boolean, exactly, integral } from '../../parameters.js';
import { orElse } from './support.js';

export const boolAnd = aggregate({
  name: 'bool_and',
  aliases: ['every'],
  args: [boolean],
  summary: 'Whether all values that are not NULL are true.',
  examples: { 'every(x) FROM VALUES (true), (NULL), (false) t(x)': 'false' },
  expand: (args, site) => accumulate('min', args, BOOLEAN, site),
});

export const boolOr = aggregate({
  name: 'bool_or',
  aliases: ['any', 'some'],
  args: [boolean],
  summary: 'Whether any value is true.',
  examples: { 'bool_or(x) FROM VALUES (true), (NULL), (false) t(x)': 'true' },
  expand: (args, site) => accumulate('max', args, BOOLEAN, site),
});

type Operator = '&' | '|' | '^';

/** They work on numbers and on bigints alike. */
const operators: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

export const combinedBits = fold<Exact, [Exact]>('combined_bits', ({ settings: [operator] }) => {
  const apply = operators[operator as Operator];
  const isWord = (value: Exact): value is number => typeof value === 'number' && (value | 0) === value;
  const add = (a: Exact, b: Exact): Exact =>
    isWord(a) && isWord(b)
      ? apply(a, b)
      : toExact((apply as unknown as (a: bigint, b: bigint) => bigint)(BigInt(a), BigInt(b)));
  return { start: (): Exact => (operator === '&' ? -1 : 0), add, merge: add, finish: (bits) => bits };
});

function bitwise(name: string, operator: Operator, result: string): FunctionDeclaration {
  return aggregate({
    name,
    args: [integral],
    summary: `The values that are not NULL, joined by \`${operator}\`.`,
    examples: { [`${name}(x) FROM VALUES (6), (3) t(x)`]: result },
    expand: (args, site) =>
      combinedBits.over(
        args,
        { dataType: args[0].dataType, stateType: args[0].dataType, settings: [operator] },
        site,
      ),
  });
}

export const bitAndAll = bitwise('bit_and', '&', '2');
export const bitOrAll = bitwise('bit_or', '|', '7');
export const bitXorAll = bitwise('bit_xor', '^', '5');

const BITMAP_BYTES = 4096;
const BITMAP_BITS = BITMAP_BYTES * 8;

const blankBitmap = (operator: Operator): Uint8Array =>
  new Uint8Array(BITMAP_BYTES).fill(operator === '&' ? 0xff : 0);

function setPosition(bitmap: Uint8Array, position: Exact): Uint8Array {
  if (position < 0 || position >= BITMAP_BITS) {
    throw new SparkError(
      'INVALID_BITMAP_POSITION',
      `A bitmap has no bit ${position}. Use bitmap_bit_position.`,
    );
  }
  bitmap[(position as number) >> 3] |= 1 << ((position as number) & 7);
  return bitmap;
}

export const combinedBitmaps = fold<Uint8Array, [Exact | Uint8Array]>(
  'combined_bitmaps',
  ({ argTypes, settings: [operator] }) => {
    const apply = operators[operator as Operator];
    const merge = (bitmap: Uint8Array, other: Uint8Array): Uint8Array => {
      for (let at = 0; at < BITMAP_BYTES; at++) bitmap[at] = apply(bitmap[at], other[at] ?? 0);
      return bitmap;
    };
    const add = (argTypes[0].kind === 'binary' ? merge : setPosition) as (
      bitmap: Uint8Array,
      arg: Exact | Uint8Array,
    ) => Uint8Array;
    return { start: () => blankBitmap(operator as Operator), add, merge, finish: (bitmap) => bitmap.slice() };
  },
);

function bitmapAggregate(
  about: Documented,
  takesPositions: boolean,
  operator: Operator,
): FunctionDeclaration {
  return aggregate({
    ...about,
    args: [takesPositions ? bigint : exactly(binary)],
    expand: (args, site) =>
      orElse(
        combinedBitmaps.over(args, { dataType: BINARY, stateType: BINARY, settings: [operator] }, site),
        blankBitmap(operator),
      ),
  });
}

export const bitmapConstruct = bitmapAggregate(
  {
    name: 'bitmap_construct_agg',
    summary: 'A bitmap of 32,768 bits in which the given positions are set.',
    examples: { 'bitmap_count(bitmap_construct_agg(x)) FROM VALUES (3), (3), (9) t(x)': '2' },
  },
  true,
  '|',
);

export const bitmapOr = bitmapAggregate(
  {
    name: 'bitmap_or_agg',
    summary: 'The union of bitmaps.',
    examples: { "bitmap_count(bitmap_or_agg(x)) FROM VALUES (X'03'), (X'06') t(x)": '3' },
  },
  false,
  '|',
);

export const bitmapAnd = bitmapAggregate(
  {
    name: 'bitmap_and_agg',
    summary: 'The intersection of bitmaps.',
    examples: { "bitmap_count(bitmap_and_agg(x)) FROM VALUES (X'03'), (X'06') t(x)": '1' },
  },
  false,
  '&',
);

export const bitmapCount = scalar({
  name: 'bitmap_count',
  args: [exactly(binary)],
  returns: bigint,
  summary: 'The number of set bits in a bitmap.',
  examples: { "bitmap_count(X'0F01')": '5' },
  apply: (bitmap) => bitmap.reduce((count, byte) => count + countBits(byte), 0),
});

export const bitmapBucket = scalar({
  name: 'bitmap_bucket_number',
  args: [bigint],
  returns: bigint,
  summary: 'Which bitmap a number belongs in.',
  examples: { 'bitmap_bucket_number(40000)': '2' },
  apply: (value) =>
    toExact(
      value > 0 ? 1n + (BigInt(value) - 1n) / BigInt(BITMAP_BITS) : BigInt(value) / BigInt(BITMAP_BITS),
    ),
});

export const bitmapPosition = scalar({
  name: 'bitmap_bit_position',
  args: [bigint],
  returns: bigint,
  summary: 'The position of a number in its bitmap.',
  examples: { 'bitmap_bit_position(32770)': '1' },
  apply: (value) =>
    toExact((value > 0 ? BigInt(value) - 1n : BigInt.asIntN(64, -BigInt(value))) % BigInt(BITMAP_BITS)),
});
