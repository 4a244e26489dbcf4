import { fromPartitions, pipe } from '../lineage.js';
import { encodeRecords } from '../records/codec.js';
import { decodeChunks } from '../records/transport.js';
import { FileSources } from './file-sources.js';
import type { RDD } from './rdd.js';

/** Where RDDs start: `spark.sparkContext`. */
export class SparkContext extends FileSources {
  parallelize<T>(records: Iterable<T>, numSlices: number = this.defaultParallelism): RDD<T> {
    const all = Array.from(records);
    const start = (slice: number): number => Math.floor((slice * all.length) / numSlices);
    const slices = (): T[][] =>
      Array.from({ length: numSlices }, (_, i) => all.slice(start(i), start(i + 1)));
    return this.source({
      method: 'parallelize',
      build: () =>
        pipe(decodeChunks, undefined, [
          fromPartitions(slices().map((slice) => [encodeRecords(slice)])),
        ]) as never,
    });
  }
}
