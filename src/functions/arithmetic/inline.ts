import type { DataType } from '../../types/data-type.js';
import { SAFE_DIGITS } from '../../types/decimal.js';
import { bitsOf } from '../../types/integer.js';
import type { BoundCall, InlineScope } from '../declaration.js';

function mayBeBigint(type: DataType): boolean {
  if (type.kind === 'decimal') return type.precision > SAFE_DIGITS;
  return type.kind === 'bigint' || type.kind === 'dayTimeInterval';
}

/** `fast` where every argument is a `number` and the tests hold; otherwise the evaluator. */
export function onNumbers(call: BoundCall, scope: InlineScope, fast: string, tests: string[] = []): string {
  const { argTypes, constants } = call;
  const unsure = scope.args.filter((_, i) => mayBeBigint(argTypes[i]) && typeof constants[i] !== 'number');
  const all = [...unsure.map((arg) => `typeof ${arg} === 'number'`), ...tests];
  return all.length === 0 ? fast : `${all.join(' && ')} ? ${fast} : ${scope.exact()}`;
}

/** Like `onNumbers`, for a `fast` that may leave the safe integers or the range of the result's type. */
export function inRange(call: BoundCall, scope: InlineScope, fast: string): string {
  const { dataType } = call;
  // A decimal result type has room for every result, unless it was cut to 38 digits.
  if (dataType.kind === 'decimal' && !mayBeBigint(dataType)) return onNumbers(call, scope, fast);
  const result = scope.temporary();
  if (mayBeBigint(dataType)) {
    return onNumbers(call, scope, result, [`Math.abs(${result} = ${fast}) < 2 ** 53`]);
  }
  const spare = dataType.kind === 'yearMonthInterval' ? 0 : 32 - bitsOf(dataType);
  const wrapped = spare === 0 ? `${result} | 0` : `${result} << ${spare} >> ${spare}`;
  return onNumbers(call, scope, result, [`(${result} = ${fast}) === (${wrapped})`]);
}

/** Like `onNumbers`, for a `fast` that divides by the second argument. */
export function unlessZero(call: BoundCall, scope: InlineScope, fast: string): string {
  return onNumbers(call, scope, fast, call.constants[1] ? [] : [`${scope.args[1]} !== 0`]);
}
