import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { describeTypes } from '../functions/mismatch.js';
import { isConstant } from '../plan/expression-properties.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place } from './place.js';
import type { Relation } from './relation.js';

export function translateLimit(node: UnresolvedPlanOf<'Limit'>, input: Relation, context: Context): Relation {
  const place = placeIn(input.scope, context);
  const count = node.count ? rowCount('LIMIT', node.count, place) : Infinity;
  const offset = node.offset ? rowCount('OFFSET', node.offset, place) : 0;
  return { plan: { kind: 'Limit', child: input.plan, count, offset }, scope: input.scope };
}

function rowCount(clause: string, written: UnresolvedExpression, place: Place): number {
  const { expression, name } = resolve(written, place);
  const invalid = (fault: string, actual: string): SparkError => {
    const reason = `${clause} takes a constant INT of zero or more, but ${name} is ${actual}.`;
    return new SparkError(`INVALID_LIMIT_LIKE_EXPRESSION.${fault}`, reason, { origin: written.origin });
  };
  if (!isConstant(expression)) throw invalid('IS_UNFOLDABLE', 'not a constant');
  if (expression.dataType.kind !== 'int') throw invalid('DATA_TYPE', `of type ${describeTypes(expression)}`);
  const count = evaluateConstant(expression) as number | null;
  if (count === null) throw invalid('IS_NULL', 'NULL');
  if (count < 0) throw invalid('IS_NEGATIVE', 'negative');
  return count;
}
