import { totalSize, type DataFile } from '../../../common/files.js';
import { wholeFile, type FilePiece } from '../../../common/text-files.js';
import { fromPartitions, pipe, type RddNode } from '../../lineage.js';
import type { RecordOperation } from '../chunks.js';

/** What one task reads. */
export type Split = FilePiece[];

/** The size of a local file's blocks in Spark. */
const LARGEST_SPLIT = 32 * 2 ** 20;
/** Less than this is read sooner than another thread starts. */
const WORTH_A_THREAD = 2 ** 20;
/** A file's last piece may be this much larger than the others, so that no sliver becomes a task. */
const SLACK = 1.1;

/** Two, as in Spark, and more where there are the threads and enough to read for each. */
export function defaultMinPartitions(files: readonly DataFile[], parallelism: number): number {
  return Math.min(parallelism, Math.max(2, Math.floor(totalSize(files) / WORTH_A_THREAD)));
}

/** Every file has splits of its own, cut where Spark would cut them. */
export function cutFiles(
  files: readonly DataFile[],
  minPartitions: number,
  canCut: (file: DataFile) => boolean,
): Split[] {
  const share = Math.floor(totalSize(files) / Math.max(1, minPartitions));
  const size = Math.max(1, Math.min(LARGEST_SPLIT, share));
  return files.flatMap((file) => {
    if (file.size <= size * SLACK || !canCut(file)) return [[wholeFile(file)]];
    const starts = [0];
    // A line that starts exactly at a cut belongs to the piece before it.
    for (let cut = size; file.size - (cut - size) > size * SLACK; cut += size) starts.push(cut + 1);
    return starts.map((start, index) => [{ file, start, end: starts[index + 1] ?? file.size }]);
  });
}

/** Gathers whole files, in their order, into splits of about equal size. */
export function groupFiles(files: readonly DataFile[], minPartitions: number): Split[] {
  const size = Math.min(LARGEST_SPLIT, totalSize(files) / Math.max(1, minPartitions));
  const splits: Split[] = [];
  let filled = Infinity;
  for (const file of files) {
    if (filled + file.size > size) {
      splits.push([]);
      filled = 0;
    }
    splits[splits.length - 1].push(wholeFile(file));
    filled += file.size;
  }
  return splits;
}

/** A partition for each split, which `operation` reads. */
export function nodeOfSplits<Params, T>(
  operation: RecordOperation<Params, FilePiece, T>,
  params: Params,
  splits: readonly Split[],
): RddNode<T[]> {
  return pipe(operation, params, [fromPartitions(splits.map((split) => [split]))]);
}
