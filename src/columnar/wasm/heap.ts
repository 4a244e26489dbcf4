import { assemble, type KernelSource } from './assembler.js';

type Entry = (...args: number[]) => number;

interface Memory {
  readonly buffer: ArrayBuffer;
}

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Entry } };
};

const WASM_PAGE = 2 ** 16;
/** Memory that is never touched costs nothing, so a heap starts large enough for most scans. */
const FIRST_SIZE = 2 ** 24;
/** Room for one large heap and two new ones, since a task may decode pages, sift rows and search text at once. */
const MOST_IDLE_BYTES = 2 ** 27 + 2 * FIRST_SIZE;
const LARGEST = 2 ** 31 - WASM_PAGE;
const SHORT_COPY = 4096;
const CACHE_LINE = 64;
/** Kernels move whole vectors, so they may read and write up to this many bytes past the end of their data. */
const SLACK = 128;

const modules = new Map<KernelSource, object>();

/** The WebAssembly memory of one scan. File bytes are read into it, and batches are views of it. */
export class Heap {
  private static readonly idle: Heap[] = [];

  private memory = new WebAssembly.Memory({ initial: FIRST_SIZE / WASM_PAGE });
  private readonly entries = new Map<KernelSource, Entry>();
  private used = 0;
  /** Any allocation may replace these views; addresses stay good. */
  buffer = this.memory.buffer;
  bytes = new Uint8Array(this.memory.buffer);
  view = new DataView(this.memory.buffer);

  static acquire(): Heap {
    return Heap.idle.pop() ?? new Heap();
  }

  /** Leaves the memory to the thread's next scan, which saves it the page faults. */
  release(): void {
    this.used = 0;
    const size = Heap.idle.reduce((sum, { bytes }) => sum + bytes.length, this.bytes.length);
    if (size <= MOST_IDLE_BYTES) Heap.idle.push(this);
  }

  /** The address of `length` bytes that hold anything at all. */
  allocate(length: number): number {
    const address = this.used;
    const end = address + Math.ceil((length + SLACK) / CACHE_LINE) * CACHE_LINE;
    if (end > this.bytes.length) this.enlarge(end);
    this.used = end;
    return address;
  }

  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  write({ buffer, byteOffset, byteLength }: ArrayBufferView, to: number): void {
    const source = new Uint8Array(buffer, byteOffset, byteLength);
    // `fill` is a plain memcpy; `set` copies from shared memory a word at a time.
    if (byteLength < SHORT_COPY || buffer instanceof ArrayBuffer) this.bytes.set(source, to);
    else Buffer.from(this.buffer, to, byteLength).fill(source);
  }

  /** Writes eight 32-bit zeros, for kernels that take indices in groups. */
  padWithZeros(address: number): void {
    for (let at = 0; at < 32; at += 8) this.view.setFloat64(address + at, 0);
  }

  copy(from: number, length: number, to: number): void {
    this.bytes.copyWithin(to, from, from + length);
  }

  entry(source: KernelSource): Entry {
    let entry = this.entries.get(source);
    if (!entry) {
      if (!modules.has(source)) modules.set(source, new WebAssembly.Module(assemble(source)));
      entry = new WebAssembly.Instance(modules.get(source)!, { env: { memory: this.memory } }).exports.run;
      this.entries.set(source, entry);
    }
    return entry;
  }

  /** Moves to a new memory. Growing this one would detach the columns that the batch in hand already has. */
  private enlarge(needed: number): void {
    if (needed > LARGEST) throw new Error('Its pages need more than 2 GB at once. Select fewer columns.');
    const contents = this.bytes.subarray(0, this.used);
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(Math.min(needed * 2, LARGEST) / WASM_PAGE) });
    this.entries.clear();
    this.buffer = this.memory.buffer;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
    this.bytes.set(contents);
  }
}

/** A stretch of a heap that is used over and over, and moves when it must grow. */
export class Region {
  address = 0;
  private capacity = -1;

  constructor(private readonly heap: Heap) {}

  /** Makes room for `length` bytes, of which the first `kept` are as before, and gives their address. */
  reserve(length: number, kept = 0): number {
    if (length > this.capacity) {
      const previous = this.address;
      this.capacity = Math.max(length + (length >>> 3), this.capacity * 2);
      this.address = this.heap.allocate(this.capacity);
      this.heap.copy(previous, kept, this.address);
    }
    return this.address;
  }

  /** The address of an array's contents, which are copied here unless they lie in the heap. */
  hold(array: ArrayBufferView): number {
    if (array.buffer === this.heap.buffer) return array.byteOffset;
    this.heap.write(array, this.reserve(array.byteLength));
    return this.address;
  }
}

export type Kernel = (heap: Heap, ...args: number[]) => number;

/** Declares a WebAssembly function, which is assembled when it is first called. */
export function kernel(source: KernelSource): Kernel {
  return (heap, ...args) => heap.entry(source)(...args);
}

/** Kernel text that adds `amount` to a local. */
export function advance(local: string, amount: string | number): string {
  return `(local.set ${local} (i32.add ${local} ${amount}))`;
}

/** Kernel text for each index below `times`, one after another. */
export function unrolled(times: number, text: (index: number) => string): string {
  return Array.from({ length: times }, (_, index) => text(index)).join('\n');
}
