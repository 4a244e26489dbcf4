/** Unresolved plans as the relations of Spark Connect. */
import { create } from '@bufbuild/protobuf';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { expressionOf, sortOrderOf } from '../expressions/index.js';
import { RelationSchema, type Relation } from '../proto/relations_pb.js';
import type { Context, PlanServer } from './context.js';
import { checkNesting } from './nesting.js';
import { operatorOf } from './operators.js';

/** Far above the ids of DataFrames. Each plan counts from here, so that the server's cache of plans knows it again. */
const FIRST_OWN_ID = 2 ** 48;

export function relationOf(plan: UnresolvedPlan, server: PlanServer): Promise<Relation> {
  return new Translation(server).relation(plan);
}

class Translation {
  readonly #relations = new Map<UnresolvedPlan, Promise<Relation>>();
  #nextId = FIRST_OWN_ID;

  constructor(private readonly server: PlanServer) {}

  readonly relation = (plan: UnresolvedPlan): Promise<Relation> => {
    // Each node starts on an empty stack, however long the chain is.
    if (!this.#relations.has(plan))
      this.#relations.set(
        plan,
        Promise.resolve().then(() => this.#translate(plan)),
      );
    return this.#relations.get(plan)!;
  };

  async #translate(plan: UnresolvedPlan): Promise<Relation> {
    const { server, relation } = this;
    if (plan.kind === 'Pinned' && plan.planId === undefined) return relation(plan.written);
    const newPlanId = (): number => this.#nextId++;
    const subqueries: { readonly plan: UnresolvedPlan; readonly planId: bigint }[] = [];
    const inExpressions = {
      config: server.config,
      subqueryId(subquery: UnresolvedPlan): bigint {
        const planId = BigInt(frameIdOf(subquery) ?? newPlanId());
        if (!subqueries.some((known) => known.planId === planId)) subqueries.push({ plan: subquery, planId });
        return planId;
      },
    };
    const context: Context = {
      server,
      relation,
      newPlanId,
      expression: (expression) => expressionOf(expression, inExpressions),
      sortOrder: (item) => sortOrderOf(item, inExpressions),
    };
    let relType = await operatorOf(plan, context);
    if (subqueries.length > 0) {
      const references = [];
      for (const { plan: subquery, planId } of subqueries)
        references.push({ common: { planId }, relType: (await relation(subquery)).relType });
      const root = { common: { planId: BigInt(newPlanId()) }, relType };
      relType = { case: 'withRelations', value: { root, references } };
    }
    const result = create(RelationSchema, {
      common: { planId: BigInt(plan.planId ?? newPlanId()) },
      relType,
    });
    await checkNesting(result, server);
    return result;
  }
}

function frameIdOf(plan: UnresolvedPlan): number | undefined {
  return plan.planId ?? (plan.kind === 'Pinned' ? frameIdOf(plan.written) : undefined);
}
