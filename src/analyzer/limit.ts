import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { describeTypes } from '../functions/mismatch.js';
import { isConstant } from '../plan/expression-properties.js';
import type { LogicalPlan } from '../plan/logical.js';
import { mapChildren } from '../plan/plan-tree.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place } from './place.js';
import type { Relation } from './relation.js';

const MAX_INT = 2 ** 31 - 1;

export function translateLimit(node: UnresolvedPlanOf<'Limit'>, input: Relation, context: Context): Relation {
  if (!node.count && !node.offset) return { ...input, plan: withoutRowLimits(input.plan) };
  const place = placeIn(input.scope, context);
  const count = node.count ? rowCount('LIMIT', node.count, place) : Infinity;
  const offset = node.offset ? rowCount('OFFSET', node.offset, place) : 0;
  if (node.count && count + offset > MAX_INT) {
    const reason = `LIMIT and OFFSET together cannot exceed ${MAX_INT}. Lower one, or leave out LIMIT.`;
    throw new SparkError('SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT', reason, { origin: node.origin });
  }
  return { plan: { kind: 'Limit', child: input.plan, count, offset }, scope: input.scope };
}

/** LIMIT ALL asks for every row of a recursion, however many there are. */
function withoutRowLimits(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Recursion') return { ...plan, maxRows: Infinity };
  return ['Project', 'Filter', 'Join', 'Union', 'Window'].includes(plan.kind)
    ? mapChildren(plan, withoutRowLimits)
    : plan;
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
