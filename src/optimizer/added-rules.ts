import { SparkError } from '../common/errors.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { Rule } from '../plan/rule-executor.js';
import { rewriteWithSources } from '../plan/shared.js';

/** A rule that the user has added to a session. It checks its own results. */
export interface AddedRule {
  readonly name: string;
  /** Whether it runs a single time, before any column is pruned, and not with the rules that normalize a plan. */
  readonly once: boolean;
  /** Rewrites the sources of shared rows too. */
  apply(plan: LogicalPlan): LogicalPlan;
}

/** `clock` fixes the time in what the rule brings in, as it has in the rest of the query. */
export function asRule({ name, apply }: AddedRule, clock: Rule): Rule {
  return {
    name,
    apply(plan, config) {
      const result = apply(plan);
      return result === plan ? plan : rewriteWithSources(result, (root) => clock.apply(root, config));
    },
    entersSources: true,
    unsettled: () => notSettling(name),
  };
}

export function notSettling(name: string): SparkError {
  const reason = `The optimizer rule \`${name}\` never stops changing the plan. Make it give undefined where its work is done or another rule undoes it, or add it with \`once: true\`.`;
  return new SparkError('OPTIMIZER_RULE_FAILED.NOT_SETTLING', reason);
}
