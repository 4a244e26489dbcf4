import type { DataFile } from '../../common/files.js';
import { isSplittable } from '../../common/text-files.js';
import type { CostedPiece } from '../files/file-format.js';
import { cutAt, cutLines } from '../files/text-pieces.js';
import { hasUsualLineEnds, type CsvSettings } from './options.js';
import type { CsvRange } from './read-rows.js';

/** A line end inside quotes looks like any other, so with `multiLine` only known row starts are safe to cut at. */
export function cutTable(
  file: DataFile,
  size: number,
  settings: CsvSettings,
  tableStart: number,
  rowStarts: readonly number[] = [],
): CostedPiece<CsvRange>[] {
  const { multiLine, encoding } = settings;
  const mayCut = hasUsualLineEnds(settings) && file.size > size;
  const ranges =
    mayCut && !multiLine
      ? cutLines(file, size, encoding)
      : cutAt(file, mayCut && rowStarts.length > 0 && isSplittable(file, encoding) ? rowStarts : []);
  return ranges.map(({ piece, cost }) => ({ piece: { ...piece, tableStart }, cost }));
}
