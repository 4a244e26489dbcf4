/** What an optimizer rule sees of an expression. The engine's own nodes are free to change behind it. */
import { findFunction } from '../../functions/registry.js';
import { isUdfCall } from '../../functions/user/scalar.js';
import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic, isNullable, semanticKey } from '../../plan/expression-properties.js';
import { operandsOf } from '../../plan/expression-tree.js';
import { converter, type ValueMapping } from '../../types/to-js.js';
import { Column } from '../column.js';
import { publicType, type DataType } from '../types.js';

interface ExpressionMembers {
  readonly dataType: DataType;
  readonly nullable: boolean;
  /** False if it, or a part of it, can give two results for one row, as `rand()` does. */
  readonly deterministic: boolean;
  /** The arguments of a call, or the operand of a cast, with the casts that their types needed. */
  readonly args: readonly ExpressionView[];
  /** Whether the two always have the same value because they are the same computation. */
  equals(other: ExpressionView): boolean;
  /** The expression as a Column to build a replacement from. It is of use only within the rule. */
  toColumn(): Column;
  toString(): string;
}

/** A resolved expression, read-only. Treat a kind that you do not know like `other`. */
export type ExpressionView = ExpressionMembers &
  (
    | { readonly kind: 'column'; readonly name: string }
    /** `value` is as `collect()` would give it. */
    | { readonly kind: 'literal'; readonly value: unknown }
    /** A function or an operator, such as `upper`, `+`, `<=`, `and`, `not`, `isnull` or `in`. */
    | { readonly kind: 'call'; readonly name: string; readonly isUserDefined: boolean }
    | { readonly kind: 'cast' }
    | { readonly kind: 'other' }
  );

/** The name by which SQL calls it. The steps into which built-in functions expand have none. */
function callName(expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'And':
    case 'Or':
    case 'Not':
    case 'IsNull':
    case 'In':
    case 'Coalesce':
      return expression.kind.toLowerCase();
    case 'Comparison':
      return expression.operator;
    case 'Call':
      return isUdfCall(expression) ? expression.code.name : findFunction(expression.name)?.name;
    default:
      return undefined;
  }
}

/** @internal */
export class ExpressionWrapper implements ExpressionMembers {
  readonly kind: ExpressionView['kind'];
  readonly name?: string;
  readonly #expression: Expression;
  readonly #mapping: ValueMapping;

  private constructor(expression: Expression, mapping: ValueMapping) {
    this.#expression = expression;
    this.#mapping = mapping;
    this.name = expression.kind === 'Attribute' ? expression.name : callName(expression);
    if (expression.kind === 'Attribute') this.kind = 'column';
    else if (expression.kind === 'Literal') this.kind = 'literal';
    else if (expression.kind === 'Cast') this.kind = 'cast';
    else this.kind = this.name === undefined ? 'other' : 'call';
    Object.freeze(this);
  }

  static of(expression: Expression, mapping: ValueMapping): ExpressionView {
    return new ExpressionWrapper(expression, mapping) as ExpressionView;
  }

  get dataType(): DataType {
    return publicType(this.#expression.dataType);
  }

  get nullable(): boolean {
    return isNullable(this.#expression);
  }

  get deterministic(): boolean {
    return isDeterministic(this.#expression);
  }

  get args(): readonly ExpressionView[] {
    if (this.kind === 'other') return [];
    return operandsOf(this.#expression).map((operand) => ExpressionWrapper.of(operand, this.#mapping));
  }

  get value(): unknown {
    const own = this.#expression;
    return own.kind === 'Literal'
      ? converter(own.dataType, 'a literal', this.#mapping)(own.value)
      : undefined;
  }

  get isUserDefined(): boolean {
    return isUdfCall(this.#expression);
  }

  equals(other: ExpressionView): boolean {
    return (
      other instanceof ExpressionWrapper && semanticKey(other.#expression) === semanticKey(this.#expression)
    );
  }

  toColumn(): Column {
    return new Column({ kind: 'Resolved', expression: this.#expression });
  }

  toString(): string {
    return describeWithoutIds(this.#expression);
  }
}
