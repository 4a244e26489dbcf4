import type { MessageInitShape } from '@bufbuild/protobuf';
import type { Config } from '../../common/config.js';
import type { SortItem, UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import type { ConnectClient } from '../client/client.js';
import type { Expression, Expression_SortOrder } from '../proto/expressions_pb.js';
import type { Relation, RelationSchema } from '../proto/relations_pb.js';

/** Where a plan is going. Some nodes need the schema of their input from there, and large data is sent ahead. */
export interface PlanServer {
  readonly client: ConnectClient;
  readonly config: Config;
  readonly signal?: AbortSignal;
}

/** A relation without its id. */
export type Operator = NonNullable<MessageInitShape<typeof RelationSchema>['relType']>;

/** What the translation of one node works with. */
export interface Context {
  readonly server: PlanServer;
  readonly relation: (plan: UnresolvedPlan) => Promise<Relation>;
  readonly expression: (expression: UnresolvedExpression) => Expression;
  readonly sortOrder: (item: SortItem) => Expression_SortOrder;
  /** An id that no DataFrame has. */
  readonly newPlanId: () => number;
}
