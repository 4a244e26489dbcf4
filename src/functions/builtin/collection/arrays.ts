import { SparkError } from '../../../common/errors.js';
import { tightestType } from '../../../types/coercion.js';
import { VOID, arrayType, isIntegral, structType, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { firstType, internal, rewrite, scalar, type CallShape, type Coercion } from '../../define.js';
import { int, variadic } from '../../parameters.js';
import {
  uncast,
  anyOrNull,
  array,
  elementOf,
  retyped,
  withMember,
  wrongArgument,
  type Elements,
} from './parameters.js';
import { checkLength, indexOfZero } from './values.js';

function withNullElements({ argTypes }: CallShape): DataType {
  return arrayType(elementOf(argTypes[0]));
}

/** The first argument is an array, and the last is to become one of its elements. */
const coerceAddition: Coercion = (args, site, name) => {
  if (args[0].dataType.kind !== 'array') throw wrongArgument(name, 0, 'an array', args[0], site);
  const [elements, added] = withMember(name, args[0], args[args.length - 1], tightestType, site);
  return [elements, ...args.slice(1, -1), added];
};

function adding(
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
  apply: (elements: Elements, added: Value) => Elements,
): FunctionDeclaration {
  return scalar({
    ...about,
    args: [array, anyOrNull],
    returns: withNullElements,
    coerce: coerceAddition,
    apply,
  });
}

export const arrayAppend = adding(
  {
    name: 'array_append',
    summary: 'An array with one more element at its end.',
    examples: { 'array_append(array(1, 2), NULL)': '[1,2,null]' },
  },
  (elements, added) => [...elements, added],
);

export const arrayPrepend = adding(
  {
    name: 'array_prepend',
    summary: 'An array with one more element at its start.',
    examples: { 'array_prepend(array(1, 2), 0)': '[0,1,2]' },
  },
  (elements, added) => [added, ...elements],
);

function copies(name: string, value: Value, count: number): Value[] {
  checkLength(name, count);
  return new Array<Value>(Math.max(count, 0)).fill(value);
}

export const arrayInsert = scalar({
  name: 'array_insert',
  args: [array, int, anyOrNull],
  returns: withNullElements,
  summary:
    'Adds an element so that it has an index, counted from 1 or, if negative, from the end. NULLs fill any gap.',
  examples: { 'array_insert(array(1, 2), -2, 9)': '[1,9,2]', 'array_insert(array(1), 3, 9)': '[1,null,9]' },
  coerce(args, site, name) {
    const { dataType } = args[1];
    if (!isIntegral(dataType) || dataType.kind === 'bigint')
      throw wrongArgument(name, 1, 'INT', args[1], site);
    return coerceAddition(args, site, name);
  },
  apply(elements, index, added) {
    if (index === 0) throw indexOfZero('array_insert');
    const gap = copies('array_insert', null, Math.abs(index) - 1 - elements.length);
    if (gap.length > 0) return index > 0 ? [...elements, ...gap, added] : [added, ...gap, ...elements];
    return elements.toSpliced(index > 0 ? index - 1 : elements.length + index + 1, 0, added);
  },
});

export const arrayRepeat = scalar({
  name: 'array_repeat',
  args: [anyOrNull, uncast(int)],
  returns: ({ argTypes }) => arrayType(argTypes[0]),
  summary: 'An array of `n` copies of a value.',
  examples: { "array_repeat('ha', 3)": '["ha","ha","ha"]' },
  apply: (value, count) => copies('array_repeat', value, count),
});

export const arrayCompact = scalar({
  name: 'array_compact',
  args: [array],
  returns: ({ argTypes }) => arrayType(elementOf(argTypes[0]), false),
  summary: 'An array without its NULLs.',
  examples: { 'array_compact(array(1, NULL, 2))': '[1,2]' },
  apply: (elements) => elements.filter((element) => element !== null),
});

export const slice = scalar({
  name: 'slice',
  args: [array, int, int],
  returns: firstType,
  summary: 'At most `length` elements from an index, counted from 1 or, if negative, from the end.',
  examples: { 'slice(array(1, 2, 3, 4), -3, 2)': '[2,3]' },
  apply(elements, index, length) {
    if (index === 0) {
      const reason = '`slice` cannot start at 0. The first element is at 1, and the last at -1.';
      throw new SparkError('INVALID_PARAMETER_VALUE.START', reason);
    }
    if (length < 0) {
      throw new SparkError(
        'INVALID_PARAMETER_VALUE.LENGTH',
        `\`slice\` needs a length of at least 0, not ${length}.`,
      );
    }
    const start = index > 0 ? index - 1 : elements.length + index;
    return start < 0 ? [] : elements.slice(start, start + length);
  },
});

/** Its caller gives it its type. */
export const zipped = internal({
  name: 'zipped',
  args: [variadic(array)],
  returns: () => VOID,
  apply(...arrays) {
    const length = Math.max(0, ...arrays.map((elements) => elements.length));
    return Array.from({ length }, (_, at) => arrays.map((elements) => elements[at] ?? null));
  },
});

export const arraysZip = rewrite({
  name: 'arrays_zip',
  args: [variadic(array)],
  summary:
    'An array whose `n`th struct holds the `n`th element of each array, or NULL where one is too short.',
  examples: { "arrays_zip(array(1, 2), array('a'))": '[{"0":1,"1":"a"},{"0":2,"1":null}]' },
  expand(args, site) {
    const struct = structType(
      args.map(({ dataType }, at) => [site.argNames?.[at] ?? String(at), elementOf(dataType)]),
    );
    return retyped(zipped.resolve(args, site), arrayType(struct, false));
  },
});
