/** Takes the calls of async functions out of expressions, keeping the conditions under which they are made. */
import { unsupported } from '../common/errors.js';
import { isAsyncCall, type UdfCall } from '../functions/user/scalar.js';
import { alias, and, compare, FALSE, isNull, not, toAttribute, TRUE } from '../plan/build.js';
import type { Attribute, Case, Expression } from '../plan/expression.js';
import { semanticKey } from '../plan/expression-properties.js';
import { collectExpressions, mapOperands, operandsOf } from '../plan/expression-tree.js';
import type { LogicalPlan, Project } from '../plan/logical.js';
import { memoized } from '../plan/tree.js';
import { when, withColumns } from './nodes.js';

export const awaits: (expression: Expression) => boolean = memoized(
  (expression: Expression): boolean => isAsyncCall(expression) || operandsOf(expression).some(awaits),
);

/** A call whose arguments are columns, made for the rows in which `guard` is true. The others get null. */
export interface LiftedCall {
  readonly call: UdfCall;
  readonly guard?: Attribute;
}

/** What a Project that a Lifter has made computes, as its last column, if that is a call. */
export function liftedCallOf({ expressions }: Project): LiftedCall | undefined {
  const last = expressions.at(-1);
  if (last?.kind !== 'Alias' || !awaits(last)) return undefined;
  if (isAsyncCall(last.child)) return { call: last.child };
  const { conditions, results } = last.child as Case;
  return { call: results[0] as UdfCall, guard: conditions[0] as Attribute };
}

/** The rows that reach a place in an expression, and the calls that have been made for just these. */
interface Reach {
  readonly guard?: Attribute;
  readonly outer?: Reach;
  readonly results: Map<string, Attribute>;
}

export class Lifter {
  private readonly everyRow: Reach = { results: new Map() };

  constructor(
    /** Gains columns with each call that is lifted. */
    public plan: LogicalPlan,
  ) {}

  /** An expression of the same value that reads those columns. */
  lift(expression: Expression, reach = this.everyRow): Expression {
    if (!awaits(expression)) return expression;
    if (isAsyncCall(expression)) return this.result(expression, reach);
    switch (expression.kind) {
      case 'Case':
        return this.branches(expression, reach);
      case 'And':
      case 'Or': {
        const settling = expression.kind === 'Or' ? TRUE : FALSE;
        const goesOn = (value: Expression): Expression => not(compare(value, '<=>', settling));
        return { ...expression, operands: this.inTurn(expression.operands, reach, goesOn) };
      }
      case 'Coalesce':
        return { ...expression, operands: this.inTurn(expression.operands, reach, isNull) };
      case 'AggregateCall': {
        if (!expression.filter) break;
        const filter = this.column(this.lift(expression.filter, reach), reach);
        const kept = this.narrowed(reach, filter);
        return { ...expression, filter, args: expression.args.map((arg) => this.lift(arg, kept)) };
      }
      case 'Lambda': {
        const [{ code, origin }] = collectExpressions(expression, isAsyncCall);
        const instead = 'Explode the array, call it on the elements, and collect them again.';
        throw unsupported(`the async function \`${code.name}\` inside a lambda`, instead, origin);
      }
    }
    return mapOperands(expression, (operand) => this.lift(operand, reach));
  }

  private result(call: UdfCall, reach: Reach): Attribute {
    const key = semanticKey(call);
    for (let wider: Reach | undefined = reach; wider; wider = wider.outer)
      if (wider.results.has(key)) return wider.results.get(key)!;
    const args = call.args.map((arg) => this.column(this.lift(arg, reach), reach));
    reach.results.set(key, this.column({ ...call, args }, reach, call.code.name));
    return reach.results.get(key)!;
  }

  private branches(choice: Case, reach: Reach): Case {
    const [conditions, results] = [[...choice.conditions], [...choice.results]];
    const last = awaits(choice.otherwise)
      ? conditions.length
      : conditions.findLastIndex((condition, at) => awaits(condition) || awaits(results[at]));
    for (let at = 0; at <= last && at < conditions.length; at++) {
      const condition = (conditions[at] = this.column(this.lift(conditions[at], reach), reach));
      if (awaits(results[at])) results[at] = this.lift(results[at], this.narrowed(reach, condition));
      if (at < last) reach = this.narrowed(reach, not(compare(condition, '<=>', TRUE)));
    }
    return { ...choice, conditions, results, otherwise: this.lift(choice.otherwise, reach) };
  }

  /** For operands that are evaluated only while those before have not settled the result. */
  private inTurn(
    operands: readonly Expression[],
    reach: Reach,
    goesOn: (value: Expression) => Expression,
  ): Expression[] {
    const last = operands.findLastIndex(awaits);
    return operands.map((operand, at) => {
      if (at >= last) return this.lift(operand, reach);
      const value = this.column(this.lift(operand, reach), reach);
      reach = this.narrowed(reach, goesOn(value));
      return value;
    });
  }

  private narrowed(outer: Reach, condition: Expression): Reach {
    const guard = this.column(
      outer.guard ? and([outer.guard, condition]) : condition,
      this.everyRow,
      'needed',
    );
    return { guard, outer, results: new Map() };
  }

  /** Computed once, as it may be random, and only for the rows that reach it, as it may fail for others. */
  private column(value: Expression, { guard }: Reach, name = 'operand'): Attribute {
    if (value.kind === 'Attribute') return value;
    const named = alias(guard ? when(guard, value) : value, name);
    this.plan = withColumns(this.plan, [named]);
    return toAttribute(named);
  }
}
