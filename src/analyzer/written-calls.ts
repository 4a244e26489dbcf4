import { queryStart } from '../functions/builtin/datetime/current.js';
import type { Call, Expression } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import { rewriteUp } from '../plan/expression-tree.js';
import { identityOf } from '../plan/plan-key.js';

/**
 * Notes where the random values and readings of the clock in a resolved call were written. By that the cache
 * recognizes a DataFrame that calls `rand()` or `now()`, and tells it from a query that makes the same call anew.
 */
export function markedAs(written: object, operands: readonly Expression[], resolved: Expression): Expression {
  // No function with arguments reads the clock.
  if (operands.length > 0 && isDeterministic(resolved)) return resolved;
  const marked = new Map<Expression, Expression>();
  return rewriteUp(resolved, (part) => {
    if (part.kind !== 'Call' || !variesByRun(part) || part.written !== undefined) return part;
    // A call that stands twice is told by being one object.
    if (!marked.has(part)) marked.set(part, { ...part, written: identityOf(written) });
    return marked.get(part)!;
  });
}

function variesByRun({ deterministic, name }: Call): boolean {
  return !deterministic || name === queryStart.name;
}
