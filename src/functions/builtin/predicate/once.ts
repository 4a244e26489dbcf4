import { newId } from '../../../plan/build.js';
import { isDeterministic } from '../../../plan/expression-properties.js';
import type { Expression, Lambda, LambdaVariable } from '../../../plan/expression.js';
import type { CallSite } from '../../declaration.js';
import { internal } from '../../define.js';
import { any, nullable } from '../../parameters.js';
import { lambda } from '../collection/lambdas.js';

export const withValue = internal({
  name: 'with_value',
  args: [nullable(any), nullable(lambda)],
  returns: ({ argTypes }) => argTypes[1],
  addsNulls: true,
  apply: (value, use) => use!(value),
});

/** For a rewrite that mentions `value` several times: a random value must be the same in each place. */
export function once(value: Expression, site: CallSite, use: (value: Expression) => Expression): Expression {
  if (isDeterministic(value)) return use(value);
  const { dataType } = value;
  const variable: LambdaVariable = {
    kind: 'LambdaVariable',
    id: newId(),
    name: 'value',
    dataType,
    nullable: true,
  };
  const body = use(variable);
  const user: Lambda = { kind: 'Lambda', parameters: [variable], body, dataType: body.dataType };
  return withValue.resolve([value, user], site);
}
