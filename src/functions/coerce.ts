import { SparkError } from '../common/errors.js';
import { literal } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { comparedType, widerType } from '../types/coercion.js';
import { BOOLEAN, VOID, decimalType, isIntegral, type DataType } from '../types/data-type.js';
import { digitCount } from '../types/decimal.js';
import type { Exact } from '../types/exact.js';
import type { Semantics } from '../types/value.js';
import { holds, scaleOf } from './arithmetic/range.js';
import { castTo } from './cast/resolve.js';
import type { CallSite } from './declaration.js';
import { describeTypes, mismatch } from './mismatch.js';

/** The type in which alternatives meet, as in UNION, CASE, COALESCE and VALUES. */
export function commonType(types: readonly DataType[], { ansi }: Semantics): DataType | undefined {
  // Without ANSI mode a string absorbs types that have nothing else in common, so it must come first.
  let common: DataType | undefined = (!ansi && types.find(isOrHoldsStrings)) || VOID;
  for (const type of types) common &&= widerType(common, type, ansi);
  return common;
}

function isOrHoldsStrings(type: DataType): boolean {
  return type.kind === 'array' ? isOrHoldsStrings(type.element) : type.kind === 'string';
}

/** Casts alternatives to their common type. `what` names them in the error when they have none. */
export function unify(alternatives: readonly Expression[], site: CallSite, what: string): Expression[] {
  const types = alternatives.map((alternative) => alternative.dataType);
  const common = commonType(types, site.semantics);
  if (!common) throw noCommonType(alternatives, site, what);
  return alternatives.map((alternative) => castTo(alternative, common, site));
}

export function noCommonType(alternatives: readonly Expression[], site: CallSite, what: string): SparkError {
  const reason = `The ${what} have no common type: they are ${describeTypes(...alternatives)}. CAST them to one type.`;
  return mismatch('DATA_DIFF_TYPES', reason, site);
}

/** Lets a BOOLEAN through and makes one of a NULL; any other type raises `errorClass`. */
export function asCondition(expression: Expression, site: CallSite, errorClass: string): Expression {
  const { kind } = expression.dataType;
  if (kind === 'boolean' || kind === 'void') return castTo(expression, BOOLEAN, site);
  throw notCondition(expression, site, errorClass);
}

function notCondition(expression: Expression, site: CallSite, errorClass: string): SparkError {
  const reason = `A condition must be BOOLEAN, but this one is ${describeTypes(expression)}. Compare it with a value, or CAST it.`;
  return new SparkError(errorClass, reason, { origin: site.origin });
}

export function resolveCase(
  conditions: readonly Expression[],
  results: readonly Expression[],
  otherwise: Expression | undefined,
  site: CallSite,
): Expression {
  const branches = unify([...results, otherwise ?? literal(null, VOID)], site, 'results of the branches');
  // Unlike WHERE and `if`, CASE refuses a bare NULL.
  const refused = conditions.find(({ dataType }) => dataType.kind !== 'boolean');
  if (refused) throw notCondition(refused, site, 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE');
  return {
    kind: 'Case',
    conditions,
    results: branches.slice(0, -1),
    otherwise: branches[results.length],
    dataType: branches[0].dataType,
  };
}

/** An operand's type. Next to a decimal, an integer literal counts as a decimal of just its own digits. */
export function operandType(operand: Expression, other: Expression): DataType {
  const { dataType } = operand;
  if (other.dataType.kind !== 'decimal' || !isIntegral(dataType)) return dataType;
  if (operand.kind !== 'Literal' || operand.value === null || dataType.kind === 'tinyint') return dataType;
  return decimalType(digitCount(operand.value as Exact), 0);
}

/** The type to which both sides of a comparison are cast. */
export function comparisonType(
  left: Expression,
  right: Expression,
  { ansi }: Semantics,
): DataType | undefined {
  const wider = comparedType(operandType(left, right), operandType(right, left), ansi);
  if (!wider) return undefined;
  return ownTypeIfEnough(left, [right], wider) ?? ownTypeIfEnough(right, [left], wider) ?? wider;
}

/**
 * The type of `value`, when comparing it with the `others` in that type gives what comparing in `wider` would.
 * That spares a cast on every row, and leaves a column bare for a scan to filter on.
 */
export function ownTypeIfEnough(
  { dataType }: Expression,
  others: readonly Expression[],
  wider: DataType,
): DataType | undefined {
  const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
  if (!isExact(dataType) || !isExact(wider) || scaleOf(wider) < scaleOf(dataType)) {
    return undefined;
  }
  const fits = (other: Expression): boolean =>
    other.kind === 'Literal' &&
    (other.value === null ||
      (isExact(other.dataType) && holds(dataType, other.value as Exact, scaleOf(other.dataType))));
  return others.every(fits) ? dataType : undefined;
}
