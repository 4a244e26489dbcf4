import type { Broadcast } from './broadcast.js';
import type { Cancellation } from './cancellation.js';
import type { TaskMetrics } from './events.js';

export type Stream<T> = Iterable<T> | AsyncIterable<T>;

/** A task's share of the session's memory budget. What it has not released by its end is released then. */
export interface TaskMemory {
  /** The whole share, which all operations of the task have in common. */
  readonly limit: number;
  /** False if the share has no room, and then nothing is reserved: the caller spills, or makes do. */
  tryReserve(bytes: number): boolean;
  release(bytes: number): void;
  /** Tells of every later reservation, and of every release as a negative number. */
  watch(watcher: (bytes: number) => void): void;
}

/** A temporary file of plain data. It goes when it is closed, and at the latest when the task ends. */
export interface SpillFile<T> {
  write(value: T): void;
  /** What has been written so far, one value in memory at a time. It may be called any number of times. */
  read(): Generator<T, void, void>;
  /** The value that was written after `index` others. */
  readAt(index: number): T;
  close(): void;
}

/** What a task adds up for the driver, such as its part of an accumulator. */
export interface Tally {
  /** Plain data. */
  finish(): unknown;
}

/** One attempt at a task. */
export interface RunningTask {
  /** Unique in the process, so it can name the attempt's files. */
  readonly id: number;
  readonly stageId: number;
  /** The partition of the stage's last RDD. */
  readonly stagePartition: number;
  /** 0 for the first attempt. */
  readonly attempt: number;
  readonly memory: TaskMemory;
  /** Operations that read or write the user's files add to these. */
  readonly metrics: TaskMetrics;
  spillFile<T>(): SpillFile<T>;
  readonly cancellation: Cancellation;
  throwIfCancelled(): void;
  /** Runs when the attempt ends, last added first, however it ends: unless its thread dies. */
  onCompletion(listener: (outcome: { readonly failed: boolean }) => unknown): void;
  /** The driver hears of a tally once for each partition that succeeds, however often that is computed. */
  tally<T extends Tally>(id: number, create: () => T): T;
}

export interface TaskContext extends RunningTask {
  /** Which partition of the operation's own RDD is being computed, whatever unions lie above it. */
  readonly partition: number;
  /** Every task on a thread gets the same object, so it must not be changed. */
  broadcastValue<T>(broadcast: Broadcast<T>): T;
}

/**
 * Engine code that both the driver and the workers have loaded, so that a task needs only its name.
 *
 * Parameters and chunks are structured-cloneable data, in which shared memory appears as typed arrays and
 * never as a bare SharedArrayBuffer. A typed array that has travelled may be a view into a larger buffer,
 * possibly a shared one, at an offset that is a multiple of eight. Chunks that stay inside a task may be anything.
 *
 * An operation must not change its parameters or its input chunks, nor a chunk once it has yielded it.
 */
export interface Operation<Params, In, Out> {
  readonly name: string;
  /**
   * A fusible operation gets an input that is fusible too, or that can be read without waiting, just as it was
   * made and not behind promises. It closes such inputs itself, and `run` starts nothing before it is read.
   */
  readonly fusible?: boolean;
  /** Each input is computed when it is first read, can be read once, and is closed when the output ends. */
  run(params: Params, inputs: readonly Stream<In>[], task: TaskContext): Stream<Out>;
}

export type AnyOperation = Operation<never, never, unknown>;

/** Makes plain data of an RDD's chunks, so that they can be cached. */
export interface ChunkCodec<Chunk = never, Encoded = never> {
  readonly name: string;
  encode(chunk: Chunk): unknown;
  decode(encoded: Encoded): unknown;
  /** Roughly how many bytes of heap the chunk takes. */
  sizeOf(chunk: Chunk): number;
}

/** The engine code that tasks refer to by name. */
export interface Repertoire {
  readonly operations: readonly AnyOperation[];
  readonly codecs?: readonly ChunkCodec[];
}
