/**
 * How the engine's own classes say what becomes of them in a closure. Call these beside the class. The module
 * that calls `existsEverywhere` or `travelsAs` must be one that workers load.
 */
import { internalError, SparkError } from '../../common/errors.js';

/** Any class, also an abstract one or one whose constructor is private. */
export interface ClassOf<T> {
  readonly prototype: T;
}

/** For instances that are not simply copied field by field. It covers those of subclasses too. */
export interface Passage<T, State> {
  /** Called by `ship`. The state may hold whatever can travel, but not the instance itself. */
  save(instance: T): State;
  /** Called by each `receive`, once for each instance, with a fresh copy of the state. */
  restore(state: State): T;
}

export interface NamedPassage extends Passage<object, unknown> {
  readonly name: string;
}

const valuesByName = new Map<string, object>();
const namesByValue = new Map<object, string>();
const passages = new Map<object, NamedPassage>();
const refusals = new Map<object, Refusal>();

export interface Refusal {
  /** A noun phrase, such as "an RDD". */
  readonly what: string;
  /** A sentence that says what to do instead. */
  readonly fix: string;
}

/**
 * A class, function or object that every thread has loaded, so only its name travels. Instances of such a class
 * are copied field by field, and users may extend it. Object files store the name, so it must never change.
 */
export function existsEverywhere(name: string, value: object): void {
  valuesByName.set(name, value);
  namesByValue.set(value, name);
}

/** Like `existsEverywhere`, for a class whose instances decide what of them travels. */
export function travelsAs<T extends object, State>(
  name: string,
  type: ClassOf<T>,
  passage: Passage<T, State>,
): void {
  existsEverywhere(name, type);
  passages.set(type.prototype, { name, ...(passage as Passage<object, unknown>) });
}

/** Refuses a class, its subclasses and their instances. */
export function staysOnDriver(type: ClassOf<object>, what: string, fix: string): void {
  refusals.set(type.prototype, { what, fix });
}

export function engineNameOf(value: object): string | undefined {
  return namesByValue.get(value);
}

export function engineValue(name: string): object {
  const value = valuesByName.get(name);
  if (!value) throw internalError(`${name} is not loaded on this thread.`);
  return value;
}

export function passageNamed(name: string): NamedPassage {
  return passages.get((engineValue(name) as ClassOf<object>).prototype)!;
}

function inherited<T>(table: ReadonlyMap<object, T>, prototype: object | null): T | undefined {
  for (let link = prototype; link; link = Object.getPrototypeOf(link) as object | null) {
    const entry = table.get(link);
    if (entry) return entry;
  }
  return undefined;
}

export function passageFor(prototype: object | null): NamedPassage | undefined {
  return inherited(passages, prototype);
}

export function refusalFor(prototype: object | null): Refusal | undefined {
  return inherited(refusals, prototype);
}

existsEverywhere('SparkError', SparkError);
