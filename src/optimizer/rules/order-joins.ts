import { settings } from '../../common/settings.js';
import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, expressionsOf, mapChildren, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { referencesOfAll } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { assemble } from '../joins/assemble.js';
import { type Connections, connectionsOf } from '../joins/connections.js';
import { JoinCosts } from '../joins/join-costs.js';
import { type Input, type JoinGraph, joinGraphOf } from '../joins/join-graph.js';
import { bestJoinTree } from '../joins/search.js';
import { sortedBy } from '../lists.js';
import { project } from '../nodes.js';
import { neededFromChildren } from './narrow-inputs.js';

/** Every order that a `JoinGraph` allows gives the same rows, so the one with the least estimated cost is taken. */
export const orderJoins = rule('OrderJoins', (plan, config) => {
  const broadcastBytes = config.get(settings.broadcastThreshold);

  const visit = (node: LogicalPlan, needed: ReadonlySet<number>): LogicalPlan => {
    const graph = joinGraphOf(node);
    if (graph) return project(reorder(graph, needed), outputOf(node));
    const wanted = neededFromChildren(node, needed);
    return mapChildren(node, (child) => visit(child, wanted(child)));
  };

  const reorder = (graph: JoinGraph, needed: ReadonlySet<number>): LogicalPlan => {
    const read = referencesOfAll(
      [...graph.conditions, ...graph.inputs.flatMap((input) => input.conditions)],
      needed,
    );
    const inputs = inStandardOrder(
      graph.inputs.map((input) => ({ ...input, plan: visit(input.plan, read) })),
    );
    const connections = withMembersInOrder(connectionsOf({ ...graph, inputs }), needed);
    const costs = new JoinCosts(inputs, connections, needed, broadcastBytes);
    return assemble(bestJoinTree(costs), inputs, connections, costs.columns);
  };

  return visit(plan, outputIdsOf(plan));
});

/** Largest first, so that the order in which the query names its tables breaks no tie. */
function inStandardOrder(inputs: readonly Input[]): Input[] {
  return sortedBy(
    inputs,
    ({ plan }) => -estimate(plan).rows,
    ({ plan, joinType }) => `${joinType} ${signatureOf(plan)}`,
  );
}

function signatureOf(plan: LogicalPlan): string {
  const own = [...outputOf(plan), ...expressionsOf(plan)].map(describeWithoutIds).sort();
  return [plan.kind, ...own, ...childrenOf(plan).map(signatureOf)].join();
}

/** A join uses the first member on each side. One that is carried along in any case is free. */
function withMembersInOrder(connections: Connections, needed: ReadonlySet<number>): Connections {
  const classes = connections.classes.map((keyClass) => ({
    ...keyClass,
    members: sortedBy(
      keyClass.members,
      ({ value, input }) => (value.kind === 'Attribute' && needed.has(value.id) ? -1 / input : input),
      ({ value }) => describeWithoutIds(value),
    ),
  }));
  return { ...connections, classes };
}
