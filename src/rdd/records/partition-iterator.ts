/**
 * A partition as the function of mapPartitions sees it. `for ... of` cannot wait, so whatever lies upstream and
 * needs waiting for is taken in before the function is called; the steps after that run as it reads.
 */
import { SparkError } from '../../common/errors.js';
import type { Stream, TaskContext } from '../operation.js';
import { Reading, type Flow } from './flow.js';
import { HeldChunks } from './held-chunks.js';

/** The records of a partition, which can be read once: with `for ... of`, spread, `next()` or `for await`. */
export interface PartitionIterator<T> extends IterableIterator<T>, AsyncIterable<T> {}

/** An open partition. Closing it frees what is held for it and ends the user's generators upstream. */
export interface OpenPartition<T> {
  readonly records: PartitionIterator<T>;
  close(): Promise<unknown>;
}

/** With chunks that start at one record, this many hold about a thousand. */
const TRIAL_CHUNKS = 32;

function lateWait(): SparkError {
  const reason =
    'A function returned a promise after it had returned only plain values, while a later step was reading ' +
    'the partition with `for ... of`, which cannot wait. Declare that function `async`.';
  return new SparkError('UNSUPPORTED_FEATURE', reason);
}

/** Neither kind of loop closes it when left, so a second loop goes on where the first one stopped. */
class Records<T> implements PartitionIterator<T> {
  private chunk: T[] = [];
  private index = 0;
  private waiting: Promise<void> | undefined;

  constructor(
    private readonly flow: Flow<T>,
    private readonly task: TaskContext,
  ) {}

  next(): IteratorResult<T> {
    if (this.index === this.chunk.length && this.advance()) throw lateWait();
    return this.index < this.chunk.length
      ? { done: false, value: this.chunk[this.index++] }
      : { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    // Shared, since several loops may read at once in order to work on several records at a time.
    const next = (): Promise<IteratorResult<T>> => {
      if (!this.waiting && this.index === this.chunk.length) {
        this.waiting = this.advance()?.then(() => void (this.waiting = undefined));
      }
      return this.waiting ? this.waiting.then(next) : Promise.resolve(this.next());
    };
    return { next };
  }

  /** Moves to the next chunk that has records, if any. Gives a promise if that has to be awaited first. */
  private advance(): Promise<unknown> | undefined {
    for (let item = this.flow.next(); !item.done; item = this.flow.next()) {
      this.task.throwIfCancelled();
      if (!Array.isArray(item.value)) return item.value;
      if (item.value.length === 0) continue;
      this.chunk = item.value;
      this.index = 0;
      break;
    }
    return undefined;
  }
}

/** Opens a partition for a function that reads it only with `for await`. Nothing is held. */
export function streamPartition<T>(input: Stream<T[]>, task: TaskContext): OpenPartition<T> {
  const reading = new Reading();
  const flow = reading.flowOf(input);
  return {
    records: new Records(flow, task),
    close() {
      flow.return();
      return reading.finished();
    },
  };
}

/** Opens a partition for any function. `prepare` must be run to its end before the records are read. */
export function holdPartition<T>(
  input: Stream<T[]>,
  task: TaskContext,
): OpenPartition<T> & { prepare(): Flow<never> } {
  const sources: HeldChunks<unknown>[] = [];
  const reading = new Reading(function* <Source>(source: Flow<Source>): Flow<Source> {
    const held = new HeldChunks<Source>(task);
    sources.push(held);
    for (const item of held.fill(source)) if (!Array.isArray(item)) yield item;
    yield* held.read();
    held.release();
  });
  const flow = reading.flowOf(input);
  const ahead = new HeldChunks<T>(task);
  function* all(): Flow<T> {
    yield* ahead.read();
    ahead.release();
    yield* flow;
  }
  return {
    records: new Records(all(), task),
    // Whether the steps wait shows only by trying them, until records have passed through all of them.
    *prepare() {
      for (let tried = 0; reading.hasWaited || tried < TRIAL_CHUNKS;) {
        const { done, value } = flow.next();
        if (done) return;
        if (Array.isArray(value)) {
          ahead.add(value);
          if (tried > 0 || value.length > 0) tried++;
        }
        yield Array.isArray(value) ? [] : value;
      }
    },
    close() {
      flow.return();
      for (const held of [ahead, ...sources]) held.release();
      return reading.finished();
    },
  };
}
