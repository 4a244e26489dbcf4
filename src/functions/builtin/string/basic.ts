import { literal } from '../../../plan/build.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, firstType, overload, rewrite, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { binary, int, oneOf, optional, string } from '../../parameters.js';
import { checkLength, lastCharacter, unitsOf } from '../../text/characters.js';

const MAX_INT = 2 ** 31 - 1;
const SPACE = 0x20;

const text = oneOf(string, binary);

export const length = scalar({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  args: [text],
  returns: int,
  summary: 'The number of characters in a string, or of bytes in a binary.',
  examples: { "length('né ')": '3', "length(x'C3A9')": '2' },
  prepare: ({ argTypes }) => ({ onBytes: unitsOf(argTypes[0]).count }),
});

export const octetLength = scalar({
  name: 'octet_length',
  args: [text],
  returns: int,
  summary: 'The number of bytes in a string or binary.',
  examples: { "octet_length('né')": '3' },
  onBytes: (_, start, end) => end - start,
});

export const bitLength = scalar({
  name: 'bit_length',
  args: [text],
  returns: int,
  summary: 'The number of bits in a string or binary.',
  examples: { "bit_length('né')": '24' },
  onBytes: (_, start, end) => (end - start) << 3,
});

export const substring = scalar({
  name: 'substring',
  aliases: ['substr'],
  args: [text, int, optional(int, MAX_INT)],
  returns: firstType,
  summary: 'The part from a position, counted from 1 or, if negative, from the end; at most `length` long.',
  examples: { "substring('tinderbox', 1, 6)": 'tinder', "substr('tinderbox', -3)": 'box' },
  prepare({ dataType }) {
    const { count, skip } = unitsOf(dataType);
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

export const left = rewrite({
  name: 'left',
  args: [text, int],
  summary: 'The first `n` characters of a string, or bytes of a binary.',
  examples: { "left('tinderbox', 3)": 'tin' },
  expand: ([value, n], site) => substring.resolve([value, literal(1, int.dataType), n], site),
});

export const right = scalar({
  name: 'right',
  args: [string, int],
  returns: string,
  nullableInSchema: true,
  summary: 'The last `n` characters of a string.',
  examples: { "right('tinderbox', 3)": 'box' },
  slice(bounds, data, start, end, n) {
    bounds[0] = bounds[1] = end;
    for (let count = 0; count < n && bounds[0] > start; count++)
      bounds[0] = lastCharacter(data, start, bounds[0]);
  },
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
    checkLength('repeat', value.length * n);
    return value.repeat(Math.max(n, 0));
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

export const btrim = rewrite({
  name: 'btrim',
  summary: 'Removes spaces, or the characters given second, from both ends of a string.',
  examples: { "btrim('=-a-b-', '-=')": 'a-b' },
  overloads: [[string], [string, string]].map((args) =>
    expansion({ args, expand: (given, site) => trim.resolve(given.toReversed(), site) }),
  ),
});
