import { Sample, sampleRecords } from '../../physical/operations/datasets/records.js';
import type { JobScope } from '../../rdd/engine.js';
import { pipe, type RddNode } from '../../rdd/lineage.js';
import { decodeRecords } from '../../rdd/records/codec.js';
import { encodeChunks } from '../../rdd/records/transport.js';

/** The first records, from no more partitions than it takes: first one, and then four times as many each time. */
export async function sampleOf(
  scope: JobScope,
  node: RddNode<unknown[]>,
  hasTuples: boolean,
): Promise<unknown[]> {
  const sample = new Sample(hasTuples);
  const heads = pipe(encodeChunks, undefined, [pipe(sampleRecords, { hasTuples }, [node])]);
  const all = [...Array(node.partitionCount).keys()];
  for (let start = 0, count = 1; start < all.length && !sample.isEnough; start += count, count *= 4) {
    const found: unknown[][] = [];
    await scope.run(heads, all.slice(start, start + count), (chunks, position) => {
      found[position] = chunks.flatMap((chunk) => decodeRecords(chunk));
    });
    sample.add(found.flat());
  }
  return sample.records;
}
