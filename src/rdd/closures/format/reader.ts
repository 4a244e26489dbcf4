/** Reads what `Writer` and `CodeWriter` wrote. */
import { linkVariables, makeCopy, type Code, type Copy } from '../code/copies.js';
import { adoptClass, copiedClass, ownClass, symbolWithId } from '../code/identities.js';
import type { Callable } from '../code/inspector.js';
import { follow, toolFor, type Reference, type Tool } from '../modules/loading.js';
import { engineValue, passageNamed } from '../travel.js';
import { ByteReader, damaged } from './bytes.js';
import { kinds } from './kinds.js';
import { readProperties } from './properties.js';
import { Shape } from './shapes.js';
import { COMES_AGAIN, locking, tag } from './tags.js';
import { readElements } from './typed-arrays.js';

const ignore = (): void => undefined;

export class Reader extends ByteReader {
  private readonly shapes: Shape[] = [];
  private readonly copies: Copy[] = [];
  private remembered: Map<number, unknown> | undefined;
  private postponed: (() => void)[] = [];

  /** A closure `updatesClasses` that came earlier with its values. Records, which may be old, leave them alone. */
  constructor(
    data: Uint8Array,
    readonly shared: readonly Uint8Array[] = [],
    private readonly updatesClasses = false,
  ) {
    super(data);
  }

  records(): unknown[] {
    if (this.buffer[this.at] !== tag.array) return this.value() as unknown[];
    this.at++;
    const records = new Array<unknown>(this.length());
    for (let index = 0; index < records.length; index++) {
      records[index] = this.value();
      if (this.postponed.length > 0) this.catchUp();
    }
    return records;
  }

  whole(): unknown {
    const { postponed } = this;
    this.postponed = [];
    const value = this.value();
    this.catchUp();
    this.postponed = postponed;
    return value;
  }

  /** Gives back the result once the data has been read to its end. */
  finish<T>(result: T): T {
    const groups = this.list(() =>
      this.list(() => ({ copy: this.copies[this.count()], index: this.count() })),
    );
    if (groups.length > 0) linkVariables(groups);
    this.checkEnd();
    return result;
  }

  value(): unknown {
    const found = this.byte();
    if (found === tag.string) return this.string();
    if (found === tag.int32) return this.int32();
    if (found === tag.float64) return this.float64();
    if (found === tag.shaped) return this.shapes[this.count()].build(this);
    if (found === tag.array) return this.array();
    return this.rareValue(found & ~COMES_AGAIN, found & COMES_AGAIN ? this.at - 1 : 0);
  }

  /** `offset` is where an object is to be remembered, or 0. */
  private rareValue(found: number, offset: number): unknown {
    switch (found) {
      case tag.null:
        return null;
      case tag.false:
      case tag.true:
        return found === tag.true;
      case tag.undefined:
        return undefined;
      case tag.int32Array:
        return this.remember(offset, this.int32Array());
      case tag.float64Array:
        return this.remember(offset, this.float64Array());
      case tag.typedArray:
        return this.remember(offset, readElements(this, this.byte()));
      case tag.object:
        return this.object(offset);
      case tag.bigint:
        return BigInt(this.string());
      case tag.symbol:
        return symbolWithId(this.string(), this.value() as string | undefined);
      case tag.again:
        return this.remembered!.get(this.count());
      case tag.array:
        return this.fillArray(this.remember(offset, new Array<unknown>(this.length())));
      case tag.shaped: {
        const shape = this.shapes[this.count()];
        return shape.fill(this, this.remember(offset, shape.create()));
      }
      case tag.shape: {
        const prototype = this.value() as object | null | undefined;
        const keys = this.list(() => this.string());
        this.shapes.push(new Shape(prototype === undefined ? Object.prototype : prototype, keys));
        return this.value();
      }
      default:
        return this.codeValue(found, offset);
    }
  }

