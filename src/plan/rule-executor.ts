import type { Config } from '../common/config.js';
import { internalError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { describePlan } from './describe-plan.js';
import { checkPlanSize } from './limits.js';
import type { LogicalPlan } from './logical.js';
import { rewriteWithSources } from './shared.js';
import { findFault, schemaText } from './validate.js';

/** A rewrite that keeps a plan's rows and schema. With nothing to do, it gives back the very same plan. */
export interface Rule {
  readonly name: string;
  apply(plan: LogicalPlan, config: Config): LogicalPlan;
  /** For a rule of the user's: the error if it is still changing the plan in the last round. */
  unsettled?(): Error;
  /** Any other rule is also applied to each source of shared rows, as to a query of its own. */
  readonly entersSources?: boolean;
}

export interface RuleBatch {
  readonly name: string;
  readonly runs: 'once' | 'toFixedPoint';
  readonly rules: readonly Rule[];
}

export function rule(name: string, apply: Rule['apply']): Rule {
  return { name, apply };
}

export function wholeQueryRule(name: string, apply: Rule['apply']): Rule {
  return { name, apply, entersSources: true };
}

/** A plan that is still changing after this many rounds is correct all the same, so it is used as it is. */
const MAX_ROUNDS = 100;

export function runBatches(plan: LogicalPlan, batches: readonly RuleBatch[], config: Config): LogicalPlan {
  return batches.reduce((current, batch) => {
    checkPlanSize(current);
    return runBatch(current, batch, config);
  }, plan);
}

function runBatch(plan: LogicalPlan, { name, runs, rules }: RuleBatch, config: Config): LogicalPlan {
  const checked = config.get(settings.checkPlans);
  const steps = rules.length * (runs === 'once' ? 1 : MAX_ROUNDS);
  let current = plan;
  let idleRules = 0;
  for (let step = 0; step < steps && idleRules < rules.length; step++) {
    const next = rules[step % rules.length];
    const apply = (root: LogicalPlan): LogicalPlan => {
      const changed = next.apply(root, config);
      if (checked && changed !== root) checkChange(next, root, changed);
      return changed;
    };
    const result = next.entersSources ? apply(current) : rewriteWithSources(current, apply);
    idleRules = result === current ? idleRules + 1 : 0;
    const isLastRound = runs === 'toFixedPoint' && step >= steps - rules.length;
    if (isLastRound && result !== current && next.unsettled) throw next.unsettled();
    current = result;
  }
  if (checked && runs === 'toFixedPoint' && idleRules < rules.length) {
    throw internalError(`The batch ${name} does not settle on a plan:\n${describePlan(current)}\n`);
  }
  return current;
}

function checkChange({ name }: Rule, before: LogicalPlan, after: LogicalPlan): void {
  const [was, is] = [schemaText(before), schemaText(after)];
  const fault = was === is ? findFault(after) : `the schema is (${is}) instead of (${was})`;
  if (fault) throw internalError(`After the rule ${name}, ${fault}:\n${describePlan(after)}\n`);
}
