import type { ScanRequest } from '../../plan/table.js';
import { totalSize, type DataFile } from '../../common/files.js';
import type { CsvSettings } from './options.js';
import type { Survey } from './survey.js';
import { isSplittable, wholeFile, type FilePiece } from '../../common/text-files.js';

/** What one task reads: a part of a large file, or several small files. */
export type CsvSplit = readonly FilePiece[];

/** Less than this is read sooner than another task starts. */
const SMALLEST_SPLIT = 1024 * 1024;
/** With a few tasks for each thread, none waits long for the last. */
const SPLITS_PER_THREAD = 4;

export function planSplits(
  files: readonly DataFile[],
  settings: Pick<CsvSettings, 'encoding' | 'multiLine'>,
  rowStarts: Survey['rowStarts'] | undefined,
  { parallelism, maxSplitBytes }: ScanRequest,
): CsvSplit[] {
  const share = Math.max(SMALLEST_SPLIT, Math.ceil(totalSize(files) / (parallelism * SPLITS_PER_THREAD)));
  const target = Math.max(1, Math.min(maxSplitBytes, share));
  const pieces = files.flatMap((file, index) => {
    if (file.size <= target || !isSplittable(file, settings.encoding)) return [wholeFile(file)];
    // A line end inside quotes looks like any other, so with multiLine only known row starts are safe.
    const cuts = settings.multiLine
      ? (rowStarts?.[index] ?? [])
      : Array.from({ length: Math.ceil(file.size / target) - 1 }, (_, i) => (i + 1) * target);
    return [0, ...cuts].map((start, i) => ({ file, start, end: cuts[i] ?? file.size }));
  });
  return pack(pieces, target);
}

/** Gathers successive pieces up to the target size, and joins those that touch. */
function pack(pieces: readonly FilePiece[], target: number): CsvSplit[] {
  const splits: FilePiece[][] = [];
  let filled = Infinity;
  for (const piece of pieces) {
    const size = piece.end - piece.start;
    if (filled + size > target) {
      splits.push([]);
      filled = 0;
    }
    filled += size;
    const split = splits[splits.length - 1];
    const start = piece.start > 0 && split.length > 0 ? split.pop()!.start : piece.start;
    split.push({ ...piece, start });
  }
  return splits;
}
