import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';

/** Of the pipe operators, only SELECT expands a star. */
export function refuseStars(expressions: readonly UnresolvedExpression[], operator: string): void {
  const star = expressions.find(({ kind }) => kind === 'Star');
  if (!star) return;
  const reason = `|> ${operator} cannot take a \`*\`. Name the columns.`;
  throw new SparkError('INVALID_USAGE_OF_STAR_OR_REGEX', reason, { origin: star.origin });
}
