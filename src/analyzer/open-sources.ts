import type { LogicalPlan } from '../plan/logical.js';
import type { Environment, UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import type { Source } from './environment.js';

/** Gives an opened source, or throws what went wrong in opening it. */
export type OpenSources = (source: Source, environment: Environment) => LogicalPlan;

/**
 * Opens everything that the plan may read, all at once. A failure is kept until its source is asked for, since
 * the name may turn out to be a CTE's, and so that the error does not depend on which read ends first.
 */
export async function openSources(plan: UnresolvedPlan, environment: Environment): Promise<OpenSources> {
  const openings = sourcesIn(plan, environment);
  const settled = await Promise.allSettled(openings);
  const outcomes = new Map(openings.map((opening, index) => [opening, settled[index]]));
  return (source, owner) => {
    const outcome = outcomes.get(owner.open(source))!;
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  };
}

/** Goes through every field, as a subquery can stand wherever an expression can. */
function sourcesIn(plan: UnresolvedPlan, environment: Environment): Promise<LogicalPlan>[] {
  const openings: Promise<LogicalPlan>[][] = [];
  const pending: object[] = [plan];
  while (pending.length > 0) {
    const part = pending.pop() as UnresolvedPlan | UnresolvedExpression;
    if (part.kind === 'Pinned') {
      openings.push(sourcesIn(part.written, part.environment));
    } else if (part.kind === 'Table' || part.kind === 'Read' || part.kind === 'File') {
      openings.push([environment.open(part)]);
    } else if (part.kind !== 'Literal' && part.kind !== 'LocalData') {
      for (const field of Object.values(part)) if (typeof field === 'object' && field) pending.push(field);
    }
  }
  return openings.flat();
}
