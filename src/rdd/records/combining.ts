/** Operations that put records side by side, or partitions end to end. */
import { SparkError } from '../../common/errors.js';
import type { RecordOperation } from './chunks.js';
import { Emitter } from './emitter.js';
import { chunkStep, step, type Flow, type StepContext } from './flow.js';
import { HeldChunks } from './held-chunks.js';

/** Not a step, which would hold every input at once for a synchronous reader, and wait between them. */
export const concatenate: RecordOperation<undefined> = {
  name: 'records.concatenate',
  async *run(_, inputs) {
    for (const input of inputs) yield* input;
  },
};

/** The first record of partition `p` gets the number `firsts[p]`, and each later one `stride` more. */
export interface Numbering {
  readonly firsts: readonly number[];
  readonly stride: number;
}

export const numberRecords = chunkStep('records.number', ({ firsts, stride }: Numbering, task) => {
  let last = firsts[task.partition] - stride;
  return (chunk: unknown[]) => chunk.map((record) => [record, (last += stride)]);
});

/** Passes on waits and empty chunks until a chunk has records, and gives that; or nothing, at the end. */
function* nextRecords<T>(flow: Flow<T>): Generator<never[] | Promise<unknown>, T[] | undefined, void> {
  for (let item = flow.next(); !item.done; item = flow.next()) {
    if (Array.isArray(item.value) && item.value.length > 0) return item.value;
    yield item.value as never[] | Promise<unknown>;
  }
  return undefined;
}

export const zipRecords = step(
  'records.zip',
  function* (_: undefined, { inputs, reading, task }: StepContext<unknown>): Flow<unknown> {
    const flows = inputs.map((input) => reading.flowOf(input));
    try {
      let left = yield* nextRecords(flows[0]);
      let right = yield* nextRecords(flows[1]);
      let [leftAt, rightAt, count] = [0, 0, 0];
      while (left && right) {
        const pairs = [];
        while (leftAt < left.length && rightAt < right.length) pairs.push([left[leftAt++], right[rightAt++]]);
        count += pairs.length;
        yield pairs;
        if (leftAt === left.length) [left, leftAt] = [yield* nextRecords(flows[0]), 0];
        if (rightAt === right.length) [right, rightAt] = [yield* nextRecords(flows[1]), 0];
      }
      if (!left && !right) return;
      const reason =
        `zip() needs equally many records in each partition, but partition ${task.partition} of the ` +
        `${left ? 'second' : 'first'} RDD ends after ${count} and the other goes on. ` +
        'To pair records by position anyway, use zipWithIndex() and join().';
      throw new SparkError('CANNOT_ZIP_RDDS', reason);
    } finally {
      for (const flow of flows) flow.return();
    }
  },
);

function* pairsOf(lefts: readonly unknown[], rights: HeldChunks<unknown>): Generator<unknown> {
  for (const left of lefts) for (const chunk of rights.read()) for (const right of chunk) yield [left, right];
}

export const crossRecords = step(
  'records.cartesian',
  function* (_: undefined, { inputs, reading, task }: StepContext<unknown>): Flow<unknown> {
    const rights = new HeldChunks(task);
    const emitter = new Emitter('cartesian', reading);
    try {
      yield* rights.fill(reading.flowOf(inputs[1]));
      for (const item of reading.flowOf(inputs[0])) {
        if (Array.isArray(item)) yield* emitter.add(pairsOf(item, rights));
        yield Array.isArray(item) ? emitter.flush() : item;
      }
    } finally {
      rights.release();
    }
  },
);
