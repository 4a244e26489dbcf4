import { evaluateConstant } from '../../codegen/evaluate.js';
import { SparkError } from '../../common/errors.js';
import { implementCast } from '../../functions/cast/implement.js';
import { literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { operandsOf } from '../../plan/expression-tree.js';
import type { Value } from '../../types/value.js';

/**
 * A deterministic function of literals has the same value in every row. One that raises an error is left to
 * raise it if a row ever gets there, since it may stand in a branch that no row takes.
 */
export function foldConstants(expression: Expression): Expression {
  if (!isFoldable(expression) || operandsOf(expression).some(({ kind }) => kind !== 'Literal')) {
    return expression;
  }
  try {
    return literal(valueOf(expression), expression.dataType);
  } catch (error) {
    if (error instanceof SparkError) return expression;
    throw error;
  }
}

function isFoldable(expression: Expression): boolean {
  const { kind } = expression;
  if (kind === 'Call') return expression.deterministic && !expression.code;
  return kind === 'Cast' || kind === 'Comparison' || kind === 'In';
}

/** Every item of a long IN list may be cast, and generating code for each would dominate planning. */
function valueOf(expression: Expression): Value {
  if (expression.kind !== 'Cast' || expression.child.kind !== 'Literal') return evaluateConstant(expression);
  const { child, dataType, mode, timeZone } = expression;
  return implementCast({ from: child.dataType, to: dataType, mode, timeZone }).evaluate(child.value);
}
