import { type DataType, type DecimalType, decimalType } from '../../types/data-type.js';
import { SAFE_DIGITS } from '../../types/decimal.js';
import type { InlineForm } from '../declaration.js';

const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 3,
  smallint: 5,
  int: 10,
  bigint: 19,
};

/** The narrowest decimal type that holds every value of an integral or decimal type; else undefined. */
export function exactShape(type: DataType): DecimalType | undefined {
  if (type.kind === 'decimal') return type;
  const digits = INTEGER_DIGITS[type.kind];
  return digits === undefined ? undefined : decimalType(digits, 0);
}

/**
 * An inline form for an exact operand, which holds where it is a `number` of a size below `limit`.
 * The checks that the operand's type makes needless are left out.
 */
export function inlineOnNumbers(
  { precision }: DecimalType,
  form: (operand: string) => string,
  limit = Infinity,
): InlineForm {
  return (scope) => {
    const operand = `(${scope.args[0]})`;
    const checks = [];
    if (precision > SAFE_DIGITS) checks.push(`typeof ${operand} === 'number'`);
    if (limit < 10 ** precision) checks.push(`Math.abs${operand} < ${limit}`);
    const fast = form(operand);
    return checks.length === 0 ? `(${fast})` : `(${checks.join(' && ')} ? ${fast} : ${scope.exact()})`;
  };
}
