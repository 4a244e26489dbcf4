import { unaliased } from '../../plan/build.js';
import type { Expression, NamedExpression, WindowCall } from '../../plan/expression.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { mapChildren, outputOf } from '../../plan/plan-tree.js';
import { wholeQueryRule } from '../../plan/rule-executor.js';
import { rewriteWithSources, sourcesIn } from '../../plan/shared.js';
import { byPosition, definitionsOf, substitute } from '../columns.js';
import { combinations } from '../estimates/column-estimate.js';
import { estimate } from '../estimates/estimate.js';

/** With fewer combinations of values, some partitions might get far more than their share. */
const MIN_COMBINATIONS = 1000;

/**
 * An aggregate's groups can be shuffled by any of its keys. If those are taken by which the next aggregate groups, as
 * for `count(DISTINCT x)`, or by which a window partitions, then that needs no shuffle of its own.
 */
export const shuffleOnce = wholeQueryRule('ShuffleOnce', (plan) => {
  // Readers come before their sources here, so that each source knows what is wanted of it.
  const wishes: Wishes = new Map();
  const advised = new Map<LogicalPlan, LogicalPlan>();
  for (const root of [plan, ...sourcesIn(plan).values()])
    advised.set(root, visit(root, wishes.get(root) ?? [], wishes));
  return rewriteWithSources(plan, (root) => advised.get(root) ?? root);
});

/** For each source of shared rows, what the first of its readers with a wish wants. */
type Wishes = Map<LogicalPlan, readonly Expression[]>;

/** A node above wants together the rows that agree on all of `wanted`. */
function visit(node: LogicalPlan, wanted: readonly Expression[], wishes: Wishes): LogicalPlan {
  const passOn = (values: readonly Expression[]): LogicalPlan =>
    mapChildren(node, (child) => visit(child, values, wishes));
  switch (node.kind) {
    case 'Filter':
      return passOn(wanted);
    case 'Project': {
      const definitions = definitionsOf(wanted.length > 0 ? node.expressions : []);
      return passOn(wanted.map((value) => substitute(value, definitions)));
    }
    case 'Shared': {
      const columns = byPosition(
        node.output,
        node.columns.map((position) => outputOf(node.source)[position]),
      );
      if (wanted.length > 0 && !wishes.has(node.source))
        wishes.set(
          node.source,
          wanted.map((value) => substitute(value, columns)),
        );
      return node;
    }
    case 'Window':
      return passOn((node.functions[0].child as WindowCall).partitionBy);
    case 'Aggregate': {
      const shared = node.keys.filter(({ id }) =>
        wanted.some((value) => value.kind === 'Attribute' && value.id === id),
      );
      const keys = spreadsRows(node, shared) ? shared : node.keys;
      const child = visit(node.child, keys.map(unaliased), wishes);
      if (keys.length === node.keys.length) return child === node.child ? node : { ...node, child };
      return { ...node, child, shuffleKeys: keys.map((key) => node.keys.indexOf(key)) };
    }
    default:
      return passOn([]);
  }
}

function spreadsRows(node: Aggregate, keys: readonly NamedExpression[]): boolean {
  const counted = keys
    .map(({ id }) => estimate(node).columns.get(id)!)
    .filter(({ basis }) => basis !== 'limit');
  return counted.length > 0 && combinations(counted) >= MIN_COMBINATIONS;
}
