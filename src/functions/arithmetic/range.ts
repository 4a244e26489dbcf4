import { SparkError } from '../../common/errors.js';
import type { DataType } from '../../types/data-type.js';
import { fitsPrecision, rescale } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf, fitsBits, wrapToBits } from '../../types/integer.js';
import { fitsInterval, isInterval } from '../../types/interval.js';
import { sqlName } from '../cast/conversion.js';
import type { BoundCall } from '../declaration.js';

const ANSI_OFF = 'set spark.sql.ansi.enabled to false';

/** The digits after the point of an exact type. */
export function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

/** Whether an integral or decimal type has the very number `unscaled` / 10^`scale` among its values. */
export function holds(type: DataType, unscaled: Exact, scale: number): boolean {
  const value = rescale(unscaled, scale, scaleOf(type));
  if (rescale(value, scaleOf(type), scale) !== unscaled) return false;
  return type.kind === 'decimal' ? fitsPrecision(value, type.precision) : fitsBits(value, bitsOf(type));
}

export function outOfRange(errorClass: string, { name, dataType }: BoundCall, advice: string): SparkError {
  return new SparkError(errorClass, `The result of \`${name}\` does not fit ${sqlName(dataType)}. ${advice}`);
}

/** Checks an exact result against the call's type. With ANSI mode off, integers wrap and decimals become null. */
export function fitResult(call: BoundCall): (value: Exact) => Exact | null {
  const { dataType, semantics, name, argTypes } = call;
  if (dataType.kind === 'decimal') {
    return (value) => (fitsPrecision(value, dataType.precision) ? value : decimalOverflow(call));
  }
  if (isInterval(dataType)) {
    return (value) => (fitsInterval(value, dataType) ? value : intervalOverflow(call));
  }
  const bits = bitsOf(dataType);
  if (!semantics.ansi) return (value) => wrapToBits(value, bits);
  const isNarrowOperator = bits < 32 && argTypes.length === 2 && !/^\w/.test(name);
  const errorClass = isNarrowOperator ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW';
  return (value) => {
    if (fitsBits(value, bits)) return value;
    throw outOfRange(errorClass, call, `CAST an operand to a wider type, or ${ANSI_OFF} to wrap around.`);
  };
}

export function decimalOverflow(call: BoundCall): null {
  if (!call.semantics.ansi) return null;
  const advice = `CAST an operand to DOUBLE, or ${ANSI_OFF} to get NULL.`;
  throw outOfRange('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', call, advice);
}

export function intervalOverflow(call: BoundCall): never {
  const subclass = call.argTypes.length === 2 && call.name !== '*' ? 'WITH_SUGGESTION' : 'WITHOUT_SUGGESTION';
  throw outOfRange(`INTERVAL_ARITHMETIC_OVERFLOW.${subclass}`, call, 'Use shorter intervals.');
}

/** What dividing by zero gives: an error in ANSI mode, and otherwise null. */
export function byZero({ name, semantics }: BoundCall): null {
  if (!semantics.ansi) return null;
  const reason = `The divisor of \`${name}\` is zero. To get NULL, divide by nullif(divisor, 0) or ${ANSI_OFF}.`;
  throw new SparkError(name === '%' || name === 'pmod' ? 'REMAINDER_BY_ZERO' : 'DIVIDE_BY_ZERO', reason);
}
