import { and, literal } from '../plan/build.js';
import type { Alias, Attribute, Expression, NamedExpression } from '../plan/expression.js';
import type { Aggregate, Join, JoinType, LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { DataType } from '../types/data-type.js';
import { uniqueBy } from './lists.js';

export const ONE_ROW: LogicalPlan = { kind: 'LocalRelation', rows: [[]], output: [] };

/** The child itself when there are no conditions. */
export function filter(child: LogicalPlan, conditions: readonly Expression[]): LogicalPlan {
  return conditions.length === 0 ? child : { kind: 'Filter', child, condition: and(conditions) };
}

/** The child itself when it gives exactly these columns. */
export function project(child: LogicalPlan, expressions: readonly NamedExpression[]): LogicalPlan {
  return givesExactly(child, expressions) ? child : { kind: 'Project', child, expressions };
}

export function givesExactly(plan: LogicalPlan, columns: readonly NamedExpression[]): boolean {
  const output = outputOf(plan);
  return (
    output.length === columns.length &&
    output.every(({ id, name }, index) => id === columns[index].id && name === columns[index].name)
  );
}

/** The child's columns, and then those of these that are new. */
export function withColumns(child: LogicalPlan, columns: readonly NamedExpression[]): LogicalPlan {
  return project(child, [...outputOf(child), ...columns.filter(({ kind }) => kind === 'Alias')]);
}

export function join(
  joinType: JoinType,
  left: LogicalPlan,
  right: LogicalPlan,
  conditions: readonly Expression[],
  mark?: Attribute,
): Join {
  const condition = conditions.length > 0 ? and(conditions) : undefined;
  return { kind: 'Join', joinType, left, right, condition, mark };
}

export function aggregate(
  child: LogicalPlan,
  keys: readonly NamedExpression[],
  aggregates: readonly Alias[] = [],
): Aggregate {
  return { kind: 'Aggregate', child, keys, aggregates };
}

/** No rows, with the columns of `plan`. */
export function emptyLike(plan: LogicalPlan): LogicalPlan {
  const output = outputOf(plan);
  return project({ kind: 'LocalRelation', rows: [], output: uniqueBy(output, ({ id }) => id) }, output);
}

export function nullOf(dataType: DataType): Expression {
  return literal(null, dataType);
}

export function coalesce(first: Expression, second: Expression): Expression {
  return { kind: 'Coalesce', operands: [first, second], dataType: first.dataType };
}

/** `result` where the condition is true, and `otherwise` elsewhere. */
export function when(
  condition: Expression,
  result: Expression,
  otherwise = nullOf(result.dataType),
): Expression {
  return { kind: 'Case', conditions: [condition], results: [result], otherwise, dataType: result.dataType };
}

export function isLiteral(expression: Expression, value: boolean | null): boolean {
  return expression.kind === 'Literal' && expression.value === value;
}

export type Side = 'left' | 'right';

/** Whether a row of this side that matches nothing leaves no trace in the result. */
export function dropsUnmatched(joinType: JoinType, side: Side): boolean {
  if (joinType === 'inner' || joinType === 'semi') return true;
  return joinType !== 'full' && side === (joinType === 'right' ? 'left' : 'right');
}

/** Whether the result is some of the left rows, as they are. */
export function onlyFilters(joinType: JoinType): boolean {
  return joinType === 'semi' || joinType === 'anti';
}

/** Whether every row of the result holds a real row of this side, never nulls in its place. */
export function isNeverPadded(joinType: JoinType, side: Side): boolean {
  if (joinType === 'inner') return true;
  return joinType !== 'full' && side === (joinType === 'right' ? 'right' : 'left');
}
