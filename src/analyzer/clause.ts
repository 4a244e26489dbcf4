import { SparkError, type Origin } from '../common/errors.js';
import type { Expression } from '../plan/expression.js';
import { containsExpression, operandsOf, rememberedProperty } from '../plan/expression-tree.js';
import type { Resolved } from './place.js';

function holding(kind: Expression['kind']): (expression: Expression) => boolean {
  const holds: (expression: Expression) => boolean = rememberedProperty(
    (expression: Expression): boolean => expression.kind === kind || operandsOf(expression).some(holds),
  );
  return holds;
}

export const hasAggregate = holding('AggregateCall');
export const hasWindow = holding('WindowCall');
export const hasGenerator = holding('Generator');

/** Refuses aggregates, window functions and generators in a clause, such as `WHERE`, that takes none. */
export function requirePlain(resolved: Resolved, clause: string, origin: Origin | undefined): void {
  refuseGenerator(resolved, clause, origin);
  refuseWindow(resolved, clause, origin);
  refuseGrouping(resolved.expression, origin);
  if (!hasAggregate(resolved.expression)) return;
  const reason = `${clause} cannot hold an aggregate, but ${resolved.name} has one.`;
  throw clause === 'WHERE'
    ? new SparkError('INVALID_WHERE_CONDITION', `${reason} Move it to HAVING.`, { origin })
    : new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', `${reason} Compute it in a subquery.`, { origin });
}

export function refuseWindow({ expression, name }: Resolved, clause: string, origin?: Origin): void {
  if (!hasWindow(expression)) return;
  const reason = `${clause} cannot hold a window function, but ${name} has one. Compute it in a subquery.`;
  const isFilter = clause === 'WHERE' || clause === 'HAVING';
  throw new SparkError(isFilter ? '_LEGACY_ERROR_TEMP_1034' : 'UNSUPPORTED_EXPR_FOR_OPERATOR', reason, {
    origin,
  });
}

export function refuseGenerator({ expression, name }: Resolved, clause: string, origin?: Origin): void {
  if (!hasGenerator(expression)) return;
  const reason = `${clause} cannot hold a generator, but ${name} has one. Move it to the select list or to FROM.`;
  throw new SparkError('UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', reason, { origin });
}

/** Whether this is `grouping` or `grouping_id`. */
export function isGroupingCall(expression: Expression): boolean {
  const name = expression.kind === 'AggregateCall' ? expression.fold?.name : undefined;
  return name === 'grouping' || name === 'grouping_id';
}

export function refuseGrouping(expression: Expression, origin?: Origin): void {
  if (hasAggregate(expression) && containsExpression(expression, isGroupingCall))
    throw misplacedGrouping(origin);
}

export function misplacedGrouping(origin?: Origin): SparkError {
  const reason =
    '`grouping` and `grouping_id` can stand only in the select list, HAVING or ORDER BY of a query with GROUPING SETS, ROLLUP or CUBE.';
  return new SparkError('UNSUPPORTED_GROUPING_EXPRESSION', reason, { origin });
}
