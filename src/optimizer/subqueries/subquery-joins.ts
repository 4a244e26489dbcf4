import {
  alias,
  and,
  attribute,
  compare,
  FALSE,
  isNull,
  not,
  or,
  toAttribute,
  TRUE,
} from '../../plan/build.js';
import type {
  Attribute,
  Exists,
  Expression,
  InSubquery,
  ScalarSubquery,
  Subquery,
} from '../../plan/expression.js';
import { isDeterministic, isNullable, semanticKey } from '../../plan/expression-properties.js';
import { isSubquery, rewriteUp } from '../../plan/expression-tree.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { JoinType, LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { BOOLEAN } from '../../types/data-type.js';
import { hasExactlyOneRow } from '../guarantees.js';
import { filter, join, nullOf, when, withColumns } from '../nodes.js';
import { lift } from './lift.js';
import { type Lifted, OuterRows } from './lifted.js';
import { asSingleRow, ifPresent, type SingleRow } from './single-row.js';
import { withoutTopLimit } from './top-limit.js';

/** Joins subqueries, one after another, to the rows that they are evaluated for. */
export class SubqueryJoins {
  private readonly outer: OuterRows;
  private readonly answers = new Map<string, Expression>();

  constructor(
    /** The rows, with the joins made so far. */
    public plan: LogicalPlan,
    /** Removes the subqueries nested in a subquery's plan. */
    private readonly flatten: (plan: LogicalPlan) => LogicalPlan,
  ) {
    this.outer = new OuterRows(plan);
  }

  /** The expression over `plan`, with columns in the place of its subqueries. */
  rewrite(expression: Expression): Expression {
    return rewriteUp(expression, (part) => {
      if (!isSubquery(part)) return part;
      // A function such as BETWEEN may use its operand twice.
      const key = semanticKey(part);
      if (!this.answers.has(key)) this.answers.set(key, this.answer(part));
      return this.answers.get(key)!;
    });
  }

  /** Keeps the rows that meet a condition. A bare EXISTS or IN needs no column for that. */
  keepWhere(condition: Expression): void {
    const isNegated = condition.kind === 'Not';
    const test = isNegated ? condition.child : condition;
    if (test.kind !== 'Exists' && test.kind !== 'InSubquery') {
      const rewritten = this.rewrite(condition);
      this.plan = filter(this.plan, [rewritten]);
      return;
    }
    const values = this.testedValues(test);
    const inner = this.planOf(test);
    const row = this.singleRow(inner);
    if (row) {
      const answer = this.testRow(row, values, inner);
      this.plan = filter(this.plan, [isNegated ? not(answer) : answer]);
    } else {
      this.joinMatches(isNegated ? 'anti' : 'semi', values, inner, isNegated ? mayEqual : equals);
    }
  }

  private answer(subquery: Subquery): Expression {
    if (subquery.kind === 'ScalarSubquery') return this.scalar(subquery);
    const values = this.testedValues(subquery);
    const inner = this.planOf(subquery);
    const row = this.singleRow(inner);
    if (row) return this.testRow(row, values, inner);
    const matches = this.mark(values, inner, equals);
    const columns = outputOf(inner);
    if (!values.some((value, index) => isNullable(value) || columns[index].nullable)) return matches;
    // Without a match, IN is unknown rather than false if a null might hide one.
    return when(
      matches,
      TRUE,
      when(this.mark(values, withFreshIds(inner), mayEqual), nullOf(BOOLEAN), FALSE),
    );
  }

  private scalar(subquery: ScalarSubquery): Expression {
    const inner = this.planOf(subquery);
    const [column] = outputOf(inner);
    const row = this.singleRow(inner);
    if (row) return this.outer.resolve(ifPresent(row, row.values.get(column.id)!));
    const isCertain = this.outer.readIn(inner).length === 0 && hasExactlyOneRow(inner);
    this.join(isCertain ? 'inner' : 'single', lift(inner, this.outer));
    return isCertain ? column : { ...column, nullable: true };
  }

  /** A copy, since the same subquery may stand in several places. */
  private planOf(subquery: Subquery): LogicalPlan {
    const plan = this.flatten(withFreshIds(subquery.plan));
    return this.outer.readIn(plan).length > 0 ? withoutTopLimit(plan, subquery.kind) : plan;
  }

  /** Makes the join that the row's expressions need. An uncorrelated subquery is better computed once. */
  private singleRow(inner: LogicalPlan): SingleRow | undefined {
    const row = this.outer.readIn(inner).length > 0 ? asSingleRow(inner, this.outer) : undefined;
    if (row?.groups) this.join('left', row.groups);
    return row;
  }

  private testRow(row: SingleRow, values: readonly Expression[], inner: LogicalPlan): Expression {
    const columns = outputOf(inner);
    const equal = and(values.map((value, index) => equals(value, row.values.get(columns[index].id)!)));
    return this.outer.resolve(ifPresent(row, equal, FALSE));
  }

  /** A join condition runs for each pair of rows, so a non-deterministic value is computed before it. */
  private testedValues(test: Exists | InSubquery): Expression[] {
    return (test.kind === 'Exists' ? [] : test.values).map((written) => {
      const value = this.rewrite(written);
      if (isDeterministic(value)) return value;
      const column = alias(value, 'value');
      this.plan = withColumns(this.plan, [column]);
      return toAttribute(column);
    });
  }

  private mark(values: readonly Expression[], inner: LogicalPlan, matches: Matcher): Attribute {
    const mark = attribute('exists', BOOLEAN, false);
    this.joinMatches('mark', values, inner, matches, mark);
    return mark;
  }

  private joinMatches(
    joinType: JoinType,
    values: readonly Expression[],
    inner: LogicalPlan,
    matches: Matcher,
    mark?: Attribute,
  ): void {
    const columns = outputOf(inner);
    const { plan, conditions } = lift(inner, this.outer);
    const comparisons = values.map((value, index) => matches(value, columns[index]));
    this.join(joinType, { plan, conditions: [...conditions, ...comparisons] }, mark);
  }

  private join(joinType: JoinType, { plan, conditions }: Lifted, mark?: Attribute): void {
    const resolved = conditions.map((condition) => this.outer.resolve(condition));
    this.plan = join(joinType, this.plan, plan, resolved, mark);
  }
}

type Matcher = (value: Expression, column: Expression) => Expression;

const equals: Matcher = (value, column) => compare(value, '=', column);

/** True unless the two are known to differ. The physical planner recognises this form and hashes it. */
const mayEqual: Matcher = (value, column) => {
  const equality = equals(value, column);
  return isNullable(equality) ? or([equality, isNull(equality)]) : equality;
};
