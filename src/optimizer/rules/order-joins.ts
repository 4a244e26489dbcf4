import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, expressionsOf, mapChildren, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { broadcastLimit } from '../broadcast-limit.js';
import { referencesOfAll } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { ignoresCost } from '../forced.js';
import { isJoinedAsSet, readsAsSet, takesSets } from '../grouping/sets.js';
import { assemble } from '../joins/assemble.js';
import { type Connections, connectionsOf } from '../joins/connections.js';
import { bestEarlyGrouping, type EarlyGrouping, type Grouping } from '../joins/early-grouping.js';
import { JoinCosts } from '../joins/join-costs.js';
import { type Input, type JoinGraph, joinGraphOf } from '../joins/join-graph.js';
import { searchJoins } from '../joins/search.js';
import { sortedBy } from '../lists.js';
import { project } from '../nodes.js';
import { neededFromChildren } from './narrow-inputs.js';

/**
 * Every order that a `JoinGraph` allows gives the same rows, so the one with the least estimated cost is taken. Where
 * the rows are aggregated next, that includes the orders in which a part of them is aggregated early.
 */
export const orderJoins = rule('OrderJoins', (plan, config) => {
  /** With `asSet`, it makes no difference how often a row of the node comes. */
  const visit = (node: LogicalPlan, needed: ReadonlySet<number>, asSet: boolean): LogicalPlan => {
    const graph = joinGraphOf(node);
    if (graph) {
      const keys = outputOf(node).filter(({ id }) => needed.has(id));
      const { joined, early } = reorder(graph, needed, asSet ? { keys, aggregates: [] } : undefined);
      return project(joined, early ? keys : outputOf(node));
    }
    const wanted = neededFromChildren(node, needed);
    const grouped = node.kind === 'Aggregate' && joinGraphOf(node.child);
    if (!grouped)
      return mapChildren(node, (child) => visit(child, wanted(child), readsAsSet(node, child, asSet)));
    const { joined, early } = reorder(grouped, wanted(node.child), node);
    return early ? early.finish(joined) : { ...node, child: joined };
  };

  const reorder = (
    graph: JoinGraph,
    needed: ReadonlySet<number>,
    grouping: Grouping | undefined,
  ): { joined: LogicalPlan; early?: EarlyGrouping } => {
    const read = referencesOfAll(
      [...graph.conditions, ...graph.inputs.flatMap((input) => input.conditions)],
      needed,
    );
    const asSet = grouping !== undefined && takesSets(grouping);
    const inputs = inStandardOrder(
      graph.inputs.map((input) => ({
        ...input,
        plan: visit(input.plan, read, isJoinedAsSet(input.joinType, asSet)),
      })),
    );
    const connections = withMembersInOrder(connectionsOf({ ...graph, inputs }), needed);
    const costs = new JoinCosts(inputs, connections, needed, broadcastLimit(config));
    const search = searchJoins(costs);
    const early =
      grouping && bestEarlyGrouping(grouping, search, { inputs, connections, costs }, ignoresCost(config));
    const tree = early?.tree ?? search.best;
    return { joined: assemble(tree, inputs, connections, costs.columns, early?.group), early };
  };

  return visit(plan, outputIdsOf(plan), false);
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
