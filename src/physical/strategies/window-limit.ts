import { conjuncts, mirroredOperator } from '../../plan/build.js';
import type { Alias, Expression, WindowCall } from '../../plan/expression.js';
import type { WindowGroupLimit } from '../operator.js';

type RankLimit = Pick<WindowGroupLimit, 'ranking' | 'limit'>;

const RANKINGS = ['row_number', 'rank', 'dense_rank'] as const;

/**
 * The tightest bound that a filter puts on a rank. Rows past it can be dropped before the window only if no
 * function looks at later rows, or at their number.
 */
export function rankLimitOf(
  functions: readonly Alias[],
  filter: Expression | undefined,
): RankLimit | undefined {
  const limits: RankLimit[] = [];
  for (const { id, child } of functions) {
    const { computes } = child as WindowCall;
    const ranking = RANKINGS.find((name) => 'name' in computes && computes.name === name);
    if (!ranking) return undefined;
    limits.push(...conjuncts(filter).map((condition) => ({ ranking, limit: upperBound(id, condition) })));
  }
  return limits.filter(({ limit }) => limit < Infinity).sort((a, b) => a.limit - b.limit)[0];
}

function upperBound(id: number, condition: Expression): number {
  if (condition.kind !== 'Comparison') return Infinity;
  const { left, right } = condition;
  const isMirrored = left.kind === 'Literal';
  const [rank, bound] = isMirrored ? [right, left] : [left, right];
  if (rank.kind !== 'Attribute' || rank.id !== id) return Infinity;
  if (bound.kind !== 'Literal' || typeof bound.value !== 'number') return Infinity;
  const operator = isMirrored ? mirroredOperator[condition.operator] : condition.operator;
  if (operator === '<') return bound.value - 1;
  return ['<=', '=', '<=>'].includes(operator) ? bound.value : Infinity;
}
