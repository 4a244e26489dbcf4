/** The one way in which a user's code gets from a plan to the tasks that run it. */
import { internalError } from '../common/errors.js';
import { receive, ship, type Shipped } from '../rdd/closures/ship.js';
import { currentTask } from '../rdd/current-task.js';
import type { RunningTask } from '../rdd/operation.js';

let lastSerial = 0;

/**
 * A user's functions, and whatever goes with them, inside a plan. Whatever walks, compares or clones a plan sees only
 * `name` and `serial`, so it can stand anywhere in plain data, and two are equal only if they are one.
 */
export class UserCode<T = unknown> {
  readonly serial = ++lastSerial;
  readonly #value: T;
  #shipped: Shipped<T> | undefined;

  constructor(
    /** What plans and errors call it. */
    readonly name: string,
    value: T,
  ) {
    this.#value = value;
  }

  /** Until there is any, no plan need be searched for it. */
  static get isInUse(): boolean {
    return lastSerial > 0;
  }

  /** With its variables as they were when this was first called, so that cached and recomputed rows agree. */
  snapshot(): Shipped<T> {
    return (this.#shipped ??= ship(this.#value, this.name));
  }
}

/** The objects that a plan, an operator or an operation's parameters are made of, leaving out tables and rows. */
export function partsOf(holder: object): object[] {
  const parts = new Set([holder]);
  for (const part of parts) {
    if (!Array.isArray(part) && Object.getPrototypeOf(part) !== Object.prototype) continue;
    for (const [field, item] of Object.entries(part as Record<string, unknown>))
      if (typeof item === 'object' && item !== null && !DATA_FIELDS.has(field)) parts.add(item);
  }
  return [...parts];
}

const DATA_FIELDS = new Set(['rows', 'value', 'table', 'scan', 'dataType', 'origin', 'semantics']);

export function codeIn(holder: object): UserCode[] {
  return UserCode.isInUse ? partsOf(holder).filter((part) => part instanceof UserCode) : [];
}

/** Code on its way to a task, by serial. */
export type ShippedCode = ReadonlyMap<number, Shipped<unknown>>;

/** For the parameters of an operation, which calls `receiveCode` before anything else. */
export function shipCode(holder: object): ShippedCode {
  return new Map(codeIn(holder).map((code) => [code.serial, code.snapshot()]));
}

const receivedByTask = new Map<number, Map<number, unknown>>();

/** Gives the task a copy of its own, which `codeOf` then finds. */
export async function receiveCode(shipped: ShippedCode, task: RunningTask): Promise<void> {
  if (shipped.size === 0) return;
  if (!receivedByTask.has(task.id)) {
    receivedByTask.set(task.id, new Map());
    task.onCompletion(() => receivedByTask.delete(task.id));
  }
  const received = receivedByTask.get(task.id)!;
  for (const [serial, code] of shipped) if (!received.has(serial)) received.set(serial, await receive(code));
}

/** What a UserCode holds, inside a task that has received it. There the argument is only a clone, without methods. */
export function codeOf<T>({ name, serial }: UserCode<T>): T {
  const received = receivedByTask.get(currentTask()?.id ?? -1);
  if (!received?.has(serial))
    throw internalError(`The code of \`${name}\` did not reach the task that calls it.`);
  return received.get(serial) as T;
}
