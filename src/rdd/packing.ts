/**
 * Moves values between threads. A value's typed arrays are copied once, into pages of shared memory, where
 * every receiver reads them in place; V8's serializer encodes the objects around them.
 *
 * Nothing is ever transferred. Once a thread has detached a single ArrayBuffer, V8 checks for detachment on all
 * typed array access in that thread, which makes tight loops about a quarter slower for good. Copying also
 * leaves a producer the buffers that its chunks have in common, such as a dictionary.
 */
import { isSharedArrayBuffer } from 'node:util/types';
import { Deserializer, Serializer } from 'node:v8';
import { messageOf, SparkError } from '../common/errors.js';
import { countAsMemoryPressure, sharedMemory } from './shared-memory.js';

/** Whole shared buffers. They are views so that a list of them can itself be packed. */
export type Pages = readonly Uint8Array[];

export type Span = readonly [page: number, offset: number, byteLength: number];

/** One packed value, cheap to post. */
export interface Parcel {
  readonly pages: Pages;
  readonly span: Span;
}

/**
 * Which views of shared memory are passed on rather than copied: all, or those that span at least half of their
 * buffer, so that a small value does not keep a large buffer alive.
 */
export type Sharing = 'all' | 'large';

export const PAGE_BYTES = 4 * 1024 * 1024;
const ALIGNMENT = 8;

interface ViewType {
  readonly name: string;
  readonly BYTES_PER_ELEMENT?: number;
  new (buffer: ArrayBufferLike, offset: number, length: number): ArrayBufferView;
}

const viewTypes: readonly ViewType[] = [
  Uint8Array,
  Int32Array,
  Float64Array,
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Uint32Array,
  Float32Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
];
const viewTypeCodes = new Map(viewTypes.map((type, code) => [type.name, code]));

export function paddedLength(byteLength: number): number {
  return Math.ceil(byteLength / ALIGNMENT) * ALIGNMENT;
}

/** Decides where the bytes of a view will lie when they are read. */
export interface Placer {
  place(view: ArrayBufferView): Span;
}

/** Gives views a place in pages. A view that is placed twice is stored once. */
export class PageWriter implements Placer {
  /** The bytes that the pages hold, or will. */
  size = 0;
  private readonly pages: Uint8Array[] = [];
  private readonly adopted = new Map<ArrayBufferLike, number>();
  private readonly placed = new WeakMap<ArrayBufferView, Span>();
  /** A page is allocated only when its contents are known, so it has no slack. */
  private open: { page: number; size: number; views: [ArrayBufferView, number][] } | undefined;

  constructor(private readonly sharing: Sharing) {}

  place(view: ArrayBufferView): Span {
    let span = this.placed.get(view);
    if (!span) {
      const { buffer } = view;
      const share = this.sharing === 'all' || view.byteLength * 2 >= buffer.byteLength;
      span = share && isSharedArrayBuffer(buffer) ? this.adopt(view) : this.copy(view);
      this.placed.set(view, span);
    }
    return span;
  }

  finish(): Pages {
    this.fillPage();
    return this.pages;
  }

  private adopt({ buffer, byteOffset, byteLength }: ArrayBufferView): Span {
    if (!this.adopted.has(buffer)) this.size += buffer.byteLength;
    const page = this.adopted.get(buffer) ?? this.pages.push(new Uint8Array(buffer)) - 1;
    this.adopted.set(buffer, page);
    return [page, byteOffset, byteLength];
  }

  private copy(view: ArrayBufferView): Span {
    const open = (this.open ??= { page: this.pages.length++, size: 0, views: [] });
    const offset = open.size;
    const padded = paddedLength(view.byteLength);
    if (padded > 0) open.views.push([view, offset]);
    open.size += padded;
    this.size += padded;
    if (open.size >= PAGE_BYTES) this.fillPage();
    return [open.page, offset, view.byteLength];
  }

  private fillPage(): void {
    if (!this.open) return;
    const memory = sharedMemory(this.open.size);
    const target = Buffer.from(memory);
    for (const [{ buffer, byteOffset, byteLength }, offset] of this.open.views) {
      // `fill` is a plain memcpy; `set` copies a misaligned source into shared memory byte by byte.
      target.fill(new Uint8Array(buffer, byteOffset, byteLength), offset, offset + byteLength);
    }
    this.pages[this.open.page] = new Uint8Array(memory);
    this.open = undefined;
  }
}

/** Writes a sequence of values. An object that several of them hold is one object again when they are read. */
export class ValueWriter extends Serializer {
  count = 0;
  declare private _setTreatArrayBufferViewsAsHostObjects: (enabled: boolean) => void;

  constructor(private readonly pages: Placer) {
    super();
    this._setTreatArrayBufferViewsAsHostObjects(true);
    this.writeHeader();
  }

  write(value: unknown): void {
    try {
      this.writeValue(value);
    } catch (cause) {
      const reason = `A value cannot be sent to another thread: ${messageOf(cause)} Use plain data.`;
      throw new SparkError('TASK_NOT_SERIALIZABLE', reason, { cause });
    }
    this.count++;
  }

  finish(): Span {
    return this.pages.place(this.releaseBuffer());
  }

  /** Called by V8 for each typed array. */
  _writeHostObject(view: NodeJS.ArrayBufferView): void {
    const type = view[Symbol.toStringTag];
    const code = viewTypeCodes.get(type);
    if (code === undefined) throw new TypeError(`${type ?? 'A native object'} could not be cloned.`);
    const [page, offset, byteLength] = this.pages.place(view);
    this.writeUint32(page * viewTypes.length + code);
    this.writeDouble(offset);
    this.writeDouble(byteLength);
  }
}

/** Reads what a ValueWriter wrote, one `readValue()` for each value. */
export class ValueReader extends Deserializer {
  constructor(
    private readonly pages: Pages,
    [page, offset, byteLength]: Span,
  ) {
    super(pages[page].subarray(offset, offset + byteLength));
    this.readHeader();
  }

  /** Called by V8 for each typed array. */
  _readHostObject(): ArrayBufferView {
    const tag = this.readUint32();
    const View = viewTypes[tag % viewTypes.length];
    const { buffer } = this.pages[Math.floor(tag / viewTypes.length)];
    return new View(buffer, this.readDouble(), this.readDouble() / (View.BYTES_PER_ELEMENT ?? 1));
  }
}

export function pack(value: unknown, sharing: Sharing = 'large'): Parcel {
  const pages = new PageWriter(sharing);
  const writer = new ValueWriter(pages);
  writer.write(value);
  const span = writer.finish();
  return { pages: pages.finish(), span };
}

/** `heldIn` names the value's pages that this thread holds already, and has therefore counted. */
export function unpack({ pages, span }: Parcel, heldIn?: (value: never) => Pages): unknown {
  const value: unknown = new ValueReader(pages, span).readValue();
  const held = new Set(heldIn?.(value as never).map(({ buffer }) => buffer));
  for (const { buffer } of pages) if (!held.has(buffer)) countAsMemoryPressure(buffer);
  return value;
}
