/** The built-in classes whose instances travel, and how. Properties and subclasses are dealt with for all alike. */
import { isSharedArrayBuffer } from 'node:util/types';
import { inspect } from 'node:util';
import { Untransportable } from '../untransportable.js';
import type { Reader } from './reader.js';
import { bytesOf, readElements, viewOf, viewTypes, writeElements } from './typed-arrays.js';
import type { Writer } from './writer.js';

export interface Kind<T = never> {
  /** The name of the built-in class. */
  readonly name: string;
  /** Writes what it takes to create the object, which cannot lead back to it. */
  save?(out: Writer, value: T): void;
  create(input: Reader): object;
  saveContents?(out: Writer, value: T): void;
  fill?(input: Reader, value: T): void;
  /** The own properties that are left after the above. All of them, by default. */
  keys?(value: T): PropertyKey[];
}

/** Views of a buffer up to this size stay views of one buffer, even if they cover only a part of it. */
const SMALL_BUFFER_BYTES = 65_536;
const storage = { elements: 0, buffer: 1, shared: 2 };
const none = (): PropertyKey[] => [];
const enumerableOnly = (value: object): PropertyKey[] => Object.keys(value);

/** For an object that its constructor's arguments describe in full. */
function constructed<T>(name: string, type: () => unknown, argumentsOf: (value: T) => unknown[]): Kind<T> {
  return {
    name,
    save: (out, value) => out.whole(argumentsOf(value)),
    create: (input) => Reflect.construct(type() as () => object, input.whole() as unknown[]) as object,
    keys: enumerableOnly as (value: T) => PropertyKey[],
  };
}

const globalClass = <T>(name: string, argumentsOf: (value: T) => unknown[]): Kind<T> =>
  constructed(name, () => Reflect.get(globalThis, name), argumentsOf);

const formatter = (name: string): Kind<Intl.Collator> =>
  constructed(
    name,
    () => Reflect.get(Intl, name),
    (value) => [value.resolvedOptions().locale, value.resolvedOptions()],
  );

const boxed = (name: string): Kind<object> => ({
  name,
  save: (out, value) => out.value(value.valueOf()),
  create: (input) => Object(input.value()) as object,
  keys: (value) => Object.keys(value).slice(name === 'String' ? String(value).length : 0),
});

const error = (name: string): Kind<Error> => ({
  name,
  save: (out, { stack }) => out.value(typeof stack === 'string' ? stack : undefined),
  create(input) {
    const made = new (Reflect.get(globalThis, name) as ErrorConstructor)(
      name === 'AggregateError' ? ([] as never) : undefined,
    );
    made.stack = input.value() as string | undefined;
    return made;
  },
  // Node's own errors have a `toString` from its internals.
  keys: (value) =>
    Reflect.ownKeys(value).filter((key) => key !== 'stack' && !(key === 'toString' && 'code' in value)),
});

const view = ({ name }: { name: string }, code: number): Kind<ArrayBufferView> => ({
  name,
  save(out, value) {
    const { buffer, byteOffset, byteLength } = value;
    const isPart =
      byteLength < buffer.byteLength && (name === 'Buffer' || buffer.byteLength > SMALL_BUFFER_BYTES);
    if (out.shared && isSharedArrayBuffer(buffer)) {
      out.byte(storage.shared);
      out.count(out.shared.push(bytesOf(value)) - 1);
    } else if (isPart || !out.isInClosure) {
      out.byte(storage.elements);
      writeElements(out, value);
    } else {
      out.byte(storage.buffer);
      out.whole([buffer, byteOffset, byteLength]);
    }
  },
  create(input) {
    const how = input.byte();
    if (how === storage.elements) return readElements(input, code);
    if (how === storage.buffer) return viewOf(code, ...(input.whole() as [ArrayBuffer, number, number]));
    const { buffer, byteOffset, byteLength } = input.shared[input.count()];
    return viewOf(code, buffer, byteOffset, byteLength);
  },
  // Listing the keys lists every index, so only a subclass, which is likely to have fields, pays for it.
  keys: (value) =>
    Object.getPrototypeOf(value) === viewTypes[code].prototype
      ? []
      : Reflect.ownKeys(value).slice((value as Uint8Array).length),
});

