/** Classes and symbols are compared by identity, so each has an id, and each thread has one of them for that id. */
import { createHash, randomUUID } from 'node:crypto';
import type { Copy } from './copies.js';
import { textOf, type Callable } from './inspector.js';

const classIds = new WeakMap<Callable, string>();
const ownClasses = new Map<string, WeakRef<Callable>>();
const copiedClasses = new Map<string, Copy>();
const forgetting = new FinalizationRegistry<string>((id) => ownClasses.delete(id));
const classesByPrototype = new WeakMap<object, Callable>();
const namesakes = new Map<string, number>();
const symbolIds = new Map<symbol, string>();
const symbolsById = new Map<string, symbol>();
let threadMark = '';

/** Classes as records carry them. They are dropped whenever their variables may have changed. */
export const packedClasses = new Map<Callable, Uint8Array>();

/** The classes that tasks define on one thread have nothing to do with those on another. */
export function markThreadAsWorker(): void {
  threadMark ||= randomUUID();
}

/** It follows from the text, so that a later run of the program finds its own class in an object file. */
export function idOfClass(type: Callable): string {
  let id = classIds.get(type);
  if (id) return id;
  const hash = createHash('sha256').update(textOf(type)).digest('base64').slice(0, 16);
  const ordinal = namesakes.get(hash) ?? 0;
  namesakes.set(hash, ordinal + 1);
  id = `${hash}.${ordinal}${threadMark}`;
  classIds.set(type, id);
  ownClasses.set(id, new WeakRef(type));
  forgetting.register(type, id);
  notePrototype(type);
  return id;
}

export const isKnownClass = (type: Callable): boolean => classIds.has(type);

export const ownClass = (id: string): Callable | undefined => ownClasses.get(id)?.deref();

export const copiedClass = (id: string): Copy | undefined => copiedClasses.get(id);

export function adoptClass(id: string, copy: Copy): void {
  classIds.set(copy.f, id);
  copiedClasses.set(id, copy);
  packedClasses.clear();
  notePrototype(copy.f);
}

/** A prototype that was assigned to a constructor function may not lead back to it. */
function notePrototype(type: Callable): void {
  if (typeof type.prototype === 'object' && type.prototype)
    classesByPrototype.set(type.prototype as object, type);
}

/** The class that `object` is the prototype of, if any. */
export function classWithPrototype(object: object): Callable | undefined {
  const type: unknown = Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
  return typeof type === 'function' && type.prototype === object
    ? (type as Callable)
    : classesByPrototype.get(object);
}

/** The first character tells a registered symbol, a well-known one and a unique one apart. */
export function idOfSymbol(symbol: symbol): string {
  const key = Symbol.keyFor(symbol);
  if (key !== undefined) return `r${key}`;
  const name = symbol.description?.replace('Symbol.', '') ?? '';
  if (Reflect.get(Symbol, name) === symbol) return `w${name}`;
  if (!symbolIds.has(symbol)) noteSymbol(`u${randomUUID()}`, symbol);
  return symbolIds.get(symbol)!;
}

export function symbolWithId(id: string, description: string | undefined): symbol {
  if (id[0] === 'r') return Symbol.for(id.slice(1));
  if (id[0] === 'w') return Reflect.get(Symbol, id.slice(1)) as symbol;
  if (!symbolsById.has(id)) noteSymbol(id, Symbol(description));
  return symbolsById.get(id)!;
}

function noteSymbol(id: string, symbol: symbol): void {
  symbolIds.set(symbol, id);
  symbolsById.set(id, symbol);
}
