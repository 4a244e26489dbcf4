/** Writes data. Functions, and what else is not data, go to `CodeWriter`. */
import { isProxy } from 'node:util/types';
import { classWithPrototype, idOfSymbol } from '../code/identities.js';
import type { Callable } from '../code/inspector.js';
import type { NamedPassage } from '../travel.js';
import { propertyStep, Untransportable } from '../untransportable.js';
import { ByteWriter } from './bytes.js';
import { classify, OBJECT_KIND, type Classification } from './classify.js';
import { CodeWriter } from './code-writer.js';
import { kinds } from './kinds.js';
import { hasOnlyPlainProperties, writeProperties } from './properties.js';
import { Seen } from './seen.js';
import { WrittenShapes } from './shapes.js';
import { COMES_AGAIN, locking, tag } from './tags.js';
import { viewCodes, writeElements } from './typed-arrays.js';

/** The contents of deeper objects wait for their turn, so that a long chain cannot overflow the stack. */
const MOST_DEPTH = 200;
const MOST_LISTED_INDEXES = 256;

const isInt32 = (value: number): boolean => (value | 0) === value && (value !== 0 || 1 / value > 0);

/** No holes and no named properties. */
function isPlainArray(array: unknown[]): boolean {
  const { length } = array;
  // Listing the keys of a long array would make a string of every index.
  if (length > MOST_LISTED_INDEXES && !array.includes(undefined))
    return Object.values(array).length === length;
  const keys = Object.keys(array);
  return keys.length === length && (length === 0 || keys[length - 1] === String(length - 1));
}

export class Writer extends ByteWriter {
  readonly seen = new Seen();
  /**
   * What a closure holds is copied in every detail and may be a module's export. Looking for that would take too
   * long for records, whose getters are read and whose objects all become writable.
   */
  isInClosure = false;
  private readonly shapes = new WrittenShapes();
  private codeWriter: CodeWriter | undefined;
  private depth = 0;
  private postponed: (() => void)[] = [];
  private saving: Set<object> | undefined;

  /** Views of shared memory are added to `shared`; without it, they are copied. */
  constructor(readonly shared?: Uint8Array[]) {
    super();
  }

  get code(): CodeWriter {
    return (this.codeWriter ??= new CodeWriter(this, () => new Writer()));
  }

  /** Each record stands alone: an object that two of them hold becomes two objects. */
  records(records: readonly unknown[]): void {
    if (this.numbers(records)) return;
    this.byte(tag.array);
    this.count(records.length);
    for (let index = 0; index < records.length; index++) {
      this.value(records[index]);
      if (this.postponed.length > 0) this.catchUp();
      this.codeWriter?.endValue();
      this.seen.clear();
    }
  }

  /** Writes a value that the reader needs complete at once. */
  whole(value: unknown): void {
    const { depth, postponed } = this;
    this.depth = 0;
    this.postponed = [];
    this.value(value);
    this.catchUp();
    this.depth = depth;
    this.postponed = postponed;
  }

  finish(): Uint8Array {
    const groups = this.codeWriter?.finish() ?? [];
    this.count(groups.length);
    for (const group of groups) {
      this.count(group.length);
      for (const number of group.flat()) this.count(number);
    }
    return this.finishBytes();
  }

  value(value: unknown): void {
    if (typeof value === 'string') {
      this.byte(tag.string);
      this.string(value);
    } else if (typeof value === 'number') {
      const isSmall = isInt32(value);
      this.byte(isSmall ? tag.int32 : tag.float64);
      if (isSmall) this.int32(value);
      else this.float64(value);
    } else if (value === null) {
      this.byte(tag.null);
    } else if (typeof value === 'object' || typeof value === 'function') {
      this.object(value);
    } else if (typeof value === 'bigint') {
      this.byte(tag.bigint);
      this.string(value.toString());
    } else if (typeof value === 'symbol') {
      this.byte(tag.symbol);
      this.string(idOfSymbol(value));
      this.value(value.description);
    } else {
      this.byte(value === undefined ? tag.undefined : value ? tag.true : tag.false);
    }
  }

  /** `step` leads to the value, in an error. */
  valueAt(value: unknown, step: string): void {
    try {
      this.value(value);
    } catch (error) {
      throw Untransportable.at(error, step);
    }
  }

  /** Writes the tag that makes an object. */
  start(object: object, objectTag: number): void {
    this.seen.add(object, this.at);
    this.byte(objectTag);
  }

  private catchUp(): void {
    for (const writeContents of this.postponed) writeContents();
    this.postponed = [];
  }

  private object(object: object): void {
    const offset = this.seen.offsetOf(object);
    if (offset > 0) {
      if (this.saving?.has(object)) throw new Untransportable('a value whose own state refers to it');
      this.bytes[offset] |= COMES_AGAIN;
      this.byte(tag.again);
      return this.count(offset);
    }
    if (typeof object === 'function') return this.code.function(object as Callable);
    if (this.isInClosure && this.code.tryByName(object)) return;
    const isShallow = this.depth < MOST_DEPTH;
    if (isShallow && Array.isArray(object) && object.constructor === Array && isPlainArray(object)) {
      if (!this.isInClosure || Object.isExtensible(object)) return this.array(object);
    }
    const prototype = Object.getPrototypeOf(object) as object | null;
    if (prototype === Object.prototype && isShallow && this.tryShaped(object, prototype)) return;
    this.instance(object, prototype);
  }

