import { SparkError } from '../../../common/errors.js';
import { INT, TINYINT, isIntegral } from '../../../types/data-type.js';
import { subtractExact, type Exact } from '../../../types/exact.js';
import { bitsOf } from '../../../types/integer.js';
import { matchOperands } from '../../arithmetic/operands.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { firstType, overload, scalar, type Documented } from '../../define.js';
import { asCall, infix } from '../../display.js';
import { bigint, boolean, exactly, int, integral, oneOf } from '../../parameters.js';

const WORD = 2 ** 32;

/** Applies a 32-bit operation to both words of two 64-bit integers. */
function onBothWords(a: Exact, b: Exact, operation: (a: number, b: number) => number): Exact {
  return fromWords(operation(highWord(a), highWord(b)), operation(lowWord(a), lowWord(b)));
}

function fromWords(high: number, low: number): Exact {
  const result = (high | 0) * WORD + (low >>> 0);
  return Number.isSafeInteger(result) ? result : (BigInt(high | 0) << 32n) + BigInt(low >>> 0);
}

function highWord(value: Exact): number {
  return typeof value === 'number' ? Math.floor(value / WORD) : Number(value >> 32n);
}

function lowWord(value: Exact): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

function bitwise(
  name: string,
  operation: (a: number, b: number) => number,
  about: Pick<FunctionDeclaration, 'summary' | 'examples'>,
): FunctionDeclaration {
  return scalar({
    name,
    args: [integral, integral],
    returns: firstType,
    ...about,
    display: infix(name),
    coerce: (args, site) => matchOperands(args, site, name, { takes: isIntegral, forNulls: INT }),
    prepare: ({ dataType }) => ({
      apply: (a, b) => onBothWords(a, b, operation),
      inline: ({ args }) => (dataType.kind === 'bigint' ? undefined : args.join(` ${name} `)),
    }),
  });
}

export const bitAnd = bitwise('&', (a, b) => a & b, {
  summary: 'The bits that are set in both integers.',
  examples: { '12 & 10': '8' },
});

export const bitOr = bitwise('|', (a, b) => a | b, {
  summary: 'The bits that are set in either integer.',
  examples: { '12 | 10': '14' },
});

export const bitXor = bitwise('^', (a, b) => a ^ b, {
  summary: 'The bits that are set in just one of two integers.',
  examples: { '12 ^ 10': '6' },
});

export const bitNot = scalar({
  name: '~',
  args: [integral],
  returns: firstType,
  summary: 'Flips every bit of an integer.',
  examples: { '~12': '-13' },
  display: (_, [operand]) => `~${operand}`,
  apply: (value) => subtractExact(-1, value),
});

type WordShift = (word: number, count: number) => number;

function shiftLongLeft(value: Exact, count: number): Exact {
  const low = lowWord(value);
  if (count >= 32) return fromWords(low << count, 0);
  return fromWords((highWord(value) << count) | (low >>> (32 - count)), low << count);
}

function shiftLongRight(value: Exact, count: number, shiftWord: WordShift): Exact {
  const high = highWord(value);
  if (count >= 32) return fromWords(shiftWord(high, 31) >> 1, shiftWord(high, count));
  return fromWords(shiftWord(high, count), (high << (32 - count)) | (lowWord(value) >>> count));
}

/** As in Java, only the low 5 bits of the count matter for an INT, and the low 6 for a BIGINT. */
function shift(operator: '<<' | '>>' | '>>>', shiftWord: WordShift, about: Documented): FunctionDeclaration {
  const shiftLong = operator === '<<' ? shiftLongLeft : shiftLongRight;
  return scalar({
    ...about,
    aliases: [operator],
    display: (name, args, types) => (name === operator ? infix(name) : asCall)(name, args, types),
    overloads: [
      overload({
        args: [int, int],
        returns: int,
        apply: (value, count) => shiftWord(value, count) | 0,
        inline: ({ args }) => `(${args.join(` ${operator} `)}) | 0`,
      }),
      overload({
        args: [exactly(bigint), int],
        returns: bigint,
        apply: (value, count) => ((count & 63) === 0 ? value : shiftLong(value, count & 63, shiftWord)),
      }),
    ],
  });
}

export const shiftLeft = shift('<<', (word, count) => word << count, {
  name: 'shiftleft',
  summary: 'Moves the bits of an INT or BIGINT to the left.',
  examples: { 'shiftleft(3, 4)': '48', '1L << 40': '1099511627776' },
});

export const shiftRight = shift('>>', (word, count) => word >> count, {
  name: 'shiftright',
  summary: 'Moves the bits of an INT or BIGINT to the right, keeping its sign.',
  examples: { 'shiftright(48, 4)': '3', '-9 >> 1': '-5' },
});

export const shiftRightUnsigned = shift('>>>', (word, count) => word >>> count, {
  name: 'shiftrightunsigned',
  summary: 'Moves the bits of an INT or BIGINT to the right, filling with zeros.',
  examples: { 'shiftrightunsigned(-1, 28)': '15', '-1L >>> 60': '15' },
});

function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const bitCount = scalar({
  name: 'bit_count',
  args: [oneOf(integral, exactly(boolean))],
  returns: int,
  summary: 'How many bits are set in a boolean, or in an integer taken as a BIGINT.',
  examples: { 'bit_count(13)': '3', 'bit_count(-1)': '64' },
  apply: (value) =>
    typeof value === 'boolean' ? Number(value) : countOnes(highWord(value)) + countOnes(lowWord(value)),
});

export const bitGet = scalar({
  name: 'bit_get',
  aliases: ['getbit'],
  args: [integral, int],
  returns: () => TINYINT,
  summary: 'The bit of an integer at a position, where the lowest is 0.',
  examples: { 'bit_get(6, 0)': '0', 'getbit(6, 2)': '1' },
  prepare({ argTypes }) {
    const bits = bitsOf(argTypes[0]);
    return {
      apply(value, position) {
        if (position >= 0 && position < bits) {
          return ((position < 32 ? lowWord(value) : highWord(value)) >> position) & 1;
        }
        const reason = `The position given to \`bit_get\` must be from 0 to ${bits - 1}, but is ${position}.`;
        throw new SparkError('INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE', reason);
      },
    };
  },
});
