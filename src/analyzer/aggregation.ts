import type { Origin } from '../common/errors.js';
import { alias, toAttribute } from '../plan/build.js';
import type { AggregateCall, Alias, Attribute, Expression, NamedExpression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import { isSubquery, mapOperands, replaceOutermost, rewriteUp } from '../plan/expression-tree.js';
import type { Aggregate, LogicalPlan } from '../plan/logical.js';
import { mapExpressions, outputIdsOf, transformUp } from '../plan/plan-tree.js';
import { isGroupingCall, misplacedGrouping } from './clause.js';
import { columnsRead, outerColumnsOf } from './correlation.js';
import { comparable, groupingKey } from './grouping-key.js';
import { GroupingSets } from './grouping-sets.js';
import type { Resolved } from './place.js';
import type { Relation } from './relation.js';

/** Collects what the select list, HAVING and ORDER BY of one query ask of its groups, each thing once. */
export class Aggregation {
  readonly sets?: GroupingSets;
  /** Both are by `groupingKey`. */
  private readonly keys = new Map<string, NamedExpression>();
  private readonly aggregates = new Map<string, Alias>();

  /** Each of the `sets` holds some of the `groupings`. */
  constructor(
    readonly input: Relation,
    readonly groupings: readonly Resolved[],
    sets?: readonly (readonly Resolved[])[],
  ) {
    this.sets = sets && new GroupingSets(groupings, sets);
    for (const { expression, name } of groupings) {
      const identity = groupingKey(expression);
      if (this.keys.has(identity)) continue;
      const key = this.sets?.keyColumn(identity) ?? comparable(expression);
      this.keys.set(identity, key.kind === 'Attribute' ? key : alias(key, name));
    }
  }

  /** The node that computes everything asked for so far. */
  toPlan(): Aggregate {
    const { input, keys, aggregates, sets } = this;
    return {
      kind: 'Aggregate',
      child: sets ? sets.toPlan(input.plan) : input.plan,
      keys: sets ? sets.columns : [...keys.values()],
      aggregates: [...aggregates.values()],
    };
  }

  /** The column of `toPlan()` that holds an expression over the input, if the rows are grouped by it. */
  keyFor(expression: Expression): Attribute | undefined {
    const key = this.keys.size > 0 ? this.keys.get(groupingKey(expression)) : undefined;
    return key && toAttribute(key);
  }

  /** Rewrites an expression to read keys and aggregates from the output of `toPlan()`. */
  lift(expression: Expression, origin?: Origin): Expression {
    return replaceOutermost(expression, (part) => {
      // A constant stays one even when it is a key, since some functions need constant arguments.
      if (isConstant(part) && !(this.sets && part === expression)) return part;
      if (part.kind === 'AggregateCall') return this.aggregateFor(part, origin);
      const key = this.keyFor(part);
      if (key || !isSubquery(part)) return key;
      return { ...mapOperands(part, (value) => this.lift(value, origin)), plan: this.liftOuter(part.plan) };
    });
  }

  /** A column of the input that a lifted expression still reads, although a group has no one value for it. */
  ungroupedIn(lifted: Expression): Attribute | undefined {
    const inputIds = outputIdsOf(this.input.plan);
    return columnsRead(lifted).find(
      (column) => inputIds.has(column.id) && this.keyFor(column)?.id !== column.id,
    );
  }

  private aggregateFor(call: AggregateCall, origin?: Origin): Attribute {
    const { sets, aggregates } = this;
    if (isGroupingCall(call)) {
      if (!sets) throw misplacedGrouping(origin);
      return sets.describe(call, origin);
    }
    const identity = groupingKey(call);
    if (!aggregates.has(identity)) {
      const name = call.fold?.code?.name ?? call.fold?.name ?? call.accumulator;
      aggregates.set(identity, alias(sets?.carry(call) ?? call, name));
    }
    return toAttribute(aggregates.get(identity)!);
  }

  /** Has a subquery read the keys that have become other columns, as those of grouping sets do. */
  private liftOuter(plan: LogicalPlan): LogicalPlan {
    const isMoved = (column: Attribute): boolean => (this.keyFor(column) ?? column).id !== column.id;
    if (!outerColumnsOf(plan).some(isMoved)) return plan;
    const move = (part: Expression): Expression =>
      part.kind === 'OuterReference'
        ? { ...part, attribute: this.keyFor(part.attribute) ?? part.attribute }
        : part;
    return transformUp(plan, (node) => mapExpressions(node, (expression) => rewriteUp(expression, move)));
  }
}
