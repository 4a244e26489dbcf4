import type { PlanNode, PlanReport } from '../rdd/inner-events.js';
import { describeLoops, describeOperators } from './describe-operators.js';
import type { Measurements } from './measurements.js';
import type { Operator } from './operator.js';
import { profileOperators, type OperatorProfile } from './query-profile.js';

/** A plan and what its meters have seen, as the UI shows them. */
export function reportPlan(root: Operator, measurements: Measurements): PlanReport {
  const profiles: OperatorProfile[] = [profileOperators(root, measurements)];
  const plan: PlanNode[] = [];
  for (const { description, loop, estimatedRows, rows, cost, inputs } of profiles) {
    plan.push({
      id: plan.length,
      name: description.split(' ', 1)[0],
      description,
      inputs: inputs.map((input) => profiles.push(input) - 1),
      ...{ loop, estimatedRows, rows },
      ...(rows !== undefined && cost),
    });
  }
  const code = describeLoops(root).map((source, index) => ({ loop: index + 1, source }));
  return { plan, planText: describeOperators(root), code };
}
