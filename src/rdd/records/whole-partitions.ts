import { receive, type Shipped } from '../closures/ship.js';
import { isThenable, type Awaitable } from './awaitable.js';
import type { RecordOperation } from './chunks.js';
import { Emitter, type Many, type Taker } from './emitter.js';
import { settled, step, type Flow, type StepContext } from './flow.js';
import { holdPartition, streamPartition, type OpenPartition } from './partition-iterator.js';

export interface PartitionCall {
  readonly method: 'mapPartitions' | 'mapPartitionsWithIndex' | 'zipPartitions' | 'foreachPartition';
  readonly shipped: Shipped<(...partitions: never[]) => Awaitable<unknown>>;
  /** For each input, whether the function reads it only with `for await`. */
  readonly streamed: readonly boolean[];
  /** Only for a call that is made inside a task. */
  readonly take?: Taker<unknown>;
}

/** Calls a user's function once, with an iterator over each input. */
export const callOnPartitions = step(
  'records.mapPartitions',
  function* (call: PartitionCall, { inputs, reading, task }: StepContext<unknown>): Flow<unknown> {
    const f = yield* settled(receive(call.shipped));
    const partitions: OpenPartition<unknown>[] = [];
    try {
      for (const [index, input] of inputs.entries()) {
        const held = call.streamed[index] ? undefined : holdPartition(input, task);
        partitions.push(held ?? streamPartition(input, task));
        if (held) yield* held.prepare();
      }
      const leading = call.method === 'mapPartitionsWithIndex' ? [task.partition] : [];
      const given = f(...([...leading, ...partitions.map(({ records }) => records)] as never[]));
      const result = isThenable(given) ? yield* settled(given) : given;
      if (call.method === 'foreachPartition') return;
      const emitter = new Emitter(call.method, reading, call.take);
      yield* emitter.add(result as Many<unknown>);
      yield emitter.flush();
    } finally {
      for (const partition of partitions) reading.finishLater(partition.close());
    }
  },
);

export const glomRecords: RecordOperation<undefined, unknown, unknown[]> = {
  name: 'records.glom',
  async *run(_, [input]) {
    const all = [];
    for await (const chunk of input) for (const record of chunk) all.push(record);
    yield [all];
  },
};
