import type { SettingFormat } from './config.js';
import { unsupported } from './errors.js';
import { readRange, type DataFile } from './files.js';

const HEAD_BYTES = 10;

const FOREIGN_FILES: readonly (readonly [RegExp, string, string])[] = [
  [/^504b0304/, 'a ZIP archive or an Excel workbook', 'Unpack it, or save the sheet as CSV.'],
  [/^d0cf11e0/, 'an Excel workbook', 'Save the sheet as CSV.'],
  [/^5041523115/, 'a Parquet file', 'Use the parquet format.'],
  [/^425a683.314159265359/, 'a bzip2 file', 'Decompress it, or use gzip.'],
  [/^28b52ffd/, 'a zstd file', 'Decompress it, or use gzip.'],
  [/^fd377a585a00/, 'an xz file', 'Decompress it, or use gzip.'],
  [/^(fffe0000|0000feff)/, 'UTF-32 text', 'Save it as UTF-8.'],
];

/** Byte-order marks, then two ASCII characters as UTF-16 spells them. */
const MARKED_ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'utf-8'],
  [/^(fffe|((?!00)..00){2})/, 'utf-16le'],
  [/^(feff|(00(?!00)..){2})/, 'utf-16be'],
];

export const encodingName: SettingFormat<string> = {
  expected: 'a name such as UTF-8, UTF-16LE, windows-1252 or Shift_JIS',
  parse(text) {
    // This one name leaves the byte order to the file.
    if (/^utf-?16$/i.test(text)) return 'utf-16';
    try {
      return new TextDecoder(text).encoding;
    } catch {
      return undefined;
    }
  },
};

export function readHead(descriptor: number, file: DataFile): Uint8Array {
  return readRange(descriptor, 0, Math.min(HEAD_BYTES, file.size));
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The encoding of text that starts with `head`, given the user's option. */
export function encodingOf(head: Uint8Array, option: string | undefined): string {
  const hex = Buffer.from(head.subarray(0, HEAD_BYTES)).toString('hex');
  const foreign = FOREIGN_FILES.find(([signature]) => signature.test(hex));
  if (foreign) throw unsupported(`reading ${foreign[1]} as text`, foreign[2]);
  const marked = MARKED_ENCODINGS.find(([mark]) => mark.test(hex))?.[1];
  if (marked === undefined) return option === 'utf-16' ? 'utf-16be' : (option ?? 'utf-8');
  if (option === undefined || marked.startsWith(option)) return marked;
  throw new Error(
    `It is marked as ${marked}, but the option \`encoding\` says ${option}. Remove the option.`,
  );
}

export function encodingAdvice(encoding: string): string {
  return (
    `is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or name its encoding in the option ` +
    '`encoding`, such as windows-1252 for a file from Excel in Western Europe or the Americas.'
  );
}
