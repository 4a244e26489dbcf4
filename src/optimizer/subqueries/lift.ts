import { outerReference } from '../../analyzer/correlation.js';
import { alias, attribute, compare, conjuncts, toAttribute } from '../../plan/build.js';
import type { Attribute, Expression, WindowCall } from '../../plan/expression.js';
import type { Expand, Join, LogicalPlan, Project, Union, Window } from '../../plan/logical.js';
import { outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { referencesOfAll } from '../columns.js';
import { maxRows } from '../guarantees.js';
import { coalesce, join, project, withColumns } from '../nodes.js';
import { liftAggregate } from './lift-aggregate.js';
import type { Bound, Lifted, OuterRows } from './lifted.js';
import { asNumberedRows } from './numbered-limit.js';
import { unsupportedSubquery } from './outer-references.js';

/** Turns a subquery's plan, which holds no further subqueries, into one that serves all outer rows at once. */
export function lift(plan: LogicalPlan, outer: OuterRows): Lifted {
  if (outer.readIn(plan).length === 0) return { plan, conditions: [] };
  switch (plan.kind) {
    case 'Filter': {
      const input = lift(plan.child, outer);
      return outer.lifted(input.plan, [...input.conditions, ...conjuncts(plan.condition)]);
    }
    case 'Project':
      return liftProject(plan, outer);
    case 'Aggregate':
      return liftAggregate(plan, lift(plan.child, outer), outer);
    case 'Join':
      return liftJoin(plan, outer);
    case 'Union':
      return liftUnion(plan, outer);
    case 'Expand':
      return liftExpand(plan, outer);
    case 'Window':
      return liftWindow(plan, outer);
    case 'Generate':
    case 'Sort':
    case 'Hint': {
      const [own, input] = outer.evaluatedOver(plan, lift(plan.child, outer));
      return { plan: { ...own, child: input.plan }, conditions: input.conditions };
    }
    case 'Repartition':
      return lift(plan.child, outer);
    case 'Limit': {
      const cutsNothing = plan.offset === 0 && maxRows(plan.child) <= plan.count;
      return lift(cutsNothing ? plan.child : asNumberedRows(plan), outer);
    }
    case 'Recursion':
      throw unsupportedSubquery(
        'ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
        'A recursive query cannot read a column of the query around it. Join its result with that query instead.',
      );
    case 'MapBatches':
      throw unsupportedSubquery(
        'ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
        `The input of ${plan.call.code.name}() cannot read a column of the query around it. Compare with that column afterwards.`,
      );
    case 'RecursionInput':
    case 'Shared':
    case 'Relation':
    case 'LocalRelation':
    case 'Range':
      return { plan, conditions: [] };
  }
}

function liftProject(node: Project, outer: OuterRows): Lifted {
  const [own, { plan, conditions }] = outer.evaluatedOver(node, lift(node.child, outer));
  const needed = referencesOfAll(conditions);
  const extra = outputOf(plan).filter(({ id }) => needed.has(id) && !outputIdsOf(own).has(id));
  return { plan: project(plan, [...own.expressions, ...extra]), conditions };
}

/** With the keys among those of its partitions, no function sees the rows of two outer rows together. */
function liftWindow(node: Window, outer: OuterRows): Lifted {
  const [own, input] = outer.evaluatedOver(node, lift(node.child, outer));
  const { plan, conditions, keys } = outer.keyed(input);
  const functions = own.functions.map((item) => {
    const call = item.child as WindowCall;
    return { ...item, child: { ...call, partitionBy: [...keys, ...call.partitionBy] } };
  });
  return { plan: { kind: 'Window', child: plan, functions }, conditions };
}

function liftJoin(node: Join, outer: OuterRows): Lifted {
  const { joinType, mark } = node;
  if (joinType === 'right')
    return liftJoin({ ...node, joinType: 'left', left: node.right, right: node.left }, outer);
  const [left, right] = [lift(node.left, outer), lift(node.right, outer)];
  const written = conjuncts(node.condition);
  if (joinType === 'inner') {
    const product = join('inner', left.plan, right.plan, []);
    return outer.lifted(product, [...left.conditions, ...right.conditions, ...written]);
  }
  if (joinType === 'full') return liftFullJoin(node, left, right, outer);

  // What counts as a match may depend on the outer row, so each left row has to know which one it is for.
  const matching = [...right.conditions, ...written];
  const wanted = outer.readBy(matching);
  if (wanted.length === 0) return { ...left, plan: join(joinType, left.plan, right.plan, matching, mark) };
  const { plan, conditions, columnFor } = outer.bind(left, wanted);
  const resolved = matching.map((condition) => outer.resolve(condition, columnFor));
  return { plan: join(joinType, plan, right.plan, resolved, mark), conditions };
}

function liftFullJoin(node: Join, leftInput: Lifted, rightInput: Lifted, outer: OuterRows): Lifted {
  const wanted = outer.readIn(node);
  const [left, right] = [outer.bind(leftInput, wanted), outer.bind(rightInput, wanted)];
  const joined = join('full', left.plan, right.plan, [
    ...wanted.map((column) => compare(left.columnFor(column), '<=>', right.columnFor(column))),
    ...conjuncts(node.condition).map((condition) => outer.resolve(condition, left.columnFor)),
  ]);
  const padded = ({ columnFor }: Bound, column: Attribute): Attribute => ({
    ...columnFor(column),
    nullable: true,
  });
  const merged = wanted.map((column) =>
    alias(coalesce(padded(left, column), padded(right, column)), column.name),
  );
  return { plan: withColumns(joined, merged), conditions: matchedWith(merged.map(toAttribute), wanted) };
}

function liftUnion(node: Union, outer: OuterRows): Lifted {
  const wanted = outer.readIn(node);
  const children = node.children.map((child) => {
    const { plan, columnFor } = outer.bind(lift(child, outer), wanted);
    return project(plan, [...outputOf(child), ...wanted.map(columnFor)]);
  });
  return carrying({ ...node, children }, wanted);
}

function liftExpand(node: Expand, outer: OuterRows): Lifted {
  const wanted = outer.readIn(node);
  const { plan, columnFor } = outer.bind(lift(node.child, outer), wanted);
  const projections = node.projections.map((row) => [
    ...row.map((value) => outer.resolve(value, columnFor)),
    ...wanted.map(columnFor),
  ]);
  return carrying({ ...node, child: plan, projections }, wanted);
}

/** Names the outer values that have been appended to the node's rows. */
function carrying(node: Union | Expand, wanted: readonly Attribute[]): Lifted {
  const columns = wanted.map(({ name, dataType }) => attribute(name, dataType, true));
  return {
    plan: { ...node, output: [...node.output, ...columns] },
    conditions: matchedWith(columns, wanted),
  };
}

function matchedWith(columns: readonly Attribute[], outerColumns: readonly Attribute[]): Expression[] {
  return columns.map((column, index) => compare(column, '<=>', outerReference(outerColumns[index])));
}
