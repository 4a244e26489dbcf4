/** A user's aggregate, as a fold over the struct of its arguments. A struct is never null, so no row is skipped. */
import { messageOf, SparkError } from '../../common/errors.js';
import type { BoundFold } from '../../plan/expression.js';
import { codeOf, type UserCode } from '../../plan/user-code.js';
import { decodeRecords, encodeRecords, estimateSize } from '../../rdd/records/codec.js';
import type { DataType, StructType } from '../../types/data-type.js';
import { importer, Misfit, type Importer } from '../../types/from-js.js';
import type { Value } from '../../types/value.js';
import type { Fold } from '../fold.js';
import { argumentConverters, silenced, userFailure, wrongResult } from './boundary.js';
import { mappingOf } from './many-rows.js';

export interface AggregateBody {
  readonly zero: unknown;
  reduce(state: unknown, ...args: unknown[]): unknown;
  merge(state: unknown, other: unknown): unknown;
  finish?(state: unknown): unknown;
}

/** A sliding window does not keep a state for each row of a frame if they are larger than this. */
const LARGE_STATE_BYTES = 2048;

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Most states are a few numbers in an object or an array, and are copied far faster without the codec. */
function flatCopyOf(state: object): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(state);
  if (prototype === Array.prototype)
    return (state as unknown[]).some(isObject) ? undefined : (state as unknown[]).slice();
  if (prototype !== Object.prototype) return undefined;
  const copy: Record<string, unknown> = { ...state };
  for (const key in copy) if (isObject(copy[key])) return undefined;
  return copy;
}

/** The steps that need no arguments. */
export class UserStates {
  protected readonly name: string;
  protected readonly body: AggregateBody;
  private readonly import: Importer;

  constructor(code: UserCode, dataType: DataType, timeZone: string) {
    this.name = code.name;
    this.body = codeOf(code) as AggregateBody;
    this.import = importer(dataType, timeZone);
  }

  start(): unknown {
    const { zero } = this.body;
    if (typeof zero !== 'function') return this.copy(zero);
    let state: unknown;
    try {
      state = zero.call(this.body);
    } catch (cause) {
      throw userFailure(this.name, cause);
    }
    return this.nextState('zero', undefined, state);
  }

  copy(state: unknown): unknown {
    if (!isObject(state)) return state;
    return flatCopyOf(state) ?? this.load(this.save(state));
  }

  save(state: unknown): Uint8Array {
    try {
      return encodeRecords([state]).data;
    } catch (cause) {
      const reason = `The state of the function \`${this.name}\` cannot be copied. ${messageOf(cause)}`;
      throw new SparkError('TASK_NOT_SERIALIZABLE', reason, { cause });
    }
  }

  finish(state: unknown): Value {
    try {
      return this.import(silenced(this.body.finish ? this.body.finish(state) : state));
    } catch (error) {
      throw error instanceof Misfit ? wrongResult(this.name, error) : userFailure(this.name, error);
    }
  }

  protected load(data: Uint8Array): unknown {
    return decodeRecords({ data })[0];
  }

  /** A step that has changed an object in place need not give it back. */
  protected nextState(step: string, before: unknown, given: unknown): unknown {
    if (given === undefined ? isObject(before) : !(given instanceof Promise))
      return given === undefined ? before : given;
    const fault = silenced(given) ? 'a promise. It cannot be async' : 'undefined. Return the state';
    throw new SparkError('UDF_RETURN_TYPE', `\`${step}\` of the function \`${this.name}\` gave ${fault}.`);
  }
}

export class UserFold extends UserStates implements Fold<unknown, [Value[]], Uint8Array> {
  private readonly reduce: (state: unknown, args: readonly Value[]) => unknown;

  constructor({ code, dataType, argTypes, semantics }: BoundFold) {
    super(code!, dataType, semantics.timeZone);
    const types = (argTypes[0] as StructType).fields.map((field) => field.dataType);
    const converters = argumentConverters(this.name, types, mappingOf(semantics));
    const { body } = this;
    const [first, second] = converters;
    // The usual counts go without a second array for each row.
    if (types.length === 1) this.reduce = (state, args) => body.reduce(state, first(args[0]));
    else if (types.length === 2)
      this.reduce = (state, args) => body.reduce(state, first(args[0]), second(args[1]));
    else this.reduce = (state, args) => body.reduce(state, ...args.map((arg, at) => converters[at](arg)));
  }

  add(state: unknown, args: Value[]): unknown {
    let given: unknown;
    try {
      given = this.reduce(state, args);
    } catch (cause) {
      throw userFailure(this.name, cause);
    }
    return this.nextState('reduce', state, given);
  }

  merge(state: unknown, saved: Uint8Array): unknown {
    return this.absorb(state, this.load(saved));
  }

  absorb(state: unknown, other: unknown): unknown {
    let given: unknown;
    try {
      given = this.body.merge(state, other);
    } catch (cause) {
      throw userFailure(this.name, cause);
    }
    return this.nextState('merge', state, given);
  }

  isLarge(state: unknown): boolean {
    return estimateSize([state]) > LARGE_STATE_BYTES;
  }
}
