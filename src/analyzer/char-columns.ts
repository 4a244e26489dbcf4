import { evaluateConstant } from '../codegen/evaluate.js';
import { padToLength } from '../functions/builtin/table/constraints.js';
import { literal } from '../plan/build.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import { mapOperands, operandsOf, rewriteUp } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { expressionsOf, mapExpressions, outputOf } from '../plan/plan-tree.js';
import type { ColumnDefinition } from '../plan/statements.js';
import { INT } from '../types/data-type.js';

export function padded(text: Expression, length: number): Expression {
  return padToLength.resolve([text, literal(length, INT)], { semantics: { ansi: true, timeZone: 'UTC' } });
}

/** Follows CHAR columns up a plan. As in Spark, they stay CHAR for as long as they are only renamed. */
export class CharColumns {
  private readonly lengths = new Map<number, number>();

  addTable(output: readonly Attribute[], columns: readonly ColumnDefinition[]): void {
    columns.forEach(
      ({ limit }, at) => limit?.kind === 'char' && this.lengths.set(output[at].id, limit.length),
    );
  }

  /**
   * Where a CHAR column is compared with another or with constants, pads all to one length. It must get each
   * node after the node's children.
   */
  padComparisons(node: LogicalPlan): LogicalPlan {
    const passOn = (from: Expression, { id }: { id: number }): void => {
      const length = this.lengthOf(from);
      if (length !== undefined) this.lengths.set(id, length);
    };
    if (node.kind === 'Union')
      outputOf(node.children[0]).forEach((from, at) => passOn(from, node.output[at]));
    for (const named of expressionsOf(node)) if (named.kind === 'Alias') passOn(named.child, named);
    return mapExpressions(node, (expression) => rewriteUp(expression, (part) => this.padOperands(part)));
  }

  private lengthOf(expression: Expression): number | undefined {
    const column = expression.kind === 'OuterReference' ? expression.attribute : expression;
    return column.kind === 'Attribute' ? this.lengths.get(column.id) : undefined;
  }

  private padOperands(test: Expression): Expression {
    if (test.kind !== 'Comparison' && test.kind !== 'In') return test;
    const operands = operandsOf(test);
    const isChar = (operand: Expression): boolean => this.lengthOf(operand) !== undefined;
    if (!operands.some(isChar) || !operands.every((operand) => isChar(operand) || isConstant(operand)))
      return test;
    const lengthOf = (operand: Expression): number =>
      this.lengthOf(operand) ?? [...((evaluateConstant(operand) as string | null) ?? '')].length;
    const longest = operands.reduce((most, operand) => Math.max(most, lengthOf(operand)), 0);
    return mapOperands(test, (operand) => (lengthOf(operand) < longest ? padded(operand, longest) : operand));
  }
}
