import type { Broadcast } from './broadcast.js';

export type Stream<T> = Iterable<T> | AsyncIterable<T>;

export interface TaskContext {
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
 * possibly a shared one, at an offset that is a multiple of eight.
 *
 * An operation must not change its parameters or its input chunks, nor a chunk once it has yielded it.
 */
export interface Operation<Params, In, Out> {
  readonly name: string;
  /** Each input is computed when it is first read, can be read once, and is closed when the output ends. */
  run(params: Params, inputs: readonly Stream<In>[], task: TaskContext): Stream<Out>;
}

export type AnyOperation = Operation<never, never, unknown>;
