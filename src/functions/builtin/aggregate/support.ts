import { SparkError } from '../../../common/errors.js';
import { isNull, literal, not } from '../../../plan/build.js';
import type { Expression, SortOrder } from '../../../plan/expression.js';
import { structType, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { CallSite } from '../../declaration.js';

/** For an aggregate whose result is not null when there are no rows. */
export function orElse(accumulated: Expression, empty: Value): Expression {
  const { dataType } = accumulated;
  return { kind: 'Coalesce', operands: [accumulated, literal(empty, dataType)], dataType };
}

/** `value` in the rows where `other` is not null. */
export function beside(value: Expression, other: Expression): Expression {
  const { dataType } = value;
  return {
    kind: 'Case',
    conditions: [not(isNull(other))],
    results: [value],
    otherwise: literal(null, dataType),
    dataType,
  };
}

export function tupleOf(types: readonly DataType[]): DataType {
  return structType(types.map((type, at) => [`_${at}`, type]));
}

export function groupError(subclass: string, reason: string, { origin }: CallSite): SparkError {
  return new SparkError(`INVALID_WITHIN_GROUP_EXPRESSION.${subclass}`, reason, { origin });
}

/** The one key of the WITHIN GROUP clause, which for these functions is the value that they aggregate. */
export function orderedValue(name: string, site: CallSite): SortOrder {
  const { withinGroup, distinct } = site;
  if (!withinGroup)
    throw groupError('WITHIN_GROUP_MISSING', `\`${name}\` needs WITHIN GROUP (ORDER BY ...).`, site);
  if (distinct)
    throw groupError('DISTINCT_UNSUPPORTED', `\`${name}\` cannot have both DISTINCT and WITHIN GROUP.`, site);
  if (withinGroup.length === 1) return withinGroup[0];
  throw groupError('WRONG_NUM_ORDERINGS', `The WITHIN GROUP of \`${name}\` must have one sort key.`, site);
}

export function withinGroupName(key: string, isDescending: boolean): string {
  return ` WITHIN GROUP (ORDER BY ${key}${isDescending ? ' DESC' : ''})`;
}
