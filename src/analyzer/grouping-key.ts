import { sortMaps } from '../functions/builtin/aggregate/grouping.js';
import { literal, mirroredOperator, oppositeOperator } from '../plan/build.js';
import type { Expression, Lambda } from '../plan/expression.js';
import { semanticKey } from '../plan/expression-properties.js';
import { mapOperands, operandsOf, rewriteUp } from '../plan/expression-tree.js';
import { memoized } from '../plan/tree.js';
import { sameType, STRING, type DataType } from '../types/data-type.js';
import { subqueryKey } from './subquery-key.js';

const COMMUTATIVE = new Set(['+', '*', '&', '|', '^', 'greatest', 'least']);

/** More than any lambda has. */
const MOST_VARIABLES = 8;

/** Text that an expression shares with the GROUP BY key that it repeats, as `1 + a` does `a + 1`. */
export function groupingKey(expression: Expression): string {
  return semanticKey(canonical(expression));
}

/** Serves only to be compared: it need not be an expression that can run. */
const canonical: (expression: Expression) => Expression = memoized((written: Expression): Expression => {
  const expression = mapOperands(written.kind === 'Lambda' ? renumbered(written) : written, canonical);
  switch (expression.kind) {
    case 'And':
    case 'Or':
      return { ...expression, operands: sorted(expression.operands) };
    case 'In':
      return { ...expression, list: sorted(expression.list) };
    case 'Comparison': {
      const { left, right, operator } = expression;
      if (semanticKey(left) <= semanticKey(right)) return expression;
      return { ...expression, left: right, right: left, operator: mirroredOperator[operator] };
    }
    case 'Not': {
      const { child } = expression;
      const operator = child.kind === 'Comparison' && oppositeOperator[child.operator];
      return operator ? { ...child, operator } : expression;
    }
    case 'Call': {
      const { name, args, dataType } = expression;
      if (!COMMUTATIVE.has(name)) return expression;
      const terms = args.flatMap((arg) =>
        arg.kind === 'Call' && arg.name === name && sameType(arg.dataType, dataType) ? arg.args : [arg],
      );
      return { ...expression, args: sorted(terms) };
    }
    case 'ScalarSubquery':
    case 'Exists':
    case 'InSubquery': {
      // `semanticKey` tells subqueries apart by identity, but one that is written twice is resolved twice.
      const plan = literal(expression.kind + subqueryKey(expression.plan), STRING);
      return { kind: 'Coalesce', operands: [plan, ...operandsOf(expression)], dataType: expression.dataType };
    }
    default:
      return expression;
  }
});

function sorted(expressions: readonly Expression[]): Expression[] {
  return expressions.toSorted(
    (a, b) => Number(semanticKey(a) > semanticKey(b)) - Number(semanticKey(a) < semanticKey(b)),
  );
}

/** Numbers the variables by position and by the depth of the lambdas inside, which repeats of it share. */
function renumbered(lambda: Lambda): Lambda {
  const first = -MOST_VARIABLES * lambdaDepth(lambda);
  const parameters = lambda.parameters.map((variable, i) => ({ ...variable, id: first + i }));
  const body = rewriteUp(lambda.body, (part) =>
    part.kind === 'LambdaVariable'
      ? (parameters[lambda.parameters.findIndex(({ id }) => id === part.id)] ?? part)
      : part,
  );
  return { ...lambda, parameters, body };
}

function lambdaDepth(expression: Expression): number {
  const inside = operandsOf(expression).reduce(
    (deepest, operand) => Math.max(deepest, lambdaDepth(operand)),
    0,
  );
  return expression.kind === 'Lambda' ? inside + 1 : inside;
}

export function holdsMap(type: DataType): boolean {
  if (type.kind === 'array') return holdsMap(type.element);
  return (
    type.kind === 'map' || (type.kind === 'struct' && type.fields.some(({ dataType }) => holdsMap(dataType)))
  );
}

/** What rows are really grouped by: maps are equal whatever the order of their entries. */
export function comparable(key: Expression): Expression {
  // Sorting depends on neither setting.
  return holdsMap(key.dataType)
    ? sortMaps.resolve([key], { semantics: { ansi: true, timeZone: 'UTC' } })
    : key;
}
