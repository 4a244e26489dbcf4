/** Makes copies of functions on the receiving thread. */
import { Script } from 'node:vm';
import { BoundedCache } from './bounded-cache.js';
import type { Callable } from './inspector.js';

/** A factory's source, and the place that makes stack traces point into the user's file. */
export type Code = readonly [source: string, filename: string, lineOffset: number, columnOffset: number];

/** Called with the values of the assigned variables, by index, after each assignment. */
export type WriteListener = (values: readonly unknown[]) => void;

export interface Copy {
  readonly f: Callable;
  /** The indexes after the variables are those of a class's private static fields. */
  setVariable(index: number, value: unknown): void;
  listen(listener: WriteListener | undefined): void;
}

type Factory = (...early: unknown[]) => [Callable | object, Copy['setVariable'], Copy['listen']];

const factories = new BoundedCache<Factory>();

export function makeCopy(
  [source, filename, lineOffset, columnOffset]: Code,
  early: readonly unknown[],
): Copy {
  const factory = factories.get(
    `${filename}:${lineOffset}:${columnOffset}:${source}`,
    () => new Script(source, { filename, lineOffset, columnOffset }).runInThisContext() as Factory,
  );
  const [made, setVariable, listen] = factory(...early);
  return { f: typeof made === 'function' ? (made as Callable) : onlyMethodOf(made), setVariable, listen };
}

function onlyMethodOf(holder: object): Callable {
  const { value, get, set } = Object.getOwnPropertyDescriptor(holder, Reflect.ownKeys(holder)[0])!;
  return (value ?? get ?? set) as Callable;
}

/** One variable of one copy. */
export interface Binding {
  readonly copy: Copy;
  readonly index: number;
}

/** Each copy has variables of its own, so those that were one variable are kept equal. */
export function linkVariables(groups: readonly (readonly Binding[])[]): void {
  const links = new Map<Copy, { index: number; group: readonly Binding[] }[]>();
  for (const group of groups) {
    for (const { copy, index } of group) links.set(copy, [...(links.get(copy) ?? []), { index, group }]);
  }
  for (const [source, own] of links) {
    source.listen((values) => {
      for (const { index, group } of own) {
        if (index in values) for (const other of group) other.copy.setVariable(other.index, values[index]);
      }
    });
  }
}
