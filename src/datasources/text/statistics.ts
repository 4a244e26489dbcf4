import { largestFile, totalSize, type DataFile } from '../../common/files.js';
import { CR, LF, readTextStart } from '../../common/text-files.js';
import type { LineFormat } from './lines.js';

const SAMPLE_BYTES = 64 * 1024;

/** Goes by the start of the largest file. */
export function estimateLines(
  files: readonly DataFile[],
  { encoding, lineSep, wholetext }: LineFormat,
): number {
  if (totalSize(files) === 0) return 0;
  if (wholetext) return files.length;
  const file = largestFile(files);
  const { bytes, share } = readTextStart(file, encoding, SAMPLE_BYTES);
  const separator = lineSep ?? (bytes.includes(CR) && !bytes.includes(LF) ? '\r' : '\n');
  const lines = Math.max(1, Buffer.from(bytes).toString().split(separator).length - 1);
  return Math.ceil((lines * totalSize(files)) / (share * file.size));
}
