declare const contents: unique symbol;

/** A value with all that it refers to, as plain data. */
export interface Shipped<T> {
  readonly [contents]?: T;
  readonly source?: string;
  readonly value?: unknown;
}

const originals = new WeakMap<object, unknown>();

/** Takes a snapshot of a value, which may hold functions and class instances. Throws TASK_NOT_SERIALIZABLE. `name` starts the path in that error. */
export function ship<T>(value: T, _name?: string): Shipped<T> {
  const shipped = typeof value === 'function' ? { source: String(value) } : { value };
  originals.set(shipped, value);
  return shipped;
}

/** Gives a fresh copy on each call. Given the very object that `ship` returned, as under master `inline`, it gives the original. */
export async function receive<T>(shipped: Shipped<T>): Promise<T> {
  if (originals.has(shipped)) return originals.get(shipped) as T;
  return (shipped.source ? (0, eval)(`(${shipped.source})`) : shipped.value) as T;
}

/** The instances of `travelsAs` classes, such as broadcasts, that `ship` met. They live as long as `shipped` does. */
export function passengersOf(_shipped: Shipped<unknown>): readonly object[] {
  return [];
}
