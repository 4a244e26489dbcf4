import { BOOLEAN, type DataType, type Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type {
  Alias,
  Attribute,
  Comparison,
  ComparisonOperator,
  Expression,
  IsNull,
  Literal,
  NamedExpression,
  Not,
} from './expression.js';
import { isNullable, isNullableInSchema } from './expression-properties.js';

let lastId = 0;

/** An id that no column in this process has had. */
export function newId(): number {
  return ++lastId;
}

export function literal(value: Value, dataType: DataType): Literal {
  return { kind: 'Literal', value, dataType };
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

export function attribute(name: string, dataType: DataType, nullable: boolean, id = newId()): Attribute {
  return { kind: 'Attribute', id, name, dataType, nullable };
}

export function alias(child: Expression, name: string, id = newId()): Alias {
  return { kind: 'Alias', id, name, child, dataType: child.dataType };
}

/** How the nodes above refer to this output. */
export function toAttribute(named: NamedExpression): Attribute {
  return named.kind === 'Attribute' ? named : attributeFor([named], named.name, named.dataType, named.id);
}

/** A column whose values come from any of `sources`, and which is as nullable as they are. */
export function attributeFor(
  sources: readonly Expression[],
  name: string,
  dataType: DataType,
  id = newId(),
): Attribute {
  const column = attribute(name, dataType, sources.some(isNullable), id);
  return !column.nullable && sources.some(isNullableInSchema)
    ? { ...column, nullableInSchema: true }
    : column;
}

/** A column as a schema shows it. */
export function toField(column: Attribute): Field {
  return { name: column.name, dataType: column.dataType, nullable: isNullableInSchema(column) };
}

export function unaliased(expression: Expression): Expression {
  return expression.kind === 'Alias' ? expression.child : expression;
}

export function not(child: Expression): Not {
  return { kind: 'Not', child, dataType: BOOLEAN };
}

export function isNull(child: Expression): IsNull {
  return { kind: 'IsNull', child, dataType: BOOLEAN };
}

/** The operator that means the same with its operands swapped. */
export const mirroredOperator = {
  '=': '=',
  '<=>': '<=>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
} as const;

/** The operator that gives the opposite answer, where there is one. */
export const oppositeOperator: Partial<Record<ComparisonOperator, ComparisonOperator>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export function compare(left: Expression, operator: ComparisonOperator, right: Expression): Comparison {
  return { kind: 'Comparison', operator, left, right, dataType: BOOLEAN };
}

export function conjuncts(condition: Expression | undefined): readonly Expression[] {
  if (!condition) return [];
  return condition.kind === 'And' ? condition.operands.flatMap(conjuncts) : [condition];
}

export function disjuncts(condition: Expression): readonly Expression[] {
  return condition.kind === 'Or' ? condition.operands.flatMap(disjuncts) : [condition];
}

/** TRUE when there are no conditions. */
export function and(conditions: readonly Expression[]): Expression {
  const operands = conditions.flatMap(conjuncts);
  return operands.length > 1 ? { kind: 'And', operands, dataType: BOOLEAN } : (operands[0] ?? TRUE);
}

/** FALSE when there are no conditions. */
export function or(conditions: readonly Expression[]): Expression {
  const operands = conditions.flatMap(disjuncts);
  return operands.length > 1 ? { kind: 'Or', operands, dataType: BOOLEAN } : (operands[0] ?? FALSE);
}
