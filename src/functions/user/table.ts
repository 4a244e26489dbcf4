/** A user's table function, as the iterable that a generator streams. */
import { describeValue } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { codeOf } from '../../plan/user-code.js';
import type { ArrayType, StructType } from '../../types/data-type.js';
import { importer, isRecord, Misfit } from '../../types/from-js.js';
import type { Value } from '../../types/value.js';
import type { BoundCall } from '../declaration.js';
import { argumentConverters, silenced, userFailure, wrongResult } from './boundary.js';
import { mappingOf } from './many-rows.js';

export type TableBody = (...args: unknown[]) => unknown;

/** The function is called anew each time that the result is iterated, so equal calls can share that. */
export function openTableFunction(call: BoundCall): (...args: Value[]) => Iterable<Value> {
  const { name } = call.code!;
  const body = codeOf(call.code!) as TableBody;
  const converters = argumentConverters(name, call.argTypes, mappingOf(call.semantics));
  const rowType = (call.dataType as ArrayType).element as StructType;
  const importRow = importer(rowType, call.semantics.timeZone, false);
  const names = rowType.fields.map((field) => field.name);

  // An object may leave columns out, but one that has none of them is a mistake.
  const isStranger = (row: unknown): boolean =>
    !Array.isArray(row) && isRecord(row) && !names.some((own) => own in row);

  function* rowsFor(args: readonly Value[]): Generator<Value> {
    try {
      const rows = silenced(body(...args.map((arg, at) => converters[at](arg))));
      if (rows === null || rows === undefined) return;
      if (typeof rows !== 'object' || !(Symbol.iterator in rows)) throw new NotRows(describeValue(rows));
      for (const row of rows as Iterable<unknown>) {
        if (isStranger(row)) throw new Misfit(row, rowType, 'an object with these names');
        yield importRow(row);
      }
    } catch (error) {
      if (error instanceof Misfit) throw wrongResult(name, error);
      if (!(error instanceof NotRows)) throw userFailure(name, error);
      const reason = `The function \`${name}\` gave ${error.message} instead of rows. Write a generator that is not async, or return an array.`;
      throw new SparkError('UDTF_RETURN_NOT_ITERABLE', reason);
    }
  }
  return (...args) => ({ [Symbol.iterator]: () => rowsFor(args) });
}

class NotRows extends Error {}
