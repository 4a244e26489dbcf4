import type { UnresolvedExpression, UnresolvedExpressionOf } from '../../plan/unresolved.js';
import type { Expression } from '../proto/expressions_pb.js';
import type { Translate } from './context.js';
import { call, sqlText } from './messages.js';

/** Of a CASE from `expr()` that `when()` or `otherwise()` has continued, each parsed part goes as its own text. */
export function caseOf(written: UnresolvedExpressionOf<'Case'>, translate: Translate): Expression {
  const { conditions, results, otherwise, origin: whole } = written;
  const part = (expression: UnresolvedExpression): Expression => {
    const { origin } = expression;
    if (!whole || origin?.text !== whole.text || origin.start <= whole.start) return translate(expression);
    const text = origin.text.slice(origin.start, origin.end);
    // The condition of `CASE x WHEN y` is `x = y`, which is not written anywhere.
    const isImplied = expression.kind === 'Function' && expression.name === '=' && /^when\b/i.test(text);
    return isImplied ? call('=', expression.args.map(part)) : sqlText(text);
  };
  const branches = conditions.flatMap((condition, at) => [condition, results[at]]);
  return call('when', (otherwise ? [...branches, otherwise] : branches).map(part));
}
