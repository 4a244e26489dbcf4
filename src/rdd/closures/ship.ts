/** Takes functions, with all that they refer to, to other threads. */
import { isMainThread } from 'node:worker_threads';
import { markThreadAsWorker, packedClasses } from './code/identities.js';
import { Reader } from './format/reader.js';
import { Writer } from './format/writer.js';
import { preload } from './modules/loading.js';
import { Untransportable } from './untransportable.js';

declare const contents: unique symbol;

/** A value with all that it refers to, as plain data. */
export interface Shipped<T> {
  /** Never present: it only carries the value's type. */
  readonly [contents]?: T;
  readonly data: Uint8Array;
  /** Views of shared memory, which are passed as they are. */
  readonly shared: readonly Uint8Array[];
  /** The URLs of the ES modules to import first. */
  readonly modules: readonly string[];
}

const originals = new WeakMap<object, unknown>();

function write(value: unknown, name: string): Writer {
  const writer = new Writer([]);
  writer.isInClosure = true;
  try {
    writer.whole(value);
  } catch (error) {
    throw Untransportable.from(error).toSparkError(name, 'be sent to a task');
  }
  return writer;
}

/**
 * Takes a snapshot of a value, which may hold functions and class instances. Throws TASK_NOT_SERIALIZABLE. `name`
 * starts the path in that error.
 */
export function ship<T>(value: T, name = ''): Shipped<T> {
  packedClasses.clear();
  let writer = write(value, name);
  if (writer.code.hasMistakenPrototype) writer = write(value, name);
  const shipped = { data: writer.finish(), shared: writer.shared!, modules: [...writer.code.modules] };
  originals.set(shipped, value);
  return shipped;
}

/** Gives a fresh copy on each call. Given the very object that `ship` returned, as under master `inline`, it gives the original. */
export async function receive<T>(shipped: Shipped<T>): Promise<T> {
  if (originals.has(shipped)) return originals.get(shipped) as T;
  if (!isMainThread) markThreadAsWorker();
  for (const url of shipped.modules) await preload(url);
  const reader = new Reader(shipped.data, shipped.shared, true);
  return reader.finish(reader.whole()) as T;
}
