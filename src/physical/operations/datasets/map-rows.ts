/** The operations behind a Dataset's methods. */
import { RowWriter } from '../../../codegen/js-rows.js';
import type { Batch } from '../../../columnar/column.js';
import { receive, type Shipped } from '../../../rdd/closures/ship.js';
import type { AnyOperation, Operation, Stream, TaskContext } from '../../../rdd/operation.js';
import { isThenable } from '../../../rdd/records/awaitable.js';
import type { Many, Taker } from '../../../rdd/records/emitter.js';
import { settled, step, type Flow, type StepContext } from '../../../rdd/records/flow.js';
import { flatMapped, mapped } from '../../../rdd/records/mapping.js';
import { callOnPartitions } from '../../../rdd/records/whole-partitions.js';
import { blaming, isArrowStyle, readersOf, recordsOf, type RowCallParams, type TakingCall } from './calls.js';
import { callOnGroups, groupsOf, reducedGroups } from './groups.js';
import {
  batchesOfRecords,
  batchesToRecords,
  explainMisfit,
  recordsToBatches,
  sampleRecords,
  type RecordImport,
} from './records.js';

const callOnEach = step(
  'sql.callOnEach',
  function* ({ code, options, take }: TakingCall, context: StepContext<unknown>): Flow<unknown> {
    const f = yield* settled(receive(code as Shipped<(row: never) => Many<unknown>>));
    yield* (options.style === 'flatMap' ? flatMapped : mapped)(f, context, take);
  },
);

/** The function is called as by the RDD method of the same name. */
async function* results(
  batches: Stream<Batch>,
  params: TakingCall,
  task: TaskContext,
): AsyncGenerator<unknown[]> {
  const { style, isStreamed = false } = params.options;
  const shipped = params.code as Shipped<never>;
  const rows = (): Stream<unknown[]>[] => [recordsOf(batches, readersOf(params)[0])];
  switch (style) {
    case 'map':
    case 'test':
    case 'flatMap':
      return yield* callOnEach.run(params, rows(), task);
    case 'mapPartitions':
      return yield* callOnPartitions.run(
        { method: style, shipped, streamed: [isStreamed], take: params.take },
        rows(),
        task,
      );
    case 'mapGroups':
    case 'flatMapGroups':
      return yield* callOnGroups.run(params, [groupsOf(batches, params)], task);
    case 'reduceGroups':
      return yield* reducedGroups(batches, params);
    case 'mapInArrow':
    case 'applyInArrow':
      return yield* (await import('./arrow.js')).firstFields(batches, params, task);
  }
}

function targetOf({ name, columns, options }: RowCallParams): RecordImport {
  const { givesBare = false, fieldsFrom, mapping } = options;
  const origin = `The function \`${name}()\` gave`;
  return {
    fields: columns,
    isBare: givesBare,
    fieldsFrom,
    timeZone: mapping.timeZone,
    origin,
    errorClass: 'UDF_RETURN_TYPE',
  };
}

function resultsOf(
  params: RowCallParams,
  input: Stream<Batch>,
  task: TaskContext,
  take: Taker<unknown>,
): Stream<unknown[]> {
  return blaming(params.name, input, task, (batches) => results(batches, { ...params, take }, task));
}

/** The function's results as they are, for a sample. */
export const callOnRows: Operation<RowCallParams, Batch, unknown[]> = {
  name: 'sql.callOnRows',
  run: (params, [input], task) => resultsOf(params, input, task, (result) => result),
};

export const mapRows: Operation<RowCallParams, Batch, Batch> = {
  name: 'sql.mapRows',
  async *run(params, [input], task) {
    if (!isArrowStyle(params.options.style))
      return yield* batchesOfRecords(targetOf(params), (write) => resultsOf(params, input, task, write));
    const { callOnArrow } = await import('./arrow.js');
    yield* blaming(params.name, input, task, (batches) => callOnArrow(batches, params, task));
  },
};

/** Adds the function's result for each row to that row. */
export const appendToRows: Operation<RowCallParams, Batch, Batch> = {
  name: 'sql.appendToRows',
  run: (params, [input], task) =>
    blaming(params.name, input, task, async function* (batches) {
      const f = await receive(params.code as Shipped<(row: unknown) => unknown>);
      const [reader] = readersOf(params);
      const target = targetOf(params);
      const writer = new RowWriter(target);
      const isTest = params.options.style === 'test';
      for await (const batch of batches) {
        const read = reader(batch);
        try {
          for (let row = 0; row < batch.length; row++) {
            let result = f(read(row));
            if (isThenable(result)) {
              result = await result;
              task.throwIfCancelled();
            }
            writer.add(isTest ? Boolean(result) : result);
          }
        } catch (error) {
          throw explainMisfit(error, target);
        }
        yield { length: batch.length, columns: [...batch.columns, ...writer.take().columns] };
      }
    }),
};

export const datasetOperations: readonly AnyOperation[] = [
  batchesToRecords,
  recordsToBatches,
  sampleRecords,
  callOnRows,
  mapRows,
  appendToRows,
];
