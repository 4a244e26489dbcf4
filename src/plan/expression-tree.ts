import type { Expression, Subquery } from './expression.js';
import { mapFields, memoized, readFields, type FieldTable } from './tree.js';

const childFields: FieldTable<Expression> = {
  Literal: [],
  Attribute: [],
  OuterReference: [],
  Alias: ['child'],
  Cast: ['child'],
  And: ['operands'],
  Or: ['operands'],
  Not: ['child'],
  IsNull: ['child'],
  Comparison: ['left', 'right'],
  In: ['child', 'list'],
  Case: ['conditions', 'results', 'otherwise'],
  Coalesce: ['operands'],
  Call: ['args'],
  Lambda: ['body'],
  LambdaVariable: [],
  AggregateCall: ['args', 'filter'],
  WindowCall: ['args', 'partitionBy', 'order', 'startValue', 'endValue'],
  Generator: ['array'],
  SortOrder: ['child'],
  ScalarSubquery: [],
  Exists: [],
  InSubquery: ['values'],
};

type Rewrite = (expression: Expression) => Expression;

export function operandsOf(expression: Expression): Expression[] {
  const { kind } = expression;
  return kind === 'Attribute' || kind === 'Literal' ? [] : readFields(expression, childFields[kind]);
}

/** Remembers a property of expressions. For a column or a literal, working it out again costs less. */
export function rememberedProperty<Result>(
  compute: (expression: Expression) => Result,
): (expression: Expression) => Result {
  const remembered = memoized(compute);
  return (expression) =>
    expression.kind === 'Attribute' || expression.kind === 'Literal'
      ? compute(expression)
      : remembered(expression);
}

export function mapOperands<E extends Expression>(expression: E, change: Rewrite): E {
  return mapFields(expression, childFields[expression.kind], change);
}

/** Rewrites operands before their parent. */
export function rewriteUp(expression: Expression, change: Rewrite): Expression {
  const visit: Rewrite = (part) => change(mapFields(part, childFields[part.kind], visit));
  return visit(expression);
}

/** Replaces the outermost parts for which `replace` gives something, and does not look inside them. */
export function replaceOutermost(
  expression: Expression,
  replace: (expression: Expression) => Expression | undefined,
): Expression {
  const visit: Rewrite = (part) => replace(part) ?? mapFields(part, childFields[part.kind], visit);
  return visit(expression);
}

export function containsExpression(expression: Expression, test: (part: Expression) => boolean): boolean {
  const visit = (part: Expression): boolean => test(part) || operandsOf(part).some(visit);
  return visit(expression);
}

/** Every part that passes the test, parents first. */
export function collectExpressions<Found extends Expression>(
  expression: Expression,
  test: (part: Expression) => part is Found,
): Found[] {
  const found: Found[] = [];
  const visit = (part: Expression): void => {
    if (test(part)) found.push(part);
    operandsOf(part).forEach(visit);
  };
  visit(expression);
  return found;
}

const LINKS_APART = 64;

/**
 * In a long chain such as `a + b + c + ...`, evenly spaced parts that are evaluated whenever the whole is, innermost
 * first. Working them out ahead keeps a recursive walk shallow.
 */
export function linksOf(chain: Expression): Expression[] {
  const links: Expression[] = [];
  let part: Expression | undefined = chain;
  for (let depth = 1; part?.kind === 'Call' || part?.kind === 'Cast'; depth++) {
    if (depth % LINKS_APART === 0) links.push(part);
    part = part.kind === 'Call' ? part.args[0] : part.child;
  }
  return links.reverse();
}

export function isSubquery(expression: Expression): expression is Subquery {
  return (
    expression.kind === 'ScalarSubquery' || expression.kind === 'Exists' || expression.kind === 'InSubquery'
  );
}
