/** How each kind of argument of a function becomes an expression. */
import { badArgument, checkFunction, settingText, type SettingValue } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { ddlOf } from '../../functions/builtin/format/arguments.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { DOUBLE } from '../../types/data-type.js';
import { Column, toColumn, valueExpression, type ColumnOrName, type ColumnOrValue } from '../column.js';
import { literalOf } from '../literals.js';
import { DataType } from '../types.js';

/** A column, its name, or a constant number. */
export type Numeric = ColumnOrName | number | bigint;

/** The options of a format, under the names that its reader and writer use. */
export type FormatOptions = Readonly<Record<string, SettingValue | undefined>>;

type Written = UnresolvedExpression | undefined;

/** A string is the name of a column. */
export function named(arg: Numeric | boolean): UnresolvedExpression {
  const isConstant = typeof arg === 'number' || typeof arg === 'bigint' || typeof arg === 'boolean';
  return isConstant ? literalOf(arg) : toColumn(arg).expression;
}

/** A string is that string. */
export function constant(arg: ColumnOrValue): UnresolvedExpression {
  return valueExpression(arg);
}

/** A number is a DOUBLE even if it is whole. */
export function fractional(arg: Numeric): UnresolvedExpression {
  return typeof arg === 'number' ? { kind: 'Literal', value: arg, dataType: DOUBLE } : named(arg);
}

export function shares(arg: Column | number | readonly number[]): UnresolvedExpression {
  if (!Array.isArray(arg)) return fractional(arg as Column | number);
  return { kind: 'Function', name: 'array', isSyntax: true, args: arg.map(fractional) };
}

export function schemaText(arg: DataType | Column | string): UnresolvedExpression {
  if (arg instanceof DataType) return literalOf(ddlOf(arg.plain));
  if (arg instanceof Column || typeof arg === 'string') return valueExpression(arg);
  throw badArgument('NOT_COLUMN_OR_DATATYPE_OR_STR', 'A schema', "a StructType or DDL such as 'a INT'", arg);
}

export function optionMap(arg: FormatOptions): UnresolvedExpression {
  const isPlain = typeof arg === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(arg));
  if (!isPlain) throw badArgument('NOT_DICT', 'The options', "an object such as { mode: 'FAILFAST' }", arg);
  const texts = Object.entries(arg).flatMap(([key, value]) =>
    value === undefined ? [] : [key, settingText(key, value)],
  );
  return { kind: 'Function', name: 'map', isSyntax: true, args: texts.map((text) => literalOf(text)) };
}

/** How many lambdas are being built around the present call. It keeps their variables apart. */
let lambdaDepth = 0;

/** Calls a function of Columns once, with `count` variables, to get the expression that it stands for. */
export function lambda(body: (...variables: Column[]) => Column, count: number): UnresolvedExpression {
  checkFunction('A lambda', body);
  if (body.length > count) {
    const reason = `This lambda gets at most ${count} ${count === 1 ? 'Column' : 'Columns'}, but it declares ${body.length}.`;
    throw new SparkError('WRONG_NUM_ARGS_FOR_HIGHER_ORDER_FUNCTION', reason);
  }
  const parameters = [...'xyz'.slice(0, count)].map((letter) => `${letter}#${lambdaDepth}`);
  lambdaDepth++;
  try {
    const result = body(...parameters.map((name) => new Column({ kind: 'Column', name: [name] })));
    if (result instanceof Column) return { kind: 'Lambda', parameters, body: result.expression };
    const expected = 'a Column, such as x.gt(1) or lit(1)';
    throw badArgument('HIGHER_ORDER_FUNCTION_SHOULD_RETURN_COLUMN', "A lambda's result", expected, result);
  } finally {
    lambdaDepth--;
  }
}

/** A lambda of an element, and of its index if it declares a second parameter. */
export function indexedLambda(body: (element: Column, index: Column) => Column): UnresolvedExpression {
  return lambda(body, checkFunction('A lambda', body).length > 1 ? 2 : 1);
}

/** An optional argument is left out by undefined or null. */
export function ifGiven<Arg>(
  arg: Arg | undefined | null,
  convert: (arg: Arg) => UnresolvedExpression,
): Written {
  return arg === undefined || arg === null ? undefined : convert(arg);
}

/** For an optional argument that SQL puts first, and that so leaves no gap. */
export function leading(arg: Written): UnresolvedExpression[] {
  return arg ? [arg] : [];
}

/** A call, without the optional arguments that are left out at the end. The caller states its type. */
export function invoke<Result extends Column>(
  name: string,
  written: readonly Written[],
  distinct?: true,
): Result {
  const args = written.filter((arg) => arg !== undefined);
  const gap = written.indexOf(undefined);
  if (gap >= 0 && gap < args.length) {
    const reason = `Argument ${gap + 1} of \`${name}\` is left out, but a later one is given. Pass both.`;
    throw new SparkError('INVALID_PARAMETER_VALUE', reason);
  }
  return new Column({ kind: 'Function', name, args, distinct }) as Result;
}
