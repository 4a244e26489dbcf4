import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { type Parameter, recognizer } from '../recognizer.js';
import { action, node, position } from './actions.js';
import { identifier } from './names.js';
import { choice, consume, isAt } from './steps.js';

export function startsMarker(offset: number): boolean {
  return isAt(offset, '?') || isAt(offset, ':', 'Name');
}

function bound(parameter: Parameter | undefined, marker: string): Parameter {
  if (parameter) return parameter;
  throw new SparkError(
    'UNBOUND_SQL_PARAMETER',
    `${marker} has no value. Pass one in the arguments of sql().`,
  );
}

const marker = choice('marker', 'a parameter marker', [
  () => {
    const start = position();
    consume('?');
    return action(start, () => {
      const { state } = recognizer;
      const number = ++state.positionalMarkers;
      return bound(state.parameters.positional?.[number - 1], `Parameter ${number}`);
    });
  },
  () => {
    const start = position();
    consume(':');
    const name = identifier();
    return action(start, () => bound(recognizer.state.parameters.named?.get(name), `The parameter :${name}`));
  },
]);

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
