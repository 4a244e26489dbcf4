import { STRING, arrayType, type DataType } from '../../../types/data-type.js';
import { castsImplicitly } from '../../../types/coercion.js';
import { unify } from '../../coerce.js';
import { firstType, overload, scalar } from '../../define.js';
import { namedAs } from '../../display.js';
import { binary, exactly, string, variadic, type Parameter } from '../../parameters.js';
import { uncast, array, elementOf, type Elements, holdsNulls } from './parameters.js';
import { joined } from './values.js';

export const concat = scalar({
  name: 'concat',
  aliases: ['||'],
  summary: 'Joins strings, binaries or arrays; NULL if any is NULL.',
  examples: {
    "concat('fire', 'steel')": 'firesteel',
    "'no. ' || 5": 'no. 5',
    'array(1) || array(2, 3)': '[1,2,3]',
  },
  display: namedAs('concat'),
  coerce: (args, site) =>
    args.every(({ dataType }) => array.takes(dataType)) ? unify(args, site, 'arrays') : args,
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
    overload({ args: [variadic(exactly(array))], returns: firstType, apply: (...arrays) => joined(arrays) }),
  ],
});

export const reverse = scalar({
  name: 'reverse',
  summary: "A string's characters, or an array's elements, from last to first.",
  examples: { "reverse('flint')": 'tnilf', 'reverse(array(1, 2, 3))': '[3,2,1]' },
  overloads: [
    overload({ args: [string], returns: string, apply: (text) => [...text].reverse().join('') }),
    overload({ args: [array], returns: firstType, apply: (elements) => elements.toReversed() }),
  ],
});

function isArrayOfArrays(type: DataType): boolean {
  return type.kind === 'array' && type.element.kind === 'array';
}

export const flatten = scalar({
  name: 'flatten',
  args: [{ ...exactly(array), expected: 'an array of arrays', takes: isArrayOfArrays }],
  returns: ({ argTypes }) => elementOf(argTypes[0]),
  addsNulls: holdsNulls,
  summary: 'Joins the arrays in an array; NULL if any is NULL.',
  examples: { 'flatten(array(array(1), array(2, 3)))': '[1,2,3]' },
  apply: (arrays) => (arrays.includes(null) ? null : joined(arrays as readonly Elements[])),
});

const STRINGS = arrayType(STRING);

const strings: Parameter<readonly (string | null)[]> = {
  expected: 'an array of strings',
  takes: (type) => type.kind === 'array' && type.element.kind === 'string',
  convert: (type, ansi) => (castsImplicitly(type, STRINGS, ansi) ? STRINGS : undefined),
};

export const arrayJoin = scalar({
  name: 'array_join',
  summary: 'Joins strings with a separator. NULLs are left out, unless a third argument stands in for them.',
  examples: {
    "array_join(array('a', NULL, 'c'), '-')": 'a-c',
    "array_join(array('a', NULL), '-', '?')": 'a-?',
  },
  overloads: [
    overload({
      args: [strings, uncast(string)],
      returns: string,
      apply: (parts, separator) => parts.filter((part) => part !== null).join(separator),
    }),
    overload({
      args: [strings, uncast(string), uncast(string)],
      returns: string,
      apply: (parts, separator, standIn) => parts.map((part) => part ?? standIn).join(separator),
    }),
  ],
});
