import { SparkError } from '../../common/errors.js';
import type { Expression } from '../../plan/expression.js';
import { operandsOf } from '../../plan/expression-tree.js';
import { memoized } from '../../plan/tree.js';
import type { UnresolvedExpressionOf, UnresolvedPlanOf } from '../../plan/unresolved.js';
import type { Context } from '../context.js';
import { placeIn } from '../place.js';
import type { Relation } from '../relation.js';
import { Scope } from '../scope.js';
import { select } from '../select.js';
import { passOn, resolveItem, resolveSelectList, type SelectItem } from '../select-list.js';
import { aggregatePipe } from './aggregate.js';
import { refuseStars } from './stars.js';

type Pipe = UnresolvedPlanOf<'Pipe'>;

export function translatePipe(node: Pipe, input: Relation, context: Context): Relation {
  const { plan, scope } = input;
  switch (node.operator) {
    case 'boundary':
      return { plan, scope: new Scope(scope.columns, { inputs: [scope] }) };
    case 'select':
      return rowByRow(node, input, resolveSelectList(node.expressions, scope, context));
    case 'extend':
      refuseStars(node.expressions, 'EXTEND');
      return rowByRow(node, input, [
        ...scope.visible.map(passOn),
        ...resolveSelectList(node.expressions, scope, context),
      ]);
    case 'set':
      return rowByRow(
        node,
        input,
        replacing(node.expressions[0] as UnresolvedExpressionOf<'Alias'>, scope, context),
      );
    case 'aggregate':
      return aggregatePipe(node, input, context);
  }
}

function replacing(
  assignment: UnresolvedExpressionOf<'Alias'>,
  scope: Scope,
  context: Context,
): SelectItem[] {
  const { name, child, origin } = assignment;
  refuseStars([child], 'SET');
  const place = placeIn(scope, context);
  // A column of an enclosing query cannot be set.
  const target = resolveItem(
    { kind: 'Column', name: [name], origin },
    placeIn(scope, { ...context, outer: undefined }),
  );
  const replacement = resolveItem(assignment, place);
  return scope.visible.map((column) =>
    column.identity === target.passes?.identity ? replacement : passOn(column),
  );
}

const aggregatesOutsideWindows: (expression: Expression) => boolean = memoized(
  (expression: Expression): boolean =>
    expression.kind === 'AggregateCall' ||
    (expression.kind !== 'WindowCall' && operandsOf(expression).some(aggregatesOutsideWindows)),
);

/** Unlike in a SELECT statement, an aggregate function does not turn these operators into an aggregation. */
function rowByRow({ operator, origin }: Pipe, input: Relation, items: readonly SelectItem[]): Relation {
  const item = items.find(({ expression }) => aggregatesOutsideWindows(expression));
  if (!item) return select(input, items);
  const reason = `|> ${operator.toUpperCase()} works on single rows, but ${item.name} holds an aggregate. Use |> AGGREGATE.`;
  throw new SparkError('PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION', reason, {
    origin: item.origin ?? origin,
  });
}
