/** Between the records of an RDD, or a function's results, and batches. */
import { RowWriter, type RowTarget } from '../../../codegen/js-rows.js';
import type { Batch } from '../../../columnar/column.js';
import { SparkError } from '../../../common/errors.js';
import type { BatchArgument } from '../../../plan/batch-call.js';
import type { Operation, Stream } from '../../../rdd/operation.js';
import { Misfit } from '../../../types/from-js.js';
import { Inference, Untypable } from '../../../types/infer.js';
import type { ValueMapping } from '../../../types/to-js.js';
import { recordsOf, valueReader } from './calls.js';

export const batchesToRecords: Operation<
  { args: readonly BatchArgument[]; isBare: boolean; mapping: ValueMapping },
  Batch,
  unknown[]
> = {
  name: 'sql.toRecords',
  run: ({ args, isBare, mapping }, [batches]) => recordsOf(batches, valueReader(args, isBare, mapping)),
};

export interface RecordImport extends RowTarget {
  /** Starts the sentence of an error, as in "The RDD has". */
  readonly origin: string;
  /** In place of the misfit's own. */
  readonly errorClass?: string;
  /** The positions of the fields to give; all by default. */
  readonly wanted?: readonly number[];
}

/** Says whose value a Misfit was about. Any other error stays as it is. */
export function explainMisfit(error: unknown, { origin, fieldsFrom, errorClass }: RecordImport): unknown {
  if (!(error instanceof Misfit)) return error;
  const advice = fieldsFrom === 'sample' ? ' That type was inferred from the first rows. Give a schema.' : '';
  return new SparkError(errorClass ?? error.errorClass, `${origin} ${error.description}.${advice}`);
}

/** The first batches are short, so that a LIMIT does not have a function called on thousands of rows. */
const FIRST_BATCH_ROWS = 16;

/**
 * The batches of what `produce` writes, given after each chunk that it has been through. A record is read as it is written, so the
 * same object may be written again with other contents.
 */
export async function* batchesOfRecords(
  target: RecordImport,
  produce: (write: (record: unknown) => void) => Stream<readonly unknown[]>,
): AsyncGenerator<Batch> {
  const writer = new RowWriter(target);
  const ready: Batch[] = [];
  let enough = FIRST_BATCH_ROWS;
  const endBatch = (): void => {
    const { length, columns } = writer.take();
    enough = 2 * length;
    ready.push({ length, columns: target.wanted?.map((at) => columns[at]) ?? columns });
  };
  const write = (record: unknown): void => {
    try {
      if (writer.add(record)) endBatch();
    } catch (error) {
      throw explainMisfit(error, target);
    }
  };
  for await (const chunk of produce(write)) {
    if (chunk.length > 0 && writer.length >= enough) endBatch();
    yield* ready.splice(0);
  }
  if (writer.length > 0) endBatch();
  yield* ready;
}

export const recordsToBatches: Operation<RecordImport, unknown[], Batch> = {
  name: 'sql.fromRecords',
  run: (target, [chunks]) =>
    batchesOfRecords(target, async function* (write) {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at++) write(chunk[at]);
        yield chunk;
      }
    }),
};

/** A schema is inferred from this many records, and from up to the second number while some place has only nulls. */
export const SAMPLE_RECORDS = 100;
const MAX_SAMPLE_RECORDS = 10_000;

/** Collects records until they say enough of their type. */
export class Sample {
  readonly records: unknown[] = [];
  private readonly inference = new Inference();
  private isUntypable = false;

  constructor(private readonly hasTuples: boolean) {}

  get isEnough(): boolean {
    const { length } = this.records;
    if (this.isUntypable || length >= MAX_SAMPLE_RECORDS) return true;
    return length >= SAMPLE_RECORDS && this.inference.isComplete;
  }

  add(records: readonly unknown[]): void {
    for (const record of records) {
      if (this.isEnough) return;
      this.records.push(record);
      try {
        if (this.hasTuples && Array.isArray(record)) this.inference.addTuple(record);
        else this.inference.add(record);
      } catch (error) {
        // Inferring the type from the sample reports it.
        if (!(error instanceof Untypable)) throw error;
        this.isUntypable = true;
      }
    }
  }
}

export const sampleRecords: Operation<{ hasTuples: boolean }, unknown[], unknown[]> = {
  name: 'sql.sampleRecords',
  async *run({ hasTuples }, [chunks]) {
    const sample = new Sample(hasTuples);
    for await (const chunk of chunks) {
      sample.add(chunk);
      if (sample.isEnough) break;
    }
    yield sample.records;
  },
};
