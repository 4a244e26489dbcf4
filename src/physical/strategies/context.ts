import type { Config } from '../../common/config.js';
import type { LogicalPlan, Relation } from '../../plan/logical.js';
import type { Operator, RuntimeFilter } from '../operator.js';
import type { BroadcastRoom } from './broadcast-room.js';
import type { Size } from './exchange.js';

/** What a query has to run with. */
export interface Resources {
  readonly config: Config;
  /** How many tasks can run at once. */
  readonly parallelism: number;
}

export interface PlanningContext extends Resources {
  readonly broadcastRoom: BroadcastRoom;
  plan(node: LogicalPlan): Operator;
  /** The optimizer's estimate, corrected by the stages that have run. */
  sizeOf(node: LogicalPlan): Size;
  filtersInto(relation: Relation): readonly RuntimeFilter[];
}
