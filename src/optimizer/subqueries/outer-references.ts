import { SparkError } from '../../common/errors.js';
import type { Attribute, Expression, OuterReference } from '../../plan/expression.js';
import { collectExpressions, replaceOutermost } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, expressionsOf } from '../../plan/plan-tree.js';
import { uniqueBy } from '../lists.js';

/**
 * The references from a subquery to the rows that it is evaluated for. References to queries further out are
 * constants as far as this step is concerned; they are dealt with when their own query's turn comes.
 */
export class Correlation {
  private readonly known = new WeakMap<LogicalPlan, readonly Attribute[]>();

  constructor(private readonly outerIds: ReadonlySet<number>) {}

  private readonly isOwn = (part: Expression): part is OuterReference =>
    part.kind === 'OuterReference' && this.outerIds.has(part.attribute.id);

  /** The outer columns that these expressions read. */
  readBy(expressions: readonly Expression[]): readonly Attribute[] {
    const references = expressions.flatMap((expression) => collectExpressions(expression, this.isOwn));
    return withoutRepeats(references.map(({ attribute }) => attribute));
  }

  /** The outer columns that a plan without subqueries reads anywhere. */
  readIn(plan: LogicalPlan): readonly Attribute[] {
    let columns = this.known.get(plan);
    if (!columns) {
      const below = childrenOf(plan).flatMap((child) => this.readIn(child));
      this.known.set(plan, (columns = withoutRepeats([...below, ...this.readBy(expressionsOf(plan))])));
    }
    return columns;
  }

  affects(expression: Expression): boolean {
    return this.readBy([expression]).length > 0;
  }

  /** Puts something else in the place of each reference: by default, the outer column itself. */
  resolve(expression: Expression, replacement = (column: Attribute): Expression => column): Expression {
    return replaceOutermost(expression, (part) =>
      this.isOwn(part) ? replacement(part.attribute) : undefined,
    );
  }
}

export function withoutRepeats(columns: readonly Attribute[]): readonly Attribute[] {
  return uniqueBy(columns, ({ id }) => id);
}

export function unsupportedSubquery(subclass: string, reason: string): SparkError {
  return new SparkError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subclass}`, reason);
}
