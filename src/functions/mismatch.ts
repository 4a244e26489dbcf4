import { SparkError } from '../common/errors.js';
import type { Expression } from '../plan/expression.js';
import { sqlName } from './cast/conversion.js';
import type { CallSite } from './declaration.js';

/** The types of some expressions as a phrase, such as `INT and DATE`, each named once. */
export function describeTypes(...expressions: readonly Pick<Expression, 'dataType'>[]): string {
  return [...new Set(expressions.map(({ dataType }) => sqlName(dataType)))].join(' and ');
}

export function mismatch(subclass: string, reason: string, { origin }: CallSite): SparkError {
  return new SparkError(`DATATYPE_MISMATCH.${subclass}`, reason, { origin });
}

/** For a binary operator that has no meaning for its operands' types. */
export function operandMismatch(operator: string, args: readonly Expression[], site: CallSite): SparkError {
  const differ = args[0].dataType.kind !== args[1].dataType.kind;
  return mismatch(
    differ ? 'BINARY_OP_DIFF_TYPES' : 'BINARY_OP_WRONG_TYPE',
    `\`${operator}\` does not apply to ${describeTypes(...args)}. CAST the operands to a type that it takes.`,
    site,
  );
}

/** For an argument that decides which function is meant, and so must be a constant of one type. */
export function notConstant(name: string, role: string, expected: string, { origin }: CallSite): SparkError {
  const reason = `The ${role} of \`${name}\` must be a constant ${expected}.`;
  return new SparkError('NON_FOLDABLE_ARGUMENT', reason, { origin });
}
