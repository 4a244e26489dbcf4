/** Deals the pieces of files out to tasks. */
import { totalSize, type DataFile } from '../../common/files.js';
import type { ScanRequest } from '../../plan/table.js';
import type { Cutter } from './file-format.js';

/** What one task reads: a part of a large file, or several small files. */
export type FileSplit = readonly { readonly file: DataFile; readonly pieces: readonly unknown[] }[];

type Limits = Pick<ScanRequest, 'parallelism' | 'maxSplitBytes'>;

/** Less than this is read sooner than another task starts. */
const LEAST_TASK_COST = 1024 * 1024;
/** Threads get further splits of at least this cost, so that one that is ahead can take over work. */
const ANOTHER_ROUND_COST = 12_800_000;
const MOST_ROUNDS = 3;
/** What opening a file costs, so that many small files are shared between threads too. */
const OPENING_COST = 16 * 1024;
/** Pieces this much smaller than a task even the tasks out. */
const PIECES_PER_THREAD = 24;

/** Runs of successive pieces that cost about the same. */
export function packPieces(files: readonly DataFile[], cut: Cutter<unknown>, limits: Limits): FileSplit[] {
  const share = Math.ceil(totalSize(files) / (limits.parallelism * PIECES_PER_THREAD));
  const goodCost = Math.max(1, Math.min(limits.maxSplitBytes, Math.max(LEAST_TASK_COST / 4, share)));
  const all = files.flatMap((file) =>
    cut(file, goodCost).map(({ piece, cost, bytes = cost }, at) => ({
      file,
      piece,
      bytes,
      cost: at === 0 ? cost + OPENING_COST : cost,
    })),
  );
  const totalCost = all.reduce((sum, { cost }) => sum + cost, 0);
  const totalBytes = all.reduce((sum, piece) => sum + piece.bytes, 0);
  const count = Math.min(all.length, splitCount(totalCost, totalBytes, limits));
  const splits: { file: DataFile; pieces: unknown[] }[][] = [];
  let [costBefore, lastShare, bytes] = [0, -1, 0];
  for (const costed of all) {
    const { file, piece, cost } = costed;
    // A piece belongs to the share in which its middle lies.
    const ownShare = Math.min(count - 1, Math.floor(((costBefore + cost / 2) * count) / (totalCost || 1)));
    if (ownShare > lastShare || bytes + costed.bytes > limits.maxSplitBytes) {
      splits.push([]);
      bytes = 0;
    }
    const split = splits[splits.length - 1];
    if (split.at(-1)?.file !== file) split.push({ file, pieces: [] });
    split[split.length - 1].pieces.push(piece);
    lastShare = ownShare;
    bytes += costed.bytes;
    costBefore += cost;
  }
  return splits;
}

function splitCount(cost: number, bytes: number, { parallelism, maxSplitBytes }: Limits): number {
  const threads = Math.max(1, Math.min(parallelism, Math.floor(cost / LEAST_TASK_COST)));
  const rounds = threads === 1 ? 1 : Math.min(MOST_ROUNDS, Math.floor(cost / threads / ANOTHER_ROUND_COST));
  return threads * Math.max(1, rounds, Math.ceil(bytes / threads / Math.max(1, maxSplitBytes)));
}
