import { exactShape } from '../../functions/cast/exact-source.js';
import { isLosslessCast } from '../../functions/cast/resolve.js';
import { compare, FALSE, literal } from '../../plan/build.js';
import type { Comparison, Expression, In, Literal } from '../../plan/expression.js';
import { type DataType, isFloating, isIntegral, isNested, sameType } from '../../types/data-type.js';
import { fitsPrecision, rescale } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import { unlessNull } from './comparisons.js';

/**
 * A cast that keeps values apart and in order can be moved from a column to the literal that it is compared
 * with. The bare column can then be checked against statistics, and no row is converted.
 */
export function unwrapCasts(expression: Expression): Expression {
  switch (expression.kind) {
    case 'Cast': {
      const { child, dataType } = expression;
      return !isNested(dataType) && sameType(child.dataType, dataType) ? child : expression;
    }
    case 'Comparison':
      return unwrapComparison(expression) ?? expression;
    case 'In':
      return unwrapIn(expression) ?? expression;
    default:
      return expression;
  }
}

/** Where a literal lies among the values of a narrower type. */
type Place =
  { readonly kind: 'at' | 'justAbove'; readonly value: Literal } | { readonly kind: 'belowAll' | 'aboveAll' };

function placeOf({ value, dataType }: Literal, type: DataType): Place | undefined {
  const [narrow, wide] = [exactShape(type), exactShape(dataType)];
  if (value === null || !narrow) return undefined;
  if (wide) {
    const floor = rescale(value as Exact, wide.scale, narrow.scale, 'floor');
    return placeNear(floor, rescale(floor, narrow.scale, wide.scale) === value, type);
  }
  if (!isIntegral(type) || !isFloating(dataType)) return undefined;
  // Adding zero turns -0 into 0.
  const floor = Math.floor(value as number) + 0;
  return Number.isSafeInteger(floor) ? placeNear(floor, floor === value, type) : undefined;
}

function placeNear(floor: Exact, isEqual: boolean, type: DataType): Place {
  const fits = type.kind === 'decimal' ? fitsPrecision(floor, type.precision) : fitsBits(floor, bitsOf(type));
  if (!fits) return { kind: floor < 0 ? 'belowAll' : 'aboveAll' };
  return { kind: isEqual ? 'at' : 'justAbove', value: literal(floor, type) };
}

function beforeWidening(expression: Expression): Expression | undefined {
  if (expression.kind !== 'Cast') return undefined;
  return isLosslessCast(expression.child.dataType, expression.dataType) ? expression.child : undefined;
}

function unwrapComparison({ left, operator, right }: Comparison): Expression | undefined {
  const operand = beforeWidening(left);
  const place = operand && right.kind === 'Literal' && placeOf(right, operand.dataType);
  if (!place) return undefined;
  if (place.kind === 'at') return compare(operand, operator, place.value);
  if (operator === '<=>') return FALSE;
  if (operator === '=') return unlessNull(operand, false);
  const wantsLess = operator.startsWith('<');
  if (place.kind === 'justAbove') return compare(operand, wantsLess ? '<=' : '>', place.value);
  return unlessNull(operand, wantsLess === (place.kind === 'aboveAll'));
}

function unwrapIn(expression: In): Expression | undefined {
  const child = beforeWidening(expression.child);
  if (!child) return undefined;
  const list: Literal[] = [];
  for (const item of expression.list) {
    const place = item.kind === 'Literal' && placeOf(item, child.dataType);
    if (!place) return undefined;
    if (place.kind === 'at') list.push(place.value);
  }
  return list.length > 0 ? { ...expression, child, list } : unlessNull(child, false);
}
