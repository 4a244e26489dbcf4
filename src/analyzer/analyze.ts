import type { LogicalPlan } from '../plan/logical.js';
import type { Environment, UnresolvedPlan } from '../plan/unresolved.js';
import { settingsOf } from './context.js';
import { environmentOf, type AnalysisContext } from './environment.js';
import { openSources } from './open-sources.js';
import { planOf } from './relation.js';
import { translate } from './translate.js';

export function analyze(plan: UnresolvedPlan, context: AnalysisContext): Promise<LogicalPlan> {
  return analyzeIn(environmentOf(context), plan);
}

/** Opens the tables, which is all the I/O there is, and then resolves the plan in one pass. */
export async function analyzeIn(environment: Environment, plan: UnresolvedPlan): Promise<LogicalPlan> {
  const sources = await openSources(plan, environment);
  return planOf(translate(plan, { ...settingsOf(environment), sources, ctes: new Map(), translate }));
}
