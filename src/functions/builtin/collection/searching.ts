import { valueIdentity } from '../../../columnar/key-bytes.js';
import type { Expression } from '../../../plan/expression.js';
import { tightestType, widerTypeWithoutStrings } from '../../../types/coercion.js';
import type { DataType } from '../../../types/data-type.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { firstType, scalar, type Coercion } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { any, bigint, boolean } from '../../parameters.js';
import {
  array,
  checkOrderable,
  elementOf,
  orderableElements,
  refuseBareNull,
  withMember,
  wrongArgument,
  type Elements,
  type Widening,
  holdsNulls,
} from './parameters.js';
import { equality, finder, joined, withoutNegativeZeros } from './values.js';

/** For an array and a value that is looked for in it. */
function sought(widen: Widening, takesBareNull = false): Coercion {
  return ([elements, value], site, name) => {
    if (!takesBareNull) [elements, value].forEach((arg) => refuseBareNull(name, arg, site));
    if (elements.dataType.kind !== 'array') throw wrongArgument(name, 0, 'an array', elements, site);
    return orderableElements(withMember(name, elements, value, widen, site), site, name);
  };
}

export const arrayContains = scalar({
  name: 'array_contains',
  args: [array, any],
  returns: boolean,
  addsNulls: holdsNulls,
  summary: 'Whether an array has an element equal to a value; NULL if it has none but has a NULL.',
  examples: { 'array_contains(array(1, 2), 2)': 'true', 'array_contains(array(1, NULL), 2)': 'NULL' },
  coerce: sought(widerTypeWithoutStrings),
  prepare({ argTypes }) {
    const find = finder(argTypes[1]);
    return {
      apply: (elements, value) => find(elements, value) >= 0 || (elements.includes(null) ? null : false),
    };
  },
});

export const arrayPosition = scalar({
  name: 'array_position',
  args: [array, any],
  returns: bigint,
  summary: 'Where a value first occurs in an array, counted from 1; 0 if it does not.',
  examples: { "array_position(array('a', 'b', 'b'), 'b')": '2' },
  coerce(args, site, name) {
    refuseBareNull(name, args[0], site);
    // A bare NULL may take the type of the elements, if they have one.
    const coerced = sought(tightestType, true)(args, site, name);
    refuseBareNull(name, coerced[1], site);
    return coerced;
  },
  prepare({ argTypes }) {
    const find = finder(argTypes[1]);
    return { apply: (elements, value) => find(elements, value) + 1 };
  },
});

export const arrayRemove = scalar({
  name: 'array_remove',
  args: [array, any],
  returns: firstType,
  summary: 'An array without the elements that equal a value.',
  examples: { 'array_remove(array(1, 2, NULL, 1), 1)': '[2,null]' },
  coerce: sought(tightestType, true),
  prepare({ argTypes }) {
    const equal = equality(argTypes[1]);
    return {
      apply: (elements, value) => elements.filter((element) => element === null || !equal(element, value)),
    };
  },
});

/** Arrays of one type as sets, in which null is an element like any other. */
class Sets {
  private readonly identityOf;
  private readonly normalized;

  constructor(type: DataType) {
    this.identityOf = valueIdentity(elementOf(type));
    this.normalized = withoutNegativeZeros(type) as (elements: Elements) => Elements;
  }

  /** The first occurrence of each element that is not among the `excluded`. */
  distinct(elements: Elements, excluded: Elements = []): Elements {
    const seen = this.of(excluded);
    return this.normalized(elements.filter((element) => seen.size < seen.add(this.identityOf(element)).size));
  }

  shared(elements: Elements, others: Elements): Elements {
    const unseen = this.of(others);
    return this.normalized(elements.filter((element) => unseen.delete(this.identityOf(element))));
  }

  private of(elements: Elements): Set<unknown> {
    return new Set(elements.map(this.identityOf));
  }
}

export const arrayDistinct = scalar({
  name: 'array_distinct',
  args: [array],
  returns: firstType,
  summary: 'An array with only the first occurrence of each element.',
  examples: { 'array_distinct(array(2, NULL, 2, 1, NULL))': '[2,null,1]' },
  coerce: orderableElements,
  prepare({ dataType }) {
    const sets = new Sets(dataType);
    return { apply: (elements) => sets.distinct(elements) };
  },
});

function coerceTwoArrays(args: readonly Expression[], site: CallSite, name: string): Expression[] {
  const [left, right] = args.map(({ dataType }) => dataType);
  const common = left.kind === right.kind && tightestType(left, right, false);
  if (!common || common.kind !== 'array') {
    const reason = `\`${name}\` needs two arrays of one element type, but is given ${sqlName(left)} and ${sqlName(right)}. CAST one of them.`;
    throw mismatch('BINARY_ARRAY_DIFF_TYPES', reason, site);
  }
  checkOrderable(name, common.element, site);
  return args.map((arg) => castTo(arg, common, site));
}

function setOperation(
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
  combine: (sets: Sets, left: Elements, right: Elements) => Elements,
): FunctionDeclaration {
  return scalar({
    ...about,
    args: [array, array],
    returns: firstType,
    coerce: coerceTwoArrays,
    prepare({ dataType }) {
      const sets = new Sets(dataType);
      return { apply: (left, right) => combine(sets, left, right) };
    },
  });
}

export const arrayUnion = setOperation(
  {
    name: 'array_union',
    summary: 'The distinct elements that are in either of two arrays.',
    examples: { 'array_union(array(1, 2), array(2, 3))': '[1,2,3]' },
  },
  (sets, left, right) => sets.distinct(joined([left, right])),
);

export const arrayIntersect = setOperation(
  {
    name: 'array_intersect',
    summary: 'The distinct elements that are in both of two arrays.',
    examples: { 'array_intersect(array(1, 2, 2), array(2, 3))': '[2]' },
  },
  (sets, left, right) => sets.shared(left, right),
);

export const arrayExcept = setOperation(
  {
    name: 'array_except',
    summary: 'The distinct elements of the first array that are not in the second.',
    examples: { 'array_except(array(1, 1, 2), array(2, 3))': '[1]' },
  },
  (sets, left, right) => sets.distinct(left, right),
);

export const arraysOverlap = scalar({
  name: 'arrays_overlap',
  args: [array, array],
  returns: boolean,
  addsNulls: holdsNulls,
  summary: 'Whether two arrays share an element; NULL if they share none but a NULL could hide one.',
  examples: {
    'arrays_overlap(array(1, 2), array(2))': 'true',
    'arrays_overlap(array(1), array(2, NULL))': 'NULL',
  },
  coerce: coerceTwoArrays,
  prepare({ argTypes }) {
    const sets = new Sets(argTypes[0]);
    return {
      apply(left, right) {
        if (left.length === 0 || right.length === 0) return false;
        if (sets.shared(left, right).some((element) => element !== null)) return true;
        return left.includes(null) || right.includes(null) ? null : false;
      },
    };
  },
});
