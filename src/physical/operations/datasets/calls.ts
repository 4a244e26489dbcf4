/** How a Dataset's function is called on a partition's rows. */
import { objectReader, type FieldSource } from '../../../codegen/js-rows.js';
import type { Batch } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { SparkError } from '../../../common/errors.js';
import { userFailure } from '../../../functions/user/boundary.js';
import type { BatchArgument, BatchCallParams } from '../../../plan/batch-call.js';
import type { Stream, TaskContext } from '../../../rdd/operation.js';
import { CHUNK_RECORDS } from '../../../rdd/records/chunks.js';
import type { Taker } from '../../../rdd/records/emitter.js';
import { converter, type ValueMapping } from '../../../types/to-js.js';

/** The columns that make one JavaScript value: an object, or if it is bare the value of the only column. */
export interface Shape {
  /** Infinity is all that are left. */
  readonly width: number;
  readonly isBare: boolean;
}

export interface RowCall {
  readonly style:
    | 'map'
    | 'flatMap'
    | 'mapPartitions'
    | 'mapInArrow'
    | 'applyInArrow'
    | 'test'
    | 'mapGroups'
    | 'flatMapGroups'
    | 'reduceGroups';
  readonly mapping: ValueMapping;
  /** How the arguments make values. For groups these are the key and the rows; with two sides, then the other rows and the side. */
  readonly shapes: readonly Shape[];
  /** Whether the function reads its partition only with `for await`. */
  readonly isStreamed?: boolean;
  /** Whether each result is the value of the only column. */
  readonly givesBare?: boolean;
  readonly fieldsFrom?: FieldSource;
}

export function isArrowStyle(style: RowCall['style']): boolean {
  return style === 'mapInArrow' || style === 'applyInArrow';
}

export type RowCallParams = BatchCallParams<RowCall>;

export interface TakingCall extends RowCallParams {
  readonly take: Taker<unknown>;
}

export type ValueReader = (batch: Batch) => (row: number) => unknown;

export function valueReader(
  args: readonly BatchArgument[],
  isBare: boolean,
  mapping: ValueMapping,
): ValueReader {
  if (!isBare) {
    const reader = objectReader(args, mapping);
    return (batch) => reader(narrowed(batch, args));
  }
  const [{ dataType, name, position }] = args;
  const convert = converter(dataType, name, mapping);
  return ({ columns }) => {
    const read = columnReader(dataType, columns[position]);
    return (row) => convert(read(row));
  };
}

/** The arguments of each of the call's shapes. */
export function operandsOf({ args, options }: RowCallParams): BatchArgument[][] {
  let end = 0;
  return options.shapes.map(({ width }) => args.slice(end, (end += width)));
}

/** One for each of the call's shapes. */
export function readersOf(params: RowCallParams): ValueReader[] {
  const { shapes, mapping } = params.options;
  return operandsOf(params).map((args, at) => valueReader(args, shapes[at].isBare, mapping));
}

/** Only the columns that are these arguments. */
export function narrowed({ length, columns }: Batch, args: readonly BatchArgument[]): Batch {
  return { length, columns: args.map(({ position }) => columns[position]) };
}

export async function* recordsOf(batches: Stream<Batch>, reader: ValueReader): AsyncGenerator<unknown[]> {
  for await (const batch of batches) {
    const read = reader(batch);
    for (let start = 0; start < batch.length; start += CHUNK_RECORDS) {
      const records = new Array<unknown>(Math.min(CHUNK_RECORDS, batch.length - start));
      for (let at = 0; at < records.length; at++) records[at] = read(start + at);
      yield records;
    }
  }
}

/** Reports what `work` throws as a failure of the method's function, unless it came from the input. */
export async function* blaming<Out>(
  method: string,
  input: Stream<Batch>,
  task: TaskContext,
  work: (batches: AsyncIterable<Batch>) => Stream<Out>,
): AsyncGenerator<Out> {
  let inputFailure: unknown;
  async function* batches(): AsyncGenerator<Batch> {
    try {
      yield* input;
    } catch (error) {
      throw (inputFailure = error);
    }
  }
  try {
    yield* work(batches());
  } catch (cause) {
    task.throwIfCancelled();
    if (cause instanceof SparkError || (inputFailure && cause === inputFailure)) throw cause;
    throw userFailure(`${method}()`, cause);
  }
}
