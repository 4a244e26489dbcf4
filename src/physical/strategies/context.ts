import type { Config } from '../../common/config.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { Operator } from '../operator.js';

export interface PlanningContext {
  readonly config: Config;
  /** How many tasks can run at once. */
  readonly parallelism: number;
  plan(node: LogicalPlan): Operator;
}
