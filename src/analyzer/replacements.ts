/** Resolves what an optimizer rule of the user's puts into a plan that has been analysed already. */
import { SparkError, unsupported } from '../common/errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { containsExpression, isSubquery } from '../plan/expression-tree.js';
import { isFileCall } from '../plan/file-columns.js';
import type { Environment, UnresolvedExpression } from '../plan/unresolved.js';
import { hasAggregate, hasGenerator, hasWindow } from './clause.js';
import { settingsOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { openSources } from './open-sources.js';
import { placeIn } from './place.js';
import { Scope, scopeColumn } from './scope.js';

/** Names mean the columns of `input`. */
export type ReplacementResolver = (written: UnresolvedExpression, input: readonly Attribute[]) => Expression;

function refuseSubquery(): never {
  throw unsupported('a subquery in what a rule gives');
}

export async function replacementResolver(environment: Environment): Promise<ReplacementResolver> {
  const context: Context = {
    ...settingsOf(environment),
    sources: await openSources({ kind: 'OneRow' }, environment),
    ctes: new Map(),
    translate: refuseSubquery,
    isInRule: true,
  };
  return (written, input) => {
    const scope = new Scope(input.map((column) => scopeColumn(column)));
    const { expression, name } = resolve(written, placeIn(scope, context));
    const needsNode =
      [hasAggregate, hasWindow, hasGenerator].some((holds) => holds(expression)) ||
      containsExpression(expression, (part) => isSubquery(part) || isFileCall(part));
    if (!needsNode) return expression;
    const reason = `${name} is not computed from the columns of one row. Use no aggregate, window, generator or file function.`;
    throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', reason);
  };
}
