/** A user's function of one row's values: how a call of it is resolved, and what the task that makes it needs. */
import { SparkError } from '../../common/errors.js';
import type { Call, Expression } from '../../plan/expression.js';
import { codeOf, type UserCode } from '../../plan/user-code.js';
import { typeName, type DataType } from '../../types/data-type.js';
import { importer, Misfit, type Importer } from '../../types/from-js.js';
import type { Converter, ValueMapping } from '../../types/to-js.js';
import type { Value } from '../../types/value.js';
import { argumentConverters, mappingAt, silenced, userFailure, wrongResult } from './boundary.js';
import { declared, type Declared } from './declared.js';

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

export function declareScalar({ code, dataType, deterministic, concurrency }: ScalarDefinition): Declared {
  const kind = concurrency === undefined ? 'A' : 'An async';
  const summary = `${kind} JavaScript function that gives ${typeName(dataType).toUpperCase()}.`;
  return declared(code, summary, (args, site): UdfCall => ({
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
  }));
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
    this.converters = argumentConverters(code.name, argTypes, mapping);
    this.import = importer(dataType, mapping.timeZone);
  }

  accept(result: unknown): Value {
    try {
      return this.import(silenced(result));
    } catch (error) {
      if (!(error instanceof Misfit)) throw this.failure(error);
      throw isThenable(result) ? this.unexpectedPromise() : wrongResult(this.name, error);
    }
  }

  failure(cause: unknown): SparkError {
    return userFailure(this.name, cause);
  }

  private unexpectedPromise(): SparkError {
    const reason = `The function \`${this.name}\` gave a promise. To have it awaited, declare the function async, as in async (x) => lookUp(x).`;
    return new SparkError('UDF_RETURN_TYPE', reason);
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}
