import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedExpressionOf, UnresolvedPlan } from '../../plan/unresolved.js';
import { unboundMarker } from '../markers.js';
import { type Parameter, recognizer } from '../recognizer.js';
import { action, node, position, since } from './actions.js';
import { at, consume, either, isAt } from './steps.js';

export function startsMarker(offset: number): boolean {
  return isAt(offset, '?') || isAt(offset, ':', 'Name');
}

function marker(): Parameter {
  const start = position();
  either(
    () => at('?'),
    () => consume('?'),
    () => {
      consume(':');
      return consume('Name');
    },
  );
  return action(start, () => {
    const parameter = recognizer.state.bindings.get(start);
    if (parameter) return parameter;
    throw unboundMarker(since(start));
  });
}

export function boundExpression(): UnresolvedExpression {
  const start = position();
  const parameter = marker();
  return node(start, () => {
    if ('expression' in parameter) return parameter.expression;
    throw new SparkError(
      'INVALID_SQL_ARG',
      'This parameter is a DataFrame, which can stand only where a table does, as in (SELECT * FROM ?).',
    );
  });
}

/** The items of the array that a marker stands for, or else the expression itself. */
export function itemsOf(expression: UnresolvedExpression): readonly UnresolvedExpression[] {
  const parameter = recognizer.state.bindings.get(expression.origin?.start ?? -1);
  if (!parameter || !('isList' in parameter) || !parameter.isList) return [expression];
  const { args } = parameter.expression as UnresolvedExpressionOf<'Function'>;
  return expression.kind === 'Function' && expression.args === args ? args : [expression];
}

export function boundPlan(): UnresolvedPlan {
  const start = position();
  const parameter = marker();
  return action(start, () => {
    if ('plan' in parameter) return parameter.plan;
    throw new SparkError(
      'INVALID_SQL_ARG',
      'This parameter stands for a table. Pass a DataFrame, not a value.',
    );
  });
}
