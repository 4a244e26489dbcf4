import { classNameOf, Kind, kindOf, type Fields } from './kinds.js';

type Numeric = number | bigint;

/** One total order on values, which gives 0 exactly for those that are the same key. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  const kind = kindOf(a);
  return kind - kindOf(b) || compareAlike(kind, a, b);
}

/** Whether `compareValues` would give 0, found out more cheaply. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a !== a && b !== b;
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  if (kind === Kind.array) return sameElements(a as unknown[], b as unknown[]);
  if (kind === Kind.object) return sameFields(a as Fields, b as Fields);
  return compareAlike(kind, a, b) === 0;
}

function sameElements(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!sameValue(a[index], b[index])) return false;
  return true;
}

function sameFields(a: Fields, b: Fields): boolean {
  const names = Object.keys(a);
  if (names.length !== Object.keys(b).length) return false;
  for (const name of names) if (!Object.hasOwn(b, name) || !sameValue(a[name], b[name])) return false;
  return (a.constructor === Object && b.constructor === Object) || classNameOf(a) === classNameOf(b);
}

function compareAlike(kind: Kind, a: unknown, b: unknown): number {
  switch (kind) {
    case Kind.undefined:
    case Kind.null:
      return 0;
    case Kind.boolean:
      return Number(a) - Number(b);
    case Kind.numeric:
      // 1 and 1n are two keys, as in a Map, so one of them has to come first.
      return compareNumbers(a as Numeric, b as Numeric) || compareValues(typeof b, typeof a);
    case Kind.string:
    case Kind.textual:
      return compareValues(String(a), String(b));
    case Kind.date:
      return compareNumbers((a as Date).getTime(), (b as Date).getTime());
    case Kind.array:
      return compareElements(a as unknown[], b as unknown[]);
    case Kind.typedArray:
      return compareClasses(a, b) || compareElements(a as Uint8Array, b as Uint8Array);
    case Kind.object:
      return compareClasses(a, b) || compareFields(a as Fields, b as Fields);
    case Kind.set:
    case Kind.map:
      return compareElements(sorted(a as Iterable<unknown>), sorted(b as Iterable<unknown>));
  }
}

/** NaN comes last. */
function compareNumbers(a: Numeric, b: Numeric): number {
  return a < b ? -1 : a > b ? 1 : Number(a !== a) - Number(b !== b);
}

function compareClasses(a: unknown, b: unknown): number {
  return compareValues(classNameOf(a as object), classNameOf(b as object));
}

function compareElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const order = compareValues(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareFields(a: Fields, b: Fields): number {
  const names = Object.keys(a).sort();
  let order = compareElements(names, Object.keys(b).sort());
  for (let index = 0; order === 0 && index < names.length; index++) {
    order = compareValues(a[names[index]], b[names[index]]);
  }
  return order;
}

function sorted(members: Iterable<unknown>): unknown[] {
  return [...members].sort(compareValues);
}
