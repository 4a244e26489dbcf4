import { inspect } from 'node:util';
import { SparkError } from '../../../common/errors.js';
import { travelsAs } from '../../closures/travel.js';
import { threadStore } from '../../storage/thread-store.js';
import { decodeRecords } from '../codec.js';
import { readBroadcastFile, type BroadcastFile } from './broadcast-file.js';

/** @internal What only the driver's own handle has. */
export interface Origin<T> {
  readonly value: T;
  dropCopies(): void;
}

/** A value that is encoded once, and decoded once by each thread that reads it. It must not be changed. */
export class Broadcast<T> {
  /** @internal Names the decoded value in each thread's store. */
  readonly key: string;
  /** @internal Where the value lies, if not in `data`. */
  readonly file: BroadcastFile | undefined;
  #data: Uint8Array | undefined;
  #origin: Origin<T> | undefined;
  #box: readonly T[] | undefined;

  /** @internal `data` lies in shared memory, so closures carry it at no cost. */
  constructor(key: string, data: Uint8Array, file: BroadcastFile | undefined, origin?: Origin<T>) {
    this.key = key;
    this.file = file;
    this.#data = data;
    this.#origin = origin;
    this.#box = origin && [origin.value];
  }

  get value(): T {
    return (this.#box ??= this.#decoded())[0];
  }

  /** Frees the threads' copies. A later task decodes the value again. */
  unpersist(): void {
    this.#origin?.dropCopies();
  }

  /** Frees the value for good: it can be neither read nor put in a closure afterwards. */
  destroy(): void {
    this.unpersist();
    this.#data = this.#origin = this.#box = undefined;
  }

  /** @internal */
  [inspect.custom](): string {
    return `Broadcast(${this.#data ? `${this.file?.byteLength ?? this.#data.length} bytes` : 'destroyed'})`;
  }

  /** @internal */
  get data(): Uint8Array {
    if (this.#data) return this.#data;
    throw new SparkError(
      'BROADCAST_DESTROYED',
      'This broadcast has been destroyed. Broadcast the value again.',
    );
  }

  #decoded(): readonly T[] {
    const { key, data, file } = this;
    if (!threadStore.has(key))
      threadStore.set(key, decodeRecords({ data: file ? readBroadcastFile(file) : data }));
    return threadStore.get(key) as T[];
  }
}

travelsAs('Broadcast', Broadcast<unknown>, {
  save: ({ key, data, file }) => (file ? { key, data, file } : { key, data }),
  restore: ({ key, data, file }) => new Broadcast(key, data, file),
});
