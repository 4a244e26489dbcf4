/** Properties in full, with accessors, symbols and attributes. */
import { propertyStep, Untransportable } from '../untransportable.js';
import type { Reader } from './reader.js';
import type { Writer } from './writer.js';

const flag = { enumerable: 1, configurable: 2, writable: 4, accessor: 8 };

export function writeProperties(out: Writer, holder: object, keys: readonly PropertyKey[]): void {
  out.count(keys.length);
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(holder, key)!;
    const isAccessor = !('value' in property);
    out.value(key);
    out.byte(
      (property.enumerable ? flag.enumerable : 0) |
        (property.configurable ? flag.configurable : 0) |
        (property.writable ? flag.writable : 0) |
        (isAccessor ? flag.accessor : 0),
    );
    try {
      for (const part of isAccessor ? [property.get, property.set] : [property.value]) out.value(part);
    } catch (error) {
      throw Untransportable.at(error, propertyStep(key));
    }
  }
}

/**
 * Without a `holder`, the properties are read and dropped. `unlocked` makes them writable whatever they were: records
 * are the reader's to change, and a class is brought up to date by later closures.
 */
export function readProperties(input: Reader, holder: object | undefined, unlocked: boolean): void {
  for (let left = input.length(); left > 0; left--) {
    const key = input.value() as PropertyKey;
    const flags = input.byte() | (unlocked ? flag.configurable | flag.writable : 0);
    const property: PropertyDescriptor =
      flags & flag.accessor
        ? { get: input.value() as () => unknown, set: input.value() as () => void }
        : { value: input.value(), writable: Boolean(flags & flag.writable) };
    property.enumerable = Boolean(flags & flag.enumerable);
    property.configurable = Boolean(flags & flag.configurable);
    // A few properties, such as the `lastIndex` of a RegExp, take a value but no other attributes.
    if (holder && !Reflect.defineProperty(holder, key, property)) Reflect.set(holder, key, property.value);
  }
}

/** Whether assignments alone would make the same properties. */
export function hasOnlyPlainProperties(holder: object, keys: readonly string[]): boolean {
  return (
    Object.isExtensible(holder) &&
    keys.every((key) => {
      const { writable, configurable } = Object.getOwnPropertyDescriptor(holder, key)!;
      return writable && configurable;
    })
  );
}
