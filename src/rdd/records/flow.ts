/**
 * Narrow steps are synchronous generators that yield a promise when they have to wait. So one definition of a
 * step serves both the core, which awaits, and a user's `for ... of` over a partition, which cannot.
 */
import type { Stream, TaskContext } from '../operation.js';
import type { RecordOperation } from './chunks.js';

/** Chunks, and promises that must have settled before the next item is asked for. */
export type Flow<T> = Generator<T[] | Promise<unknown>, void, void>;

type Waiting<T> = Generator<Promise<unknown>, T, void>;

/** The `await` of a flow: `const value = yield* settled(promise)`. */
export function* settled<T>(promise: T | PromiseLike<T>): Waiting<T> {
  let value: T | undefined;
  yield Promise.resolve(promise).then((result) => (value = result));
  return value as T;
}

/** One reading of a chain of steps, which they all share. */
export class Reading {
  /** Whether a step has waited for a record, and so will probably wait again. */
  hasWaited = false;
  private readonly closing: Promise<unknown>[] = [];

  /** `adapt` is given the flow from the stream at which the chain begins, if that has to be awaited. */
  constructor(private readonly adapt?: <T>(source: Flow<T>) => Flow<T>) {}

  flowOf<T>(input: Stream<T[]>): Flow<T> {
    if (input instanceof Chain) return (input as Chain<T>).open(this);
    const source = flowOfStream(input);
    return this.adapt && !(Symbol.iterator in input) ? this.adapt(source) : source;
  }

  /** Like `settled`, for a wait that comes with each record. */
  wait<T>(promise: PromiseLike<T>): Waiting<T> {
    this.hasWaited = true;
    return settled(promise);
  }

  /** A generator that is being closed cannot wait, so it leaves its clean-up here. */
  finishLater(cleanUp: PromiseLike<unknown> | undefined): void {
    const promise = Promise.resolve(cleanUp);
    promise.catch(() => {});
    this.closing.push(promise);
  }

  finished(): Promise<unknown> {
    return Promise.all(this.closing);
  }
}

/** The core closes the asynchronous streams that it hands out. */
function* flowOfStream<T>(stream: Stream<T[]>): Flow<T> {
  if (Symbol.iterator in stream) return yield* stream;
  const chunks = stream[Symbol.asyncIterator]();
  for (let next = yield* settled(chunks.next()); !next.done; next = yield* settled(chunks.next())) {
    yield next.value;
  }
}

/** The output of a step. The core reads it as a stream, and a step fused with it as a flow. */
class Chain<T> implements AsyncIterable<T[]> {
  constructor(
    readonly open: (reading: Reading) => Flow<T>,
    private readonly task: TaskContext,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<T[], void> {
    const reading = new Reading();
    try {
      for (const item of this.open(reading)) {
        if (Array.isArray(item)) yield item;
        else await item;
        this.task.throwIfCancelled();
      }
    } finally {
      await reading.finished();
    }
  }
}

export interface StepContext<In> {
  readonly inputs: readonly Stream<In[]>[];
  readonly reading: Reading;
  readonly task: TaskContext;
}

/** An operation that is written as a flow. It must yield, if only an empty chunk, after each bit of work. */
export function step<Params, In, Out>(
  name: string,
  flow: (params: Params, context: StepContext<In>) => Flow<Out>,
): RecordOperation<Params, In, Out> {
  return {
    name,
    fusible: true,
    run: (params, inputs, task) => new Chain((reading) => flow(params, { inputs, reading, task }), task),
  };
}

/** A step that makes one chunk of each, with a function that `start` makes once for the partition. */
export function chunkStep<Params, In, Out>(
  name: string,
  start: (params: Params, task: TaskContext) => (chunk: In[]) => Out[],
): RecordOperation<Params, In, Out> {
  return step(name, function* (params, { inputs, reading, task }) {
    const convert = start(params, task);
    for (const item of reading.flowOf(inputs[0])) yield Array.isArray(item) ? convert(item) : item;
  });
}
