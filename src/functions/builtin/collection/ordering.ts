import { SparkError } from '../../../common/errors.js';
import { INT, type DataType } from '../../../types/data-type.js';
import { valueComparator, type Comparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { firstType, internal, overload, rewrite, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { bigint, boolean, constant, optional } from '../../parameters.js';
import { seeded, twisterOf } from '../misc/seeds.js';
import { higherOrder, lambda, variable, VARIABLE } from './lambdas.js';
import { uncast, array, elementOf, orderableElements } from './parameters.js';

function extreme(
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
  sign: 1 | -1,
): FunctionDeclaration {
  return scalar({
    ...about,
    args: [array],
    returns: ({ argTypes }) => elementOf(argTypes[0]),
    addsNulls: true,
    coerce: orderableElements,
    prepare({ dataType }) {
      const compare = valueComparator(dataType);
      return {
        apply(elements) {
          let best: Value = null;
          for (const element of elements) {
            if (element !== null && (best === null || sign * compare(element, best) > 0)) best = element;
          }
          return best;
        },
      };
    },
  });
}

export const arrayMax = extreme(
  {
    name: 'array_max',
    summary: 'The greatest element that is not NULL.',
    examples: { 'array_max(array(3, NULL, 8))': '8' },
  },
  1,
);

export const arrayMin = extreme(
  {
    name: 'array_min',
    summary: 'The least element that is not NULL.',
    examples: { 'array_min(array(3, NULL, 8))': '3' },
  },
  -1,
);

function elementOrder(type: DataType, nulls: 'first' | 'last'): Comparator {
  const compare = valueComparator(elementOf(type));
  const sign = nulls === 'last' ? 1 : -1;
  return (a, b) =>
    a === null || b === null ? sign * (Number(a === null) - Number(b === null)) : compare(a, b);
}

export const sortArray = scalar({
  name: 'sort_array',
  args: [array, constant(optional(uncast(boolean), true))],
  returns: firstType,
  summary:
    'An array in ascending order with NULLs first, or in the reverse order if the second argument is false.',
  examples: {
    'sort_array(array(2, NULL, 1))': '[null,1,2]',
    'sort_array(array(2, NULL, 1), false)': '[2,1,null]',
  },
  coerce: orderableElements,
  prepare({ dataType }) {
    const ascending = elementOrder(dataType, 'first');
    const descending: Comparator = (a, b) => ascending(b, a);
    return { apply: (elements, ascends) => elements.toSorted(ascends ? ascending : descending) };
  },
});

/** What the name of the column shows in place of a comparator that is left out. */
const DEFAULT_COMPARATOR_NAME = [
  [`((${VARIABLE} IS NULL) AND (${VARIABLE} IS NULL))`, '0'],
  [`(${VARIABLE} IS NULL)`, '1'],
  [`(${VARIABLE} IS NULL)`, '-1'],
  [`(${VARIABLE} < ${VARIABLE})`, '-1'],
  [`(${VARIABLE} > ${VARIABLE})`, '1'],
].reduceRight((otherwise, branch) => `(${asCall('IF', [...branch, otherwise])})`, '0');

function refuseNullOrder(): never {
  const reason =
    'The lambda of `array_sort` gave NULL. It must give a negative number, 0 or a positive number, also for NULL elements.';
  throw new SparkError('COMPARATOR_RETURNS_NULL', reason);
}

export const arraySort = higherOrder(
  {
    inputs: [array],
    arities: [2],
    result: INT,
    fallbackNames: [DEFAULT_COMPARATOR_NAME],
    variables: ([type]) => [variable(elementOf(type)), variable(elementOf(type))],
  },
  scalar({
    name: 'array_sort',
    summary:
      'An array in ascending order with NULLs last, or by a lambda that is negative when its first variable comes first.',
    examples: {
      'array_sort(array(2, NULL, 1))': '[1,2,null]',
      'array_sort(array(1, 3, 2), (a, b) -> b - a)': '[3,2,1]',
    },
    coerce: (args, site, name) => (args.length === 1 ? orderableElements(args, site, name) : args),
    overloads: [
      overload({
        args: [array],
        returns: firstType,
        prepare({ dataType }) {
          const order = elementOrder(dataType, 'last');
          return { apply: (elements) => elements.toSorted(order) };
        },
      }),
      overload({
        args: [array, lambda],
        returns: firstType,
        apply: (elements, compare) =>
          elements.toSorted((a, b) => (compare(a, b) as number | null) ?? refuseNullOrder()),
      }),
    ],
  }),
);

export const shuffled = internal({
  name: 'shuffled',
  args: [array, bigint],
  returns: firstType,
  deterministic: false,
  prepare({ constants, partition }) {
    const random = twisterOf(constants[1]!, partition);
    return {
      apply(elements) {
        const result = [...elements];
        for (let last = 0; last < result.length; last++) {
          const other = random.below(last + 1);
          [result[last], result[other]] = [result[other], result[last]];
        }
        return result;
      },
    };
  },
});

export const shuffle = rewrite({
  name: 'shuffle',
  summary: "An array's elements in random order. A second argument is the seed.",
  examples: { 'sort_array(shuffle(array(3, 1, 2)))': '[1,2,3]' },
  display: (name, [elements]) => asCall(name, [elements]),
  overloads: seeded([array], shuffled),
});
