import { constants } from 'node:buffer';
import { SparkError } from '../../../common/errors.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { firstType, overload, scalar } from '../../define.js';
import { asCall, namedAs } from '../../display.js';
import { binary, exactly, int, oneOf, optional, string, variadic } from '../../parameters.js';
import { countCharacters, skipCharacters } from '../../text/characters.js';

const MAX_INT = 2 ** 31 - 1;
const SPACE = 0x20;

/** What a length or a position counts: the characters of a string, and the bytes of a binary. */
const UNITS = {
  string: { count: countCharacters, skip: skipCharacters },
  binary: {
    count: (_: Uint8Array, start: number, end: number) => end - start,
    skip: (_: Uint8Array, start: number, end: number, count: number) => Math.min(start + count, end),
  },
};

const text = oneOf(string, binary);

export const length = scalar({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  args: [text],
  returns: int,
  summary: 'The number of characters in a string, or of bytes in a binary.',
  examples: { "length('né ')": '3', "length(x'C3A9')": '2' },
  prepare: ({ argTypes }) => ({ onBytes: UNITS[argTypes[0].kind as keyof typeof UNITS].count }),
});

export const substring = scalar({
  name: 'substring',
  aliases: ['substr'],
  args: [text, int, optional(int, MAX_INT)],
  returns: firstType,
  summary: 'The part from a position, counted from 1 or, if negative, from the end; at most `length` long.',
  examples: { "substring('tinderbox', 1, 6)": 'tinder', "substr('tinderbox', -3)": 'box' },
  prepare({ dataType }) {
    const { count, skip } = UNITS[dataType.kind as keyof typeof UNITS];
    return {
      slice(bounds, data, start, end, position, length) {
        const first = position < 0 ? count(data, start, end) + position : Math.max(position - 1, 0);
        bounds[0] = skip(data, start, end, Math.max(first, 0));
        // What lies before the beginning counts towards the length.
        bounds[1] = skip(data, bounds[0], end, Math.max(length + Math.min(first, 0), 0));
      },
    };
  },
});

export const concat = scalar({
  name: 'concat',
  aliases: ['||'],
  summary: 'Joins strings, or binaries; NULL if any is NULL.',
  examples: { "concat('fire', 'steel')": 'firesteel', "'no. ' || 5": 'no. 5' },
  display: namedAs('concat'),
  overloads: [
    overload({
      args: [variadic(string)],
      returns: string,
      apply: (...parts) => parts.join(''),
      inline: ({ args }) => args.join(' + ') || undefined,
    }),
    overload({
      args: [variadic(exactly(binary))],
      returns: binary,
      apply: (...parts) => new Uint8Array(Buffer.concat(parts)),
    }),
  ],
});

export const upper = scalar({
  name: 'upper',
  aliases: ['ucase'],
  args: [string],
  returns: string,
  summary: 'A string in upper case.',
  examples: { "upper('Straße')": 'STRASSE' },
  apply: (value) => value.toUpperCase(),
});

export const lower = scalar({
  name: 'lower',
  aliases: ['lcase'],
  args: [string],
  returns: string,
  summary: 'A string in lower case.',
  examples: { "lower('ÉCLAIR')": 'éclair' },
  apply: (value) => value.toLowerCase(),
});

export const repeat = scalar({
  name: 'repeat',
  args: [string, int],
  returns: string,
  summary: 'Joins `n` copies of a string.',
  examples: { "repeat('ab', 2)": 'abab' },
  apply(value, n) {
    if (value.length * n <= constants.MAX_STRING_LENGTH) return value.repeat(Math.max(n, 0));
    const reason = `\`repeat\` would make more than the ${constants.MAX_STRING_LENGTH} characters that a string holds. Ask for fewer than ${n} copies.`;
    throw new SparkError('EXCEED_LIMIT_LENGTH', reason);
  },
});

function trimming(
  side: 'BOTH' | 'LEADING' | 'TRAILING',
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  const [trimsStart, trimsEnd] = [side !== 'TRAILING', side !== 'LEADING'];
  return scalar({
    ...about,
    display: (name, args) =>
      args.length === 1 ? asCall(name, args) : `TRIM(${side} ${args[0]} FROM ${args[1]})`,
    overloads: [
      overload({
        args: [string],
        returns: string,
        slice(bounds, data, start, end) {
          while (trimsStart && start < end && data[start] === SPACE) start++;
          while (trimsEnd && start < end && data[end - 1] === SPACE) end--;
          bounds[0] = start;
          bounds[1] = end;
        },
      }),
      overload({
        args: [string, string],
        returns: string,
        apply(unwanted, value) {
          const characters = [...value];
          const isKept = (character: string): boolean => !unwanted.includes(character);
          const start = trimsStart ? characters.findIndex(isKept) : 0;
          const end = trimsEnd ? characters.findLastIndex(isKept) + 1 : characters.length;
          return start < 0 ? '' : characters.slice(start, end).join('');
        },
      }),
    ],
  });
}

export const trim = trimming('BOTH', {
  name: 'trim',
  summary: 'Removes spaces, or the characters given first, from both ends of a string.',
  examples: { "trim('  a b ')": 'a b', "trim(BOTH '-=' FROM '=-a-b-')": 'a-b' },
});

export const ltrim = trimming('LEADING', {
  name: 'ltrim',
  summary: 'Removes spaces, or the characters given first, from the start of a string.',
  examples: { "ltrim('  a')": 'a', "trim(LEADING '0' FROM '0070')": '70' },
});

export const rtrim = trimming('TRAILING', {
  name: 'rtrim',
  summary: 'Removes spaces, or the characters given first, from the end of a string.',
  examples: { "rtrim('a  ')": 'a', "trim(TRAILING '0' FROM '0070')": '007' },
});