  private instance(object: object, prototype: object | null): void {
    const viewCode = this.isInClosure ? undefined : viewCodes.get(prototype);
    if (viewCode !== undefined) {
      this.start(object, tag.typedArray);
      this.byte(viewCode);
      return writeElements(this, object as ArrayBufferView);
    }
    const type = classWithPrototype(object);
    if (type) return this.code.member(type, 'prototype');
    const classification = classify(prototype);
    if (classification.passage) return this.passenger(object, classification.passage);
    const mayBeShaped = classification.kind === OBJECT_KIND && this.depth < MOST_DEPTH;
    if (mayBeShaped && this.tryShaped(object, classification.needsPrototype ? prototype : Object.prototype))
      return;
    if (isProxy(object)) throw new Untransportable('a Proxy');
    this.inFull(object, prototype, classification);
  }

  private numbers(array: readonly unknown[]): boolean {
    let areSmall = true;
    for (let index = 0; index < array.length; index++) {
      const value = array[index];
      if (typeof value !== 'number') return false;
      areSmall &&= isInt32(value);
    }
    this.byte(areSmall ? tag.int32Array : tag.float64Array);
    this.count(array.length);
    this.reserve(array.length * (areSmall ? 4 : 8));
    const { view, at } = this;
    const numbers = array as readonly number[];
    if (areSmall)
      for (let index = 0; index < array.length; index++) view.setInt32(at + index * 4, numbers[index], true);
    else
      for (let index = 0; index < array.length; index++)
        view.setFloat64(at + index * 8, numbers[index], true);
    this.at += array.length * (areSmall ? 4 : 8);
    return true;
  }

  private array(array: readonly unknown[]): void {
    this.seen.add(array, this.at);
    if (this.numbers(array)) return;
    this.byte(tag.array);
    this.count(array.length);
    this.items(array);
  }

  private items(values: readonly unknown[], keys?: readonly string[]): void {
    let index = 0;
    this.depth++;
    try {
      for (; index < values.length; index++) this.value(values[index]);
    } catch (error) {
      throw Untransportable.at(error, propertyStep(keys?.[index] ?? index));
    }
    this.depth--;
  }

  private tryShaped(object: object, prototype: object | null): boolean {
    const keys = Object.getOwnPropertyNames(object);
    if (this.isInClosure && !hasOnlyPlainProperties(object, keys)) return false;
    const values = Object.values(object);
    if (values.length !== keys.length || Object.getOwnPropertySymbols(object).length > 0) return false;
    const shape = this.shapes.find(prototype, keys);
    if (shape) {
      this.start(object, tag.shaped);
      this.count(shape.number);
      this.items(values, keys);
      return true;
    }
    this.byte(tag.shape);
    this.prototype(prototype === Object.prototype ? undefined : prototype);
    this.count(keys.length);
    for (const key of keys) this.string(key);
    this.shapes.add(prototype, keys);
    // From the start, since the class may have led to the object.
    this.object(object);
    return true;
  }

  private prototype(prototype: object | null | undefined): void {
    const type = prototype && classWithPrototype(prototype);
    if (type && !this.seen.offsetOf(prototype)) {
      try {
        this.code.member(type, 'prototype');
      } catch (error) {
        throw Untransportable.at(error, '.constructor');
      }
    } else {
      this.valueAt(prototype, '.__proto__');
    }
  }

  private inFull(
    object: object,
    prototype: object | null,
    { kind: code, needsPrototype }: Classification,
  ): void {
    const kind = kinds[code];
    const { isInClosure } = this;
    this.start(object, tag.object);
    this.byte(code);
    kind.save?.(this, object as never);
    const writeContents = (): void => {
      const outer = this.isInClosure;
      this.isInClosure = isInClosure;
      this.depth++;
      this.prototype(needsPrototype ? prototype : undefined);
      kind.saveContents?.(this, object as never);
      this.byte(
        !isInClosure ? locking.none : Object.isExtensible(object) ? locking.properties : locking.object,
      );
      writeProperties(this, object, kind.keys?.(object as never) ?? Reflect.ownKeys(object));
      this.depth--;
      this.isInClosure = outer;
    };
    this.byte(Number(this.depth >= MOST_DEPTH));
    if (this.depth >= MOST_DEPTH) this.postponed.push(writeContents);
    else writeContents();
  }

  private passenger(object: object, passage: NamedPassage): void {
    this.start(object, tag.passage);
    this.string(passage.name);
    (this.saving ??= new Set()).add(object);
    this.whole(passage.save(object));
    this.saving.delete(object);
  }
}
