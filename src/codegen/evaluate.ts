import type { Expression } from '../plan/expression.js';
import type { Value } from '../types/value.js';
import { createRow } from './expressions/compile.js';
import { asNullableValue } from './operand.js';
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
