import { alias, toAttribute } from '../plan/build.js';
import type { Alias, Attribute, Expression, NamedExpression } from '../plan/expression.js';
import { isConstant, semanticKey } from '../plan/expression-properties.js';
import { operandsOf, replaceOutermost } from '../plan/expression-tree.js';
import type { Aggregate } from '../plan/logical.js';
import { outputIdsOf } from '../plan/plan-tree.js';
import { memoized } from '../plan/tree.js';
import { columnsRead } from './correlation.js';
import type { Resolved } from './place.js';
import type { Relation } from './relation.js';

export const hasAggregate: (expression: Expression) => boolean = memoized(
  (expression: Expression): boolean =>
    expression.kind === 'AggregateCall' || operandsOf(expression).some(hasAggregate),
);

/** Collects what the select list, HAVING and ORDER BY of one query ask of its groups, each thing once. */
export class Aggregation {
  private readonly keys = new Map<string, NamedExpression>();
  private readonly aggregates = new Map<string, Alias>();

  constructor(
    readonly input: Relation,
    groupings: readonly Resolved[],
  ) {
    for (const { expression, name } of groupings) {
      const key = expression.kind === 'Attribute' ? expression : alias(expression, name);
      this.keys.set(semanticKey(expression), key);
    }
  }

  get hasKeys(): boolean {
    return this.keys.size > 0;
  }

  /** The node that computes everything asked for so far. */
  toPlan(): Aggregate {
    const { input, keys, aggregates } = this;
    return {
      kind: 'Aggregate',
      child: input.plan,
      keys: [...keys.values()],
      aggregates: [...aggregates.values()],
    };
  }

  isKey(column: Attribute): boolean {
    return this.keys.has(semanticKey(column));
  }

  /** Rewrites an expression to read keys and aggregates from the output of `toPlan()`. */
  lift(expression: Expression): Expression {
    return replaceOutermost(expression, (part) => {
      // A constant stays one even when it is a key, since some functions need constant arguments.
      if (isConstant(part)) return part;
      const identity = semanticKey(part);
      if (part.kind === 'AggregateCall' && !this.aggregates.has(identity)) {
        this.aggregates.set(identity, alias(part, part.accumulator));
      }
      const computed = this.keys.get(identity) ?? this.aggregates.get(identity);
      return computed && toAttribute(computed);
    });
  }

  /** A column of the input that a lifted expression still reads, although a group has no one value for it. */
  ungroupedIn(lifted: Expression): Attribute | undefined {
    const inputIds = outputIdsOf(this.input.plan);
    return columnsRead(lifted).find((column) => inputIds.has(column.id) && !this.isKey(column));
  }
}
