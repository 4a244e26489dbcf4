import type { Attribute, Expression } from '../plan/expression.js';
import type { Value } from '../types/value.js';
import { createRow } from './expressions/compile.js';
import { asNullableValue, fromNullable } from './operand.js';
import { ProgramRun } from './program.js';
import { Writer } from './writer.js';

/** The value of an expression that reads no column, by the same generated code that a query would run. */
export function evaluateConstant(expression: Expression): Value {
  if (expression.kind === 'Literal') return expression.value;
  const writer = new Writer();
  const evaluate = writer.function('evaluate', '', () =>
    asNullableValue(writer, createRow(writer).evaluate(expression)),
  );
  return new ProgramRun(writer.finish(`${evaluate}()`)).start<Value>();
}

/** For an expression of a few rows that are at hand as values, one for each of `columns`. */
export function compileEvaluator(
  expression: Expression,
  columns: readonly Attribute[],
): (values: readonly Value[]) => Value {
  const writer = new Writer();
  const evaluate = writer.function('evaluate', 'values', () => {
    const row = createRow(writer);
    columns.forEach((column, at) =>
      row.bind(column.id, fromNullable(writer, writer.declare('given', `values[${at}]`), column)),
    );
    return asNullableValue(writer, row.evaluate(expression));
  });
  const run = new ProgramRun(writer.finish(evaluate));
  const compiled = run.start<(values: readonly Value[]) => Value>();
  return (values) => run.traced(() => compiled(values));
}
