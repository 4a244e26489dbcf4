import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import type { SettingFormat } from './config.js';
import { SparkError, unsupported } from './errors.js';
import { readRange, type DataFile } from './files.js';

const HEAD_BYTES = 10;

const FOREIGN_FILES: readonly (readonly [RegExp, string, string])[] = [
  [/^504b0304/, 'a ZIP archive or an Excel workbook', 'Unpack it, or save the sheet as CSV.'],
  [/^d0cf11e0/, 'an Excel workbook', 'Save the sheet as CSV.'],
  [/^5041523115/, 'a Parquet file', 'Use the parquet format.'],
  [/^425a683.314159265359/, 'a bzip2 file', 'Decompress it, or use gzip.'],
  [/^28b52ffd/, 'a zstd file', 'Decompress it, or use gzip.'],
  [/^fd377a585a00/, 'an xz file', 'Decompress it, or use gzip.'],
];

/** Byte-order marks, then two ASCII characters as UTF-16 spells them. */
const MARKED_ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^(fffe|((?!00)..00){2})/, 'utf-16le'],
  [/^(feff|(00(?!00)..){2})/, 'utf-16be'],
];

/** What `TextDecoder` lacks, and every encoder. It is loaded only for such text. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export const encodingName: SettingFormat<string> = {
  expected: 'a name such as UTF-8, UTF-16LE, windows-1252 or Shift_JIS',
  parse(text) {
    const label = text.trim().toLowerCase();
    // Without `le` or `be`, the byte order is left to the file.
    if (/^utf-?(16|32)(le|be)?$/.test(label)) return label.replace(/^utf-?/, 'utf-');
    // The web's standard takes these for windows-1252. That is harmless in reading, but not in writing.
    if (/^(iso[-_]?8859[-_]?1|latin-?1)$/.test(label)) return 'iso-8859-1';
    if (/^(us-)?ascii$/.test(label)) return 'us-ascii';
    const isCodePage = /^(cp|ibm|mac|windows)/.test(label);
    return standardName(label) ?? (isCodePage && iconv().encodingExists(label) ? label : undefined);
  },
};

/** Decodes successive chunks; a call without one ends the text. It throws at bytes that spell no character. */
export function textDecoder(encoding: string): (chunk?: Uint8Array) => string {
  if (standardName(encoding)) {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    // Only when it streams does Node.js 20 tell windows-1252 from ISO 8859-1.
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  }
  const decoder = iconv().getDecoder(encoding as Iconv.Encoding, { stripBOM: false });
  return (chunk) => {
    const text = (chunk ? decoder.write(Buffer.from(chunk)) : decoder.end()) ?? '';
    if (text.includes('\ufffd')) throw new Error(`Not ${encoding}`);
    return text;
  };
}

/** Encodes the successive parts of a file. A character that the encoding lacks is an error, not a `?`. */
export function textEncoder(encoding: string): (text: string) => Uint8Array {
  const codecs = iconv();
  if (!codecs.encodingExists(encoding)) throw unsupported(`writing ${encoding} text`, 'Use UTF-8.');
  // As in Java, plain UTF-16 and UTF-32 are big-endian. A mark tells readers so.
  let mark = hasByteOrder(encoding) ? '' : '\ufeff';
  const name = (mark ? `${encoding}be` : encoding) as Iconv.Encoding;
  const survives = (text: string): boolean => codecs.decode(codecs.encode(text, name), name) === text;
  return (text) => {
    const lost =
      name.startsWith('utf') || survives(text) ? undefined : [...text].find((one) => !survives(one));
    if (lost !== undefined) {
      const reason = `The text holds "${lost}", which ${encoding} lacks. Set the option \`encoding\` to UTF-8.`;
      throw new SparkError('MALFORMED_CHARACTER_CODING', reason);
    }
    const bytes = codecs.encode(mark + text, name);
    mark = '';
    return bytes;
  };
}

function hasByteOrder(encoding: string): boolean {
  return encoding !== 'utf-16' && encoding !== 'utf-32';
}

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
  if (marked === undefined)
    return option === undefined ? 'utf-8' : hasByteOrder(option) ? option : `${option}be`;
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
