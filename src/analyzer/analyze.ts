import { unaliased } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { checkPlanSize, withinStack } from '../plan/limits.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import { memoized } from '../plan/tree.js';
import type { Environment, UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import { settingsOf } from './context.js';
import type { AnalysisContext, Source } from './environment.js';
import { bindFileFunctions } from './file-columns.js';
import { withNeededRows } from './needed-rows.js';
import { openSource } from './open-source.js';
import { openSources } from './open-sources.js';
import { planOf } from './relation.js';
import { translate } from './translate.js';

export function environmentOf(context: AnalysisContext): Environment {
  return {
    config: context.config,
    collect: context.collect,
    open: memoized((source: Source) => openSource(source, context, analyze)),
    currentDatabase: async () => (await context.catalog).currentDatabase,
    userFunctions: async () => (await context.catalog).functions,
  };
}

export function analyze(plan: UnresolvedPlan, context: AnalysisContext): Promise<LogicalPlan> {
  return analyzeIn(environmentOf(context), plan);
}

/** Opens the tables, and then resolves the plan in one pass. */
export async function analyzeIn(
  environment: Environment,
  plan: UnresolvedPlan,
  signal?: AbortSignal,
): Promise<LogicalPlan> {
  const sources = await openSources(plan, environment, signal);
  const context = { ...settingsOf(environment), sources, ctes: new Map(), translate };
  const analyzed = await withNeededRows(() => withinStack(() => planOf(translate(plan, context))), signal);
  checkPlanSize(analyzed);
  return sources.asksForFiles ? bindFileFunctions(analyzed) : analyzed;
}

/** An expression that stands alone in a command. One that needs rows, as an aggregate does, comes out as a column. */
export async function analyzeExpression(
  written: UnresolvedExpression,
  context: AnalysisContext,
): Promise<Expression> {
  const plan = await analyze({ kind: 'Project', child: { kind: 'OneRow' }, expressions: [written] }, context);
  return plan.kind === 'Project' ? unaliased(plan.expressions[0]) : outputOf(plan)[0];
}
