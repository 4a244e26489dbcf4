import { unaliased } from '../../plan/build.js';
import type { NamedExpression } from '../../plan/expression.js';
import type { LogicalPlan, Union } from '../../plan/logical.js';
import { mapChildren, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { byPosition, substitute } from '../columns.js';
import { sameItems } from '../lists.js';
import { project } from '../nodes.js';

/**
 * UNION ALL is associative, so nested unions are one. Where duplicates are removed from the whole, removing
 * them from a nested union first changes nothing, so a chain of plain UNIONs is one as well.
 */
export const combineUnions = rule('CombineUnions', (plan) => combine(plan, false));

function combine(node: LogicalPlan, ignoresDuplicates: boolean): LogicalPlan {
  if (node.kind !== 'Union') return mapChildren(node, (child) => combine(child, isDistinct(node)));
  const children = branchesOf(node, ignoresDuplicates).map((branch) => combine(branch, false));
  return sameItems(children, node.children) ? node : { ...node, children };
}

/** By a loop, since a chain of unions is as deep as it is long. */
function branchesOf(union: Union, ignoresDuplicates: boolean): LogicalPlan[] {
  const branches: LogicalPlan[] = [];
  const pending = union.children.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const nested = nestedBranches(next, ignoresDuplicates);
    if (nested) pending.push(...nested.toReversed());
    else branches.push(next);
  }
  return branches;
}

function nestedBranches(plan: LogicalPlan, ignoresDuplicates: boolean): readonly LogicalPlan[] | undefined {
  if (plan.kind === 'Union') return plan.children;
  if (plan.kind === 'Project') return branchesBeneath(plan.child, plan.expressions);
  const isRedundant = ignoresDuplicates && plan.kind === 'Aggregate' && isDistinct(plan);
  return isRedundant ? branchesBeneath(plan.child, plan.keys) : undefined;
}

/** The branches of a union whose columns are merely picked, each with that choice made. */
function branchesBeneath(union: LogicalPlan, picked: readonly NamedExpression[]): LogicalPlan[] | undefined {
  const columns = picked.map(unaliased);
  if (union.kind !== 'Union' || columns.some(({ kind }) => kind !== 'Attribute')) return undefined;
  return union.children.map((branch) => {
    const own = byPosition(union.output, outputOf(branch));
    return project(
      branch,
      columns.map((column) => substitute(column, own) as NamedExpression),
    );
  });
}

function isDistinct(node: LogicalPlan): boolean {
  if (node.kind !== 'Aggregate' || node.aggregates.length > 0 || node.keys.length === 0) return false;
  return node.keys.every((key) => unaliased(key).kind === 'Attribute');
}
