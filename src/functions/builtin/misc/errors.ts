import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import { describeWithoutIds } from '../../../plan/describe-expression.js';
import type { Expression } from '../../../plan/expression.js';
import { STRING, VOID } from '../../../types/data-type.js';
import { asCondition, resolveCase } from '../../coerce.js';
import type { CallSite } from '../../declaration.js';
import { expansion, rewrite, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { any, nullable, string } from '../../parameters.js';

export const raiseError = scalar({
  name: 'raise_error',
  args: [nullable(string)],
  returns: () => VOID,
  addsNulls: true,
  summary: 'Fails the query with a message, under the error class USER_RAISED_EXCEPTION.',
  examples: { "if(2 > 1, 'fine', raise_error('too small'))": 'fine' },
  display: (name, [message]) => `${name}(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  apply(message) {
    throw new SparkError('USER_RAISED_EXCEPTION', String(message));
  },
});

const notTrue = (condition: string): string => `'${condition}' is not true!`;

function assertion([test, message]: readonly (Expression | undefined)[], site: CallSite): Expression {
  const condition = asCondition(test!, site, 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE');
  const failure = raiseError.resolve(
    [message ?? literal(notTrue(describeWithoutIds(condition)), STRING)],
    site,
  );
  return resolveCase([condition], [literal(null, VOID)], failure, site);
}

export const assertTrue = rewrite({
  name: 'assert_true',
  summary: 'NULL if a condition is true. Otherwise it fails the query, with the message if one is given.',
  examples: { "assert_true(1 < 2, 'out of order')": 'NULL' },
  display: (name, [condition, message = notTrue(condition)]) => asCall(name, [condition, message]),
  overloads: [[any], [any, string]].map((args) => expansion({ args, expand: assertion })),
});
