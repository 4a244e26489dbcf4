/** Cuts files of lines between tasks. */
import type { DataFile } from '../../common/files.js';
import { isSplittable, type FilePiece } from '../../common/text-files.js';
import type { CostedPiece } from './file-format.js';

export type ByteRange = Omit<FilePiece, 'file'>;

/** Ranges of about `size` bytes. `readText` gives each line to the range in which it starts. */
export function cutLines(file: DataFile, size: number, encoding?: string): CostedPiece<ByteRange>[] {
  if (file.size <= size || !isSplittable(file, encoding)) return cutAt(file, []);
  return cutAt(
    file,
    Array.from({ length: Math.ceil(file.size / size) - 1 }, (_, at) => (at + 1) * size),
  );
}

/** An empty file has no ranges. */
export function cutAt(file: DataFile, cuts: readonly number[]): CostedPiece<ByteRange>[] {
  return (file.size === 0 ? [] : [0, ...cuts]).map((start, at) => {
    const end = cuts[at] ?? file.size;
    return { piece: { start, end }, cost: end - start };
  });
}

/** The ranges that a task gets of a file follow each other without gaps. */
export function joinRanges(file: DataFile, ranges: readonly ByteRange[]): FilePiece {
  return { file, start: ranges[0].start, end: ranges[ranges.length - 1].end };
}
