import { inspect } from 'node:util';
import { badArgument, checkPositive } from '../../common/arguments.js';
import { staysOnDriver } from '../closures/travel.js';
import { fromPartitions, pipe } from '../lineage.js';
import { CHUNK_RECORDS } from '../records/chunks.js';
import { encodeRecords, type EncodedRecords } from '../records/codec.js';
import { countOut } from '../records/sources.js';
import { decodeChunks } from '../records/transport.js';
import { definitionOf, type Tupled } from './base.js';
import type { RecordNode } from './definition.js';
import type { RDD } from './rdd.js';
import { unionOf } from './reshaping.js';
import { SharedVariables } from './shared-variables.js';

type RecordOf<R> = R extends RDD<infer T> ? T : R extends readonly RDD<infer T>[] ? T : never;

/** Where slice `slice` of `count` starts, among `length` items. Exact beyond 2^53. */
const sliceStart = (length: bigint, slice: number, count: number): bigint =>
  (BigInt(slice) * length) / BigInt(count);

function encodeSlice(records: readonly unknown[], slice: number, count: number): [EncodedRecords][] {
  const [start, end] = [slice, slice + 1].map((edge) =>
    Number(sliceStart(BigInt(records.length), edge, count)),
  );
  const chunks: [EncodedRecords][] = [];
  for (let at = start; at < end; at += CHUNK_RECORDS) {
    chunks.push([encodeRecords(records.slice(at, Math.min(end, at + CHUNK_RECORDS)))]);
  }
  return chunks;
}

/** Where RDDs start: `spark.sparkContext`. */
export class SparkContext extends SharedVariables {
  /** An RDD of the records of an array or another iterable, which is read now. Do not change the records afterwards. */
  parallelize<T extends Tupled>(records: Iterable<T>, numSlices: number = this.defaultParallelism): RDD<T> {
    if (typeof records?.[Symbol.iterator] !== 'function') {
      throw badArgument(
        'NOT_ITERABLE',
        'The argument of parallelize()',
        'an array or another iterable',
        records,
      );
    }
    const length = checkPositive('The number of partitions', numSlices);
    const all = Array.from(records);
    return this.source({
      method: 'parallelize',
      build() {
        const slices = Array.from({ length }, (_, slice) => encodeSlice(all, slice, length));
        return pipe(decodeChunks, undefined, [fromPartitions(slices)]) as RecordNode<T>;
      },
    });
  }

  /** The whole numbers from `start`, or 0, to just before `end`. */
  range(end: number): RDD<number>;
  range(start: number, end: number, step?: number, numSlices?: number): RDD<number>;
  range(first: number, second?: number, step = 1, numSlices: number = this.defaultParallelism): RDD<number> {
    const [start, end, stride] = [...(second === undefined ? [0, first] : [first, second]), step].map(
      (value) => {
        if (Number.isSafeInteger(value)) return BigInt(value);
        throw badArgument('INVALID_PARAMETER_VALUE', 'An argument of range()', 'a safe integer', value);
      },
    );
    if (step === 0)
      throw badArgument('INVALID_PARAMETER_VALUE', 'The step of range()', 'above or below zero', step);
    const steps = (end - start + stride - BigInt(Math.sign(step))) / stride;
    const total = steps > 0n ? steps : 0n;
    const slices = Array.from(
      { length: checkPositive('The number of partitions', numSlices) },
      (_, slice) => {
        const [from, to] = [slice, slice + 1].map((edge) => sliceStart(total, edge, numSlices));
        return [[{ start: Number(start + from * stride), step, count: Number(to - from) }]];
      },
    );
    return this.source({ method: 'range', build: () => pipe(countOut, undefined, [fromPartitions(slices)]) });
  }

  /** An RDD without partitions. */
  emptyRDD<T = never>(): RDD<T> {
    return this.source({ method: 'emptyRDD', build: () => fromPartitions<T[]>([]) });
  }

  /** The records of all the RDDs, which may be given one by one or in arrays. */
  union<Rdds extends readonly unknown[]>(...rdds: Rdds): RDD<RecordOf<Rdds[number]>> {
    const [first, ...others] = rdds.flat() as RDD<RecordOf<Rdds[number]>>[];
    if (rdds.flat().length === 0) return this.emptyRDD();
    definitionOf(first, this, 'union');
    return unionOf(first, others);
  }

  /** @internal */
  [inspect.custom](): string {
    return `SparkContext(${inspect(this.appName)}, master ${this.master})`;
  }
}

staysOnDriver(SparkContext, 'a SparkContext', 'Tasks cannot start jobs. Make RDDs outside the function.');
