/** A user's function of one row's values: how a call of it is resolved, and what the task that makes it needs. */
import { SparkError } from '../../common/errors.js';
import type { Call, Expression } from '../../plan/expression.js';
import { codeOf, type UserCode } from '../../plan/user-code.js';
import { typeName, type DataType } from '../../types/data-type.js';
import { importer, Misfit, type Importer } from '../../types/from-js.js';
import { converter, type Converter, type ValueMapping } from '../../types/to-js.js';
import type { Value } from '../../types/value.js';
import type { FunctionDeclaration } from '../declaration.js';
import { mappingAt, userFailure, wrongResult } from './boundary.js';

export type ScalarBody = (...args: unknown[]) => unknown;

export interface ScalarDefinition {
  readonly code: UserCode<ScalarBody>;
  readonly dataType: DataType;
  readonly deterministic: boolean;
  /** Present if it is async. */
  readonly concurrency?: number;
}

export type UdfCall = Call & Required<Pick<Call, 'code' | 'udf'>>;

export function isUdfCall(expression: Expression): expression is UdfCall {
  return expression.kind === 'Call' && expression.udf !== undefined;
}

export function isAsyncCall(expression: Expression): expression is UdfCall {
  return isUdfCall(expression) && expression.udf.concurrency !== undefined;
}

/** `code` is there for `codeIn` to find. */
export function declareScalar(
  definition: ScalarDefinition,
): FunctionDeclaration & Pick<ScalarDefinition, 'code'> {
  const { code, dataType, deterministic, concurrency } = definition;
  const kind = concurrency === undefined ? 'A' : 'An async';
  return {
    name: code.name,
    code,
    aliases: [],
    summary: `${kind} JavaScript function that gives ${typeName(dataType).toUpperCase()}.`,
    examples: {},
    isAggregate: false,
    isWindow: false,
    isInternal: false,
    takes: [],
    usages: ['...'],
    resolve: (args, site): UdfCall => ({
      kind: 'Call',
      name: 'udf',
      code,
      udf: { mapping: mappingAt(site), concurrency },
      args,
      dataType,
      semantics: site.semantics,
      strict: false,
      addsNulls: true,
      deterministic,
      origin: site.origin,
    }),
    display: (_, args) => `${code.name}(${args.join(', ')})`,
  };
}

/** A call as plain data. */
export interface BoundUdf {
  readonly code: UserCode;
  readonly mapping: ValueMapping;
  readonly argTypes: readonly DataType[];
  readonly dataType: DataType;
}

export function bindUdf({ code, udf, args, dataType }: UdfCall): BoundUdf {
  return { code, mapping: udf.mapping, argTypes: args.map((arg) => arg.dataType), dataType };
}

/** A task's copy of the function, with the conversions around it. */
export class OpenUdf {
  readonly body: ScalarBody;
  readonly converters: readonly Converter[];
  private readonly name: string;
  private readonly import: Importer;

  constructor({ code, mapping, argTypes, dataType }: BoundUdf) {
    this.name = code.name;
    this.body = codeOf(code) as ScalarBody;
    this.converters = argTypes.map((type, at) =>
      converter(type, `argument ${at + 1} of ${code.name}`, mapping),
    );
    this.import = importer(dataType, mapping.timeZone);
  }

  accept(result: unknown): Value {
    try {
      const value = this.import(result);
      // The function may fill the same buffer again.
      return value instanceof Uint8Array ? new Uint8Array(value) : value;
    } catch (error) {
      if (!(error instanceof Misfit)) throw this.failure(error);
      throw isThenable(result) ? this.unexpectedPromise(result) : wrongResult(this.name, error);
    }
  }

  failure(cause: unknown): SparkError {
    return userFailure(this.name, cause);
  }

  private unexpectedPromise(promise: PromiseLike<unknown>): SparkError {
    // Left alone, its rejection would end the thread.
    if (promise instanceof Promise) promise.catch(() => {});
    const reason = `The function \`${this.name}\` gave a promise. To have it awaited, declare the function async, as in async (x) => lookUp(x).`;
    return new SparkError('UDF_RETURN_TYPE', reason);
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}
