import { isAsyncFunction } from 'node:util/types';
import { SparkError, unsupported } from '../common/errors.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import { declareTableFunction } from '../functions/user/declare.js';
import type { TableBody } from '../functions/user/table.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { UserCode } from '../plan/user-code.js';
import type { StructType as RowType } from '../types/data-type.js';
import { asNullable } from '../types/parts.js';
import { Column, toExpressions, valueExpression, type ColumnOrName, type ColumnOrValue } from './column.js';
import type { DataFrame } from './data-frame.js';
import { engineFields, publicType, type StructType } from './types.js';
import { checkBody, TABLE_DECLARATION } from './user-function.js';

/** A JavaScript function that makes any number of rows of its arguments. */
export interface UserDefinedTableFunction<
  Args extends readonly unknown[] = unknown[],
  Row = Record<string, unknown>,
> {
  /** Its rows for these values; a string is that string. In `lateralJoin`, a Column is one of the other side. */
  (...args: { readonly [At in keyof Args]: ColumnOrValue }): DataFrame<Row>;
  /** The call for a select list, where it works like `explode`. A string is the name of a column. */
  asColumn(...columns: { readonly [At in keyof Args]: ColumnOrName }): Column;
  readonly returnType: StructType;
  /** @internal */
  readonly [TABLE_DECLARATION]: (name: string) => FunctionDeclaration;
}

/** What a table function gives: objects with the names of its columns, or arrays of their values. */
export type TableRows<Item> = Iterable<Item> | null | undefined;

/** The row of a table function that yields `Item`. An array does not tell the names. */
export type TableRow<Item> = [Item] extends [readonly unknown[]] ? Record<string, unknown> : Item;

type FrameMaker = (plan: UnresolvedPlan) => DataFrame;

/** @internal */
export function declarerOf(
  f: unknown,
  schema: StructType | string,
): Pick<UserDefinedTableFunction, 'returnType' | typeof TABLE_DECLARATION> {
  const body = checkBody('A table function', f as TableBody);
  if (isAsyncFunction(body))
    throw unsupported('async table functions', 'Have an async UDF return an array, and explode that.');
  const fields = engineFields(schema, 'The schema of a table function');
  if (fields.length === 0)
    throw new SparkError('CANNOT_BE_EMPTY', 'The schema of a table function needs a column.');
  const rowType = asNullable({ kind: 'struct', fields }) as RowType;
  return {
    returnType: publicType(rowType) as StructType,
    [TABLE_DECLARATION]: (name) => declareTableFunction(new UserCode(name, body), rowType),
  };
}

/** @internal */
export function tableFunction(
  declarer: ReturnType<typeof declarerOf>,
  callee: FunctionDeclaration,
  frameOf: FrameMaker,
): UserDefinedTableFunction {
  const { name } = callee;
  const call = (...args: readonly ColumnOrValue[]): DataFrame =>
    frameOf({ kind: 'TableFunction', name, callee, args: args.map(valueExpression) });
  return Object.assign(call, {
    asColumn: (...columns: readonly ColumnOrName[]) =>
      new Column({ kind: 'Function', name, callee, args: toExpressions(columns) }),
    returnType: declarer.returnType,
    [TABLE_DECLARATION]: declarer[TABLE_DECLARATION],
  });
}
