import type { NamedExpression } from '../../plan/expression.js';
import type { Aggregate, Join, LogicalPlan, Project } from '../../plan/logical.js';
import { expressionsOf, mapChildren, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { referencesOfAll } from '../columns.js';
import { hasExactlyOneRow } from '../guarantees.js';
import { filterList, sameItems } from '../lists.js';
import { givesExactly, project } from '../nodes.js';
import { matchesAtMostOnce } from '../unique-keys.js';

type Ids = ReadonlySet<number>;

/**
 * A column that nothing reads need not be loaded or computed. Projects that compute nothing go too, so that
 * they hide nothing from other rules; `narrowInputs` puts back the ones that pay.
 */
export const pruneColumns = rule('PruneColumns', withOnlyNeededColumns);

/** Keeps the output as it is. */
export function withOnlyNeededColumns(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Project') return project(prune(plan, outputIdsOf(plan)), outputOf(plan));
  const pruned = pruneChildren(plan);
  return givesExactly(pruned.child, plan.expressions) ? pruned.child : pruned;
}

function pruneChildren<Node extends LogicalPlan>(node: Node, passedOn?: Ids): Node {
  const needed = referencesOfAll(expressionsOf(node), passedOn);
  return mapChildren(node, (child) => prune(child, needed));
}

/** The result gives those of the plan's columns that are needed, in any order, and maybe others. */
function prune(plan: LogicalPlan, needed: Ids): LogicalPlan {
  switch (plan.kind) {
    case 'Project':
      return pruneProject(plan, needed);
    case 'Aggregate':
      return pruneAggregate(plan, needed);
    case 'Join':
      return isIdle(plan, needed) ? prune(plan.left, needed) : pruneChildren(plan, needed);
    case 'Filter':
    case 'Sort':
    case 'Limit':
    case 'Generate':
    case 'MapBatches':
    case 'Repartition':
    case 'Hint':
      return pruneChildren(plan, needed);
    case 'Window': {
      const functions = filterList(plan.functions, ({ id }) => needed.has(id));
      if (functions.length === 0) return prune(plan.child, needed);
      return pruneChildren(functions === plan.functions ? plan : { ...plan, functions }, needed);
    }
    case 'Recursion':
      return mapChildren(plan, withOnlyNeededColumns);
    case 'RecursionInput':
    case 'Range':
      return plan;
  }

  const { output } = plan;
  const keep = <Item>(items: readonly Item[]): readonly Item[] =>
    filterList(items, (_, index) => needed.has(output[index].id));
  const kept = keep(output);
  const isWhole = kept === output;
  switch (plan.kind) {
    case 'Relation':
    case 'Shared':
      return isWhole ? plan : { ...plan, output: kept, columns: keep(plan.columns) };
    case 'LocalRelation':
      return isWhole ? plan : { ...plan, output: kept, rows: plan.rows.map(keep) };
    case 'Expand':
      return pruneChildren(
        isWhole ? plan : { ...plan, output: kept, projections: plan.projections.map(keep) },
      );
    case 'Union':
      return mapChildren(isWhole ? plan : { ...plan, output: kept }, (child) =>
        withOnlyNeededColumns(project(child, keep(outputOf(child)))),
      );
  }
}

function pruneProject(plan: Project, needed: Ids): LogicalPlan {
  const kept = plan.expressions.filter(({ id }) => needed.has(id));
  const child = prune(plan.child, referencesOfAll(kept));
  const computed = kept.filter(({ kind }) => kind === 'Alias');
  if (computed.length === 0) return child;
  // In the child's order, so that the plan does not depend on how the query listed them.
  const listed = new Map<number, NamedExpression>(kept.map((item) => [item.id, item]));
  const expressions = [...outputOf(child).flatMap(({ id }) => listed.get(id) ?? []), ...computed];
  return child === plan.child && sameItems(expressions, plan.expressions)
    ? plan
    : { ...plan, child, expressions };
}

function pruneAggregate(plan: Aggregate, needed: Ids): LogicalPlan {
  const aggregates = filterList(plan.aggregates, ({ id }) => needed.has(id));
  return pruneChildren(aggregates === plan.aggregates ? plan : { ...plan, aggregates });
}

/** Whether the join gives each left row once, and only adds columns that nothing reads. */
function isIdle(plan: Join, needed: Ids): boolean {
  if (plan.mark) return !needed.has(plan.mark.id);
  if (outputOf(plan.right).some(({ id }) => needed.has(id))) return false;
  if (plan.joinType === 'inner') return !plan.condition && hasExactlyOneRow(plan.right);
  return plan.joinType === 'single' || (plan.joinType === 'left' && matchesAtMostOnce(plan));
}
