import { sep } from 'node:path';
import type { Value } from '../../types/value.js';
import type { FileSplit } from './packing.js';
import type { ByteRange } from './text-pieces.js';

// eslint-disable-next-line no-control-regex
const UNFIT_FOR_URI = /[\x00-\x20"#%<>?[\\\]^`{|}\x7f]/g;

/** The values of `FILE_COLUMNS` for a task's part of a file, spelled as Spark spells them. */
export function factsOf({ file, pieces }: FileSplit[number]): Value[] {
  const names = file.path.split(sep).map((name) => name.replace(UNFIT_FOR_URI, encodeURIComponent));
  const path = names.join('/').replace(/^\/?/, '/');
  // Pieces other than ranges of bytes count as the whole file.
  const start = (pieces[0] as Partial<ByteRange> | undefined)?.start ?? 0;
  const end = (pieces.at(-1) as Partial<ByteRange> | undefined)?.end ?? file.size;
  const modified = Math.floor(file.modified) * 1000;
  const metadata = [`file:${path}`, names[names.length - 1], file.size, start, end - start, modified];
  return [metadata, `file://${path}`, start, end - start];
}