const array: Kind<unknown[]> = {
  name: 'Array',
  save: (out, { length }) => out.count(length),
  create: (input) => new Array<unknown>(input.count()),
  keys: (value) => Reflect.ownKeys(value).filter((key) => key !== 'length'),
};

const map: Kind<Map<unknown, unknown>> = {
  name: 'Map',
  create: () => new Map(),
  saveContents(out, value) {
    out.count(Reflect.get(Map.prototype, 'size', value));
    Map.prototype.forEach.call(value, (item, key) => {
      out.valueAt(key, '.keys()');
      try {
        out.value(item);
      } catch (error) {
        throw Untransportable.at(error, `.get(${inspect(key, { depth: 0, maxStringLength: 40 })})`);
      }
    });
  },
  fill(input, value) {
    for (let left = input.length(); left > 0; left--)
      Map.prototype.set.call(value, input.value(), input.value());
  },
};

const set: Kind<Set<unknown>> = {
  name: 'Set',
  create: () => new Set(),
  saveContents(out, value) {
    out.count(Reflect.get(Set.prototype, 'size', value));
    Set.prototype.forEach.call(value, (item) => out.valueAt(item, '.values()'));
  },
  fill(input, value) {
    for (let left = input.length(); left > 0; left--) Set.prototype.add.call(value, input.value());
  },
};

const date: Kind<Date> = {
  name: 'Date',
  save: (out, value) => out.float64(Date.prototype.getTime.call(value)),
  create: (input) => new Date(input.float64()),
};

const arrayBuffer: Kind<ArrayBuffer> = {
  name: 'ArrayBuffer',
  save: (out, value) => out.raw(new Uint8Array(value)),
  create: (input) => input.raw().slice().buffer,
};

const sharedArrayBuffer: Kind<SharedArrayBuffer> = {
  name: 'SharedArrayBuffer',
  save(out, value) {
    out.count(out.shared?.push(new Uint8Array(value)) ?? 0);
    if (!out.shared) out.raw(new Uint8Array(value));
  },
  create(input) {
    const number = input.count();
    const bytes = number > 0 ? input.shared[number - 1] : input.raw();
    // From another process it arrives as a part of some other buffer.
    if (number > 0 && isSharedArrayBuffer(bytes.buffer) && bytes.length === bytes.buffer.byteLength)
      return bytes.buffer;
    const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
    copy.set(bytes);
    return copy.buffer;
  },
  keys: none,
};

/** The order is part of the format. */
export const kinds: readonly Kind[] = [
  { name: 'Object', create: () => ({}) },
  array,
  map,
  set,
  date,
  { ...globalClass('RegExp', ({ source, flags }: RegExp) => [source, flags]), keys: Reflect.ownKeys },
  arrayBuffer,
  sharedArrayBuffer,
  ...[
    'Error',
    'EvalError',
    'RangeError',
    'ReferenceError',
    'SyntaxError',
    'TypeError',
    'URIError',
    'AggregateError',
  ].map(error),
  ...['Boolean', 'Number', 'String', 'BigInt'].map(boxed),
  globalClass('DOMException', ({ message, name }: DOMException) => [message, name]),
  globalClass('URL', ({ href }: URL) => [href]),
  globalClass('URLSearchParams', (value: URLSearchParams) => [value.toString()]),
  globalClass('TextEncoder', () => []),
  globalClass('TextDecoder', ({ encoding, fatal, ignoreBOM }: InstanceType<typeof TextDecoder>) => [
    encoding,
    { fatal, ignoreBOM },
  ]),
  ...[
    'Collator',
    'DateTimeFormat',
    'DisplayNames',
    'ListFormat',
    'NumberFormat',
    'PluralRules',
    'RelativeTimeFormat',
    'Segmenter',
  ].map(formatter),
  ...viewTypes.map(view),
];
