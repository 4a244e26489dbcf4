/** The building blocks of the messages for expressions. */
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { ExpressionSchema, Expression_Cast_EvalMode, type Expression } from '../proto/expressions_pb.js';
import { literalOf } from './literals.js';
import { dataTypeOf } from './types.js';

export function message(exprType: MessageInitShape<typeof ExpressionSchema>['exprType']): Expression {
  return create(ExpressionSchema, { exprType });
}

export function constant(value: Value, type: DataType): Expression {
  return message({ case: 'literal', value: literalOf(value, type) });
}

export function call(functionName: string, args: Expression[], isDistinct = false): Expression {
  return message({ case: 'unresolvedFunction', value: { functionName, arguments: args, isDistinct } });
}

/** Unless it is a try, the server's ANSI setting decides what becomes of a value that does not fit. */
export function cast(expr: Expression, type: DataType, isTry = false): Expression {
  const evalMode = isTry ? Expression_Cast_EvalMode.TRY : Expression_Cast_EvalMode.UNSPECIFIED;
  return message({
    case: 'cast',
    value: { expr, castToType: { case: 'type', value: dataTypeOf(type) }, evalMode },
  });
}

export function sqlText(expression: string): Expression {
  return message({ case: 'expressionString', value: { expression } });
}

export function alias(expr: Expression, names: readonly string[]): Expression {
  return message({ case: 'alias', value: { expr, name: [...names] } });
}

/** A name as `col()` takes it, which the server splits into these very parts. It is not read as SQL. */
export function attributeName(parts: readonly string[]): string {
  return parts.map((part) => (/^\w+$/.test(part) ? part : `\`${part.replaceAll('`', '``')}\``)).join('.');
}