  private codeValue(found: number, offset: number): unknown {
    switch (found) {
      case tag.after:
        this.value();
        return this.value();
      case tag.function:
        return this.function(offset);
      case tag.packedClass:
        return this.remember(offset, this.packedClass());
      case tag.member:
        return Reflect.get(this.value() as object, this.value() as PropertyKey);
      case tag.view: {
        const view = this.value() as Record<string, unknown>;
        this.list(() => (view[this.string()] = this.value()));
        return view;
      }
      case tag.engine:
        return this.remember(offset, engineValue(this.string()));
      case tag.passage:
        return this.remember(offset, passageNamed(this.string()).restore(this.whole()));
      case tag.reference:
        return this.remember(offset, follow(this.list(() => this.string()) as unknown as Reference));
      case tag.tool:
        return this.remember(offset, toolFor(this.list(() => this.string()) as unknown as Tool));
      default:
        throw damaged(`they hold a value of the unknown type ${found}`);
    }
  }

  private remember<T>(offset: number, value: T): T {
    if (offset > 0) (this.remembered ??= new Map()).set(offset, value);
    return value;
  }

  private list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.length(); left > 0; left--) items.push(read());
    return items;
  }

  private catchUp(): void {
    for (const readContents of this.postponed) readContents();
    this.postponed = [];
  }

  private array(): unknown[] {
    const length = this.length();
    return length === 2 ? [this.value(), this.value()] : this.fillArray(new Array<unknown>(length));
  }

  private fillArray(array: unknown[]): unknown[] {
    for (let index = 0; index < array.length; index++) array[index] = this.value();
    return array;
  }

  private int32Array(): number[] {
    const length = this.length();
    if (length === 2) return [this.int32(), this.int32()];
    const numbers = new Array<number>(length);
    for (let index = 0; index < length; index++) numbers[index] = this.int32();
    return numbers;
  }

  /** Apart from the integers, so that V8 keeps each kind of array in its own compact form. */
  private float64Array(): number[] {
    const length = this.length();
    if (length === 2) return [this.float64(), this.float64()];
    const numbers = new Array<number>(length);
    for (let index = 0; index < length; index++) numbers[index] = this.float64();
    return numbers;
  }

  private object(offset: number): object {
    const kind = kinds[this.byte()];
    const object = this.remember(offset, kind.create(this));
    const readContents = (): void => {
      const prototype = this.value() as object | null | undefined;
      if (prototype !== undefined) Object.setPrototypeOf(object, prototype);
      kind.fill?.(this, object as never);
      const locked = this.byte();
      readProperties(this, object, locked === locking.none);
      if (locked === locking.object) Object.preventExtensions(object);
    };
    if (this.byte()) this.postponed.push(readContents);
    else readContents();
    return object;
  }

  private packedClass(): unknown {
    const id = this.string();
    const data = this.raw();
    const known = ownClass(id) ?? copiedClass(id)?.f;
    if (known) return known;
    const reader = new Reader(data);
    return reader.finish(reader.whole());
  }

  private function(offset: number): Callable {
    const id = this.string();
    const code = [this.value(), this.value(), this.value(), this.value()] as unknown as Code;
    const early = this.list(() => this.value());
    const [name, length] = [this.value(), this.count()];
    const kept = ownClass(id) ?? (this.updatesClasses ? undefined : copiedClass(id)?.f);
    const copy = kept
      ? { f: kept, setVariable: ignore, listen: ignore }
      : (copiedClass(id) ?? makeCopy(code, early));
    const { f } = copy;
    if (!kept) {
      if (id) adoptClass(id, copy);
      if (f.name !== name && typeof f.name === 'string') Object.defineProperty(f, 'name', { value: name });
      if (f.length !== length) Object.defineProperty(f, 'length', { value: length });
    }
    copy.listen(undefined);
    this.copies.push(copy);
    this.remember(offset, f);
    for (let index = 0, count = this.length(); index < count; index++) copy.setVariable(index, this.value());
    for (const holder of [f, f.prototype as object].slice(0, this.count())) {
      const parent = this.value() as object | null | undefined;
      if (!kept && parent !== undefined) Object.setPrototypeOf(holder, parent);
      readProperties(this, kept ? undefined : holder, true);
    }
    return f;
  }
}
