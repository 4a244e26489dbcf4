import type { Expression } from '../../../plan/expression.js';
import { BOOLEAN, INT, arrayType } from '../../../types/data-type.js';
import { asNullable, sameStructure } from '../../../types/parts.js';
import type { Value } from '../../../types/value.js';
import { sqlName } from '../../cast/conversion.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { firstType, overload, scalar } from '../../define.js';
import { boolean } from '../../parameters.js';
import { higherOrder, lambda, predicate, variable, VARIABLE, type Lambdas } from './lambdas.js';
import { anyOrNull, array, elementOf, wrongArgument, type Elements } from './parameters.js';

const ofElement: Lambdas = {
  inputs: [array],
  arities: [1],
  variables: ([type]) => [variable(elementOf(type))],
};

const ofElementAndIndex: Lambdas = {
  ...ofElement,
  variables: ([type], _, count) => [
    variable(elementOf(type)),
    ...(count === 2 ? [variable(INT, false)] : []),
  ],
};

export const transform = higherOrder(
  ofElementAndIndex,
  scalar({
    name: 'transform',
    args: [array, lambda],
    returns: ({ argTypes }) => arrayType(argTypes[1]),
    summary: 'Applies a lambda to each element. A second variable gets the index, counted from 0.',
    examples: { 'transform(array(10, 20), (x, i) -> x + i)': '[10,21]' },
    apply: (elements, change) => elements.map((element, index) => change(element, index)),
  }),
);

export const filter = higherOrder(
  { ...ofElementAndIndex, result: BOOLEAN },
  scalar({
    name: 'filter',
    args: [array, predicate],
    returns: firstType,
    summary: 'The elements for which a lambda is true. A second variable gets the index, counted from 0.',
    examples: { 'filter(array(1, 2, 3, 4), x -> x > 2)': '[3,4]' },
    apply: (elements, test) => elements.filter((element, index) => test(element, index)),
  }),
);

/** One element for which the lambda gives `deciding` settles the result. */
function quantifier(
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
  deciding: boolean,
): FunctionDeclaration {
  return higherOrder(
    { ...ofElement, result: BOOLEAN },
    scalar({
      ...about,
      args: [array, predicate],
      returns: boolean,
      addsNulls: true,
      apply(elements, test) {
        let result: boolean | null = !deciding;
        for (const element of elements) {
          const outcome = test(element);
          if (outcome === deciding) return deciding;
          if (outcome === null) result = null;
        }
        return result;
      },
    }),
  );
}

export const exists = quantifier(
  {
    name: 'exists',
    summary: 'Whether a lambda is true for some element; NULL if it is true for none and NULL for some.',
    examples: { 'exists(array(1, 2), x -> x > 1)': 'true', 'exists(array(1, NULL), x -> x > 1)': 'NULL' },
  },
  true,
);

export const forAll = quantifier(
  {
    name: 'forall',
    summary: 'Whether a lambda is true for every element; NULL if it is false for none and NULL for some.',
    examples: { 'forall(array(1, 2), x -> x > 1)': 'false' },
  },
  false,
);

export const zipWith = higherOrder(
  {
    inputs: [array, array],
    arities: [2],
    variables: (types) => types.map((type) => variable(elementOf(type))),
  },
  scalar({
    name: 'zip_with',
    args: [array, array, lambda],
    returns: ({ argTypes }) => arrayType(argTypes[2]),
    summary:
      'Applies a lambda to the elements of two arrays in pairs. The shorter array is filled with NULLs.',
    examples: { 'zip_with(array(1, 2), array(10), (x, y) -> x + y)': '[11,null]' },
    apply: (left, right, combine) =>
      (left.length < right.length ? right : left).map((_, at) =>
        combine(left[at] ?? null, right[at] ?? null),
      ),
  }),
);

function checkMerge(args: readonly Expression[], site: CallSite, name: string): readonly Expression[] {
  const [, start, merge] = args;
  if (sameStructure(start.dataType, merge.dataType)) return args;
  throw wrongArgument(
    name,
    2,
    `a lambda that gives ${sqlName(start.dataType)}, the type of the start value`,
    merge,
    site,
  );
}

function folded(elements: Elements, start: Value, merge: (state: Value, element: Value) => Value): Value {
  let state = start;
  for (const element of elements) state = merge(state, element);
  return state;
}

export const reduce = higherOrder(
  {
    inputs: [array, anyOrNull],
    arities: [2, 1],
    fallbackNames: [undefined, VARIABLE],
    variables: ([type, start], index) => [
      variable(asNullable(start)),
      ...(index === 0 ? [variable(elementOf(type))] : []),
    ],
  },
  scalar({
    name: 'aggregate',
    aliases: ['reduce'],
    summary:
      'Merges each element in turn into a start value with a lambda. A second lambda converts the outcome.',
    examples: {
      'aggregate(array(2, 3, 4), 1, (product, x) -> product * x)': '24',
      'reduce(array(1, 2), 0, (sum, x) -> sum + x, sum -> sum / 2)': '1.5',
    },
    coerce: checkMerge,
    overloads: [
      overload({
        args: [array, anyOrNull, lambda],
        returns: ({ argTypes }) => asNullable(argTypes[1]),
        addsNulls: true,
        apply: folded,
      }),
      overload({
        args: [array, anyOrNull, lambda, lambda],
        returns: ({ argTypes }) => argTypes[3],
        addsNulls: true,
        apply: (elements, start, merge, finish) => finish(folded(elements, start, merge)),
      }),
    ],
  }),
);
