import { toAttribute } from './build.js';
import type { Attribute, Expression } from './expression.js';
import type { Join, LogicalPlan, Recursion, Union } from './logical.js';
import { mapFields, memoized, readFields, type FieldTable } from './tree.js';

const childFields: FieldTable<LogicalPlan> = {
  Relation: [],
  LocalRelation: [],
  Range: [],
  Project: ['child'],
  Filter: ['child'],
  Aggregate: ['child'],
  Expand: ['child'],
  Join: ['left', 'right'],
  Union: ['children'],
  Sort: ['child'],
  Limit: ['child'],
  Window: ['child'],
  Generate: ['child'],
  MapBatches: ['child'],
  Repartition: ['child'],
  Hint: ['child'],
  Recursion: ['anchor', 'step'],
  RecursionInput: [],
  Shared: [],
};

const expressionFields: FieldTable<LogicalPlan> = {
  Relation: [],
  LocalRelation: [],
  Range: [],
  Project: ['expressions'],
  Filter: ['condition'],
  Aggregate: ['keys', 'aggregates'],
  Expand: ['projections'],
  Join: ['condition'],
  Union: [],
  Sort: ['order'],
  Limit: [],
  Window: ['functions'],
  Generate: ['generator'],
  MapBatches: ['args'],
  Repartition: ['keys'],
  Hint: [],
  Recursion: [],
  RecursionInput: [],
  Shared: [],
};

type Rewrite = (plan: LogicalPlan) => LogicalPlan;

export function childrenOf(plan: LogicalPlan): LogicalPlan[] {
  return readFields(plan, childFields[plan.kind]);
}

export function mapChildren<Plan extends LogicalPlan>(plan: Plan, change: Rewrite): Plan {
  return mapFields(plan, childFields[plan.kind], change);
}

/** Whether the node takes its children's columns by position, so that they must keep all of them, in order. */
export function readsByPosition(plan: LogicalPlan): plan is Union | Recursion {
  return plan.kind === 'Union' || plan.kind === 'Recursion';
}

/** The expressions that this node evaluates over its children's rows. */
export function expressionsOf(plan: LogicalPlan): Expression[] {
  return readFields(plan, expressionFields[plan.kind]);
}

/** `change` must keep a named expression named, and a SortOrder a SortOrder. */
export function mapExpressions<Plan extends LogicalPlan>(
  plan: Plan,
  change: (expression: Expression) => Expression,
): Plan {
  return mapFields(plan, expressionFields[plan.kind], change);
}

/** Rewrites children before their parent. */
export function transformUp(plan: LogicalPlan, change: Rewrite): LogicalPlan {
  const visit: Rewrite = (node) => change(mapFields(node, childFields[node.kind], visit));
  return visit(plan);
}

/** Rewrites a parent, then the children of what it became. */
export function transformDown(plan: LogicalPlan, change: Rewrite): LogicalPlan {
  const visit: Rewrite = (original) => {
    const node = change(original);
    return mapFields(node, childFields[node.kind], visit);
  };
  return visit(plan);
}

export const outputOf: (plan: LogicalPlan) => readonly Attribute[] = memoized(
  (plan: LogicalPlan): readonly Attribute[] => {
    switch (plan.kind) {
      case 'Project':
        return plan.expressions.map(toAttribute);
      case 'Aggregate':
        return [...plan.keys, ...plan.aggregates].map(toAttribute);
      case 'Join':
        return joinOutput(plan, outputOf(plan.left), outputOf(plan.right));
      case 'Window':
        return [...outputOf(plan.child), ...plan.functions.map(toAttribute)];
      case 'Generate':
        return [...outputOf(plan.child), ...plan.columns];
      case 'MapBatches':
        return plan.appends ? [...outputOf(plan.child), ...plan.columns] : plan.columns;
      case 'Repartition':
      case 'Hint':
      case 'Filter':
      case 'Sort':
      case 'Limit':
        return outputOf(plan.child);
      default:
        return plan.output;
    }
  },
);

export const outputIdsOf: (plan: LogicalPlan) => ReadonlySet<number> = memoized(
  (plan: LogicalPlan) => new Set(outputOf(plan).map(({ id }) => id)),
);

export function joinOutput(
  { joinType, mark }: Pick<Join, 'joinType' | 'mark'>,
  left: readonly Attribute[],
  right: readonly Attribute[],
): readonly Attribute[] {
  switch (joinType) {
    case 'inner':
      return [...left, ...right];
    case 'left':
    case 'single':
      return [...left, ...right.map(asNullable)];
    case 'right':
      return [...left.map(asNullable), ...right];
    case 'full':
      return [...left, ...right].map(asNullable);
    case 'semi':
    case 'anti':
      return left;
    case 'mark':
      return [...left, mark!];
  }
}

function asNullable(column: Attribute): Attribute {
  return column.nullable ? column : { ...column, nullable: true };
}
