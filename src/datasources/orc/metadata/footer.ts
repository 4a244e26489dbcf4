import { unsupported } from '../../../common/errors.js';
import { readRange, type DataFile } from '../../../common/files.js';
import { damaged } from '../../row-groups/damage.js';
import { sum } from '../../row-groups/facts.js';
import { inspectFooter } from '../../row-groups/footer.js';
import { Heap } from '../../../columnar/wasm/heap.js';
import { ChunkReader, type Compression } from '../decode/chunks.js';
import { Input } from '../decode/input.js';
import { Message } from './message.js';
import { readSchema, type OrcType } from './schema.js';

export interface Footer {
  readonly file: DataFile;
  readonly compression: Compression;
  readonly root: OrcType;
  readonly typeCount: number;
  /** Those that have rows. */
  readonly stripes: readonly Stripe[];
  /** Whether days before October 1582 are Julian ones. */
  readonly hybridCalendar: boolean;
  /** Which library wrote it, where 0 is Java's, and which of that library's faults had been mended. */
  readonly writer: number;
  readonly writerVersion: number;
}

export interface StripeLocation {
  readonly start: number;
  readonly footerStart: number;
  readonly end: number;
}

export interface Stripe {
  readonly location: StripeLocation;
  readonly rows: number;
  /** For each type, if the file has them, still in protobuf. */
  readonly statistics: readonly Uint8Array[];
}

// The numbers of the messages' fields.
const POSTSCRIPT = {
  footerLength: 1,
  codec: 2,
  blockSize: 3,
  version: 4,
  metadataLength: 5,
  writerVersion: 6,
};
const FOOTER = { stripes: 3, types: 4, rows: 6, writer: 9, encryption: 10, calendar: 11 };
const STRIPE = { start: 1, indexLength: 2, dataLength: 3, footerLength: 4, rows: 5 };
const METADATA = { stripes: 1 };
const STRIPE_STATISTICS = { columns: 1 };

const MAGIC = 'ORC';
const CODECS = ['none', 'deflate', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'] as const;
const PROLEPTIC_CALENDAR = 2;
const USUAL_BLOCK_SIZE = 256 * 1024;
/** A chunk's header has 23 bits for its length. */
const LARGEST_BLOCK_SIZE = 2 ** 23;
/** A postscript and the byte that gives its length. */
const LONGEST_TAIL = 256;

/** If the file may be compressed with zstd, that must be loaded first. */
export function readFooter(file: DataFile): Footer {
  return inspectFooter(file, 'ORC', (descriptor) => {
    const { postscript, start } = readPostscript(descriptor, file.size);
    const footerStart = start - (postscript.unsigned(POSTSCRIPT.footerLength) ?? 0);
    const metadataStart = footerStart - (postscript.unsigned(POSTSCRIPT.metadataLength) ?? 0);
    if (metadataStart < 0) throw damaged('its footer is longer than the file');
    const compression = compressionOf(postscript);
    const heap = Heap.acquire();
    const input = new Input(new ChunkReader(heap, compression));
    const footer = new Message(input.open(descriptor, { start: footerStart, end: start }).takeAll());
    const metadata = new Message(
      input.open(descriptor, { start: metadataStart, end: footerStart }).takeAll(),
    );
    heap.release();
    if (footer.bytes(FOOTER.encryption)?.length) throw unsupported('encrypted ORC files');
    const types = footer.messages(FOOTER.types);
    const root = readSchema(types);
    if (root.kind !== 'struct') throw unsupported('ORC files whose rows are not structs');
    return {
      file,
      compression,
      root,
      typeCount: types.length,
      stripes: stripesOf(footer, metadata, metadataStart),
      hybridCalendar: footer.unsigned(FOOTER.calendar) !== PROLEPTIC_CALENDAR,
      writer: footer.unsigned(FOOTER.writer) ?? 0,
      writerVersion: postscript.unsigned(POSTSCRIPT.writerVersion) ?? 0,
    };
  });
}

function readPostscript(descriptor: number, size: number): { postscript: Message; start: number } {
  const length = Math.min(size, LONGEST_TAIL);
  const tail = Buffer.from(readRange(descriptor, size - length, length));
  const own = tail.at(-1) ?? 0;
  const start = length - 1 - own;
  if (start >= 0 && tail.toString('latin1', start, length - 1).includes(MAGIC))
    return { postscript: new Message(tail.subarray(start, -1)), start: size - 1 - own };
  // Hive 0.11 marks only the start of a file.
  if (
    start >= 0 &&
    own > 0 &&
    size > MAGIC.length &&
    Buffer.from(readRange(descriptor, 0, MAGIC.length)).toString() === MAGIC
  ) {
    try {
      const postscript = new Message(tail.subarray(start, -1));
      if (postscript.unsigned(POSTSCRIPT.footerLength)) return { postscript, start: size - 1 - own };
    } catch {
      // It is no postscript.
    }
  }
  throw new Error('It does not end as an ORC file does: it is of another format, or was cut short.');
}

function compressionOf(postscript: Message): Compression {
  const [major = 0] = postscript.unsignedList(POSTSCRIPT.version);
  if (major !== 0) throw unsupported(`version ${major} of the ORC format`);
  const number = postscript.unsigned(POSTSCRIPT.codec) ?? 0;
  const codec = CODECS[number];
  if (!codec || codec === 'lzo') {
    throw unsupported(
      `ORC files compressed with ${codec ? 'LZO' : `codec ${number}`}`,
      'Write the file with zstd, Snappy, zlib or LZ4.',
    );
  }
  const blockSize = (codec !== 'none' && postscript.unsigned(POSTSCRIPT.blockSize)) || USUAL_BLOCK_SIZE;
  if (blockSize > LARGEST_BLOCK_SIZE) throw damaged('it names an impossible size for its chunks');
  return { codec, blockSize };
}

function stripesOf(footer: Message, metadata: Message, dataEnd: number): Stripe[] {
  const listed = footer.messages(FOOTER.stripes);
  const statistics = metadata.messages(METADATA.stripes);
  const stripes = listed.map((stripe, at): Stripe => {
    const number = (name: keyof typeof STRIPE): number => stripe.unsigned(STRIPE[name]) ?? 0;
    const footerStart = number('start') + number('indexLength') + number('dataLength');
    const end = footerStart + number('footerLength');
    if (end > dataEnd) throw damaged('its footer places a stripe outside the file');
    return {
      location: { start: number('start'), footerStart, end },
      rows: number('rows'),
      statistics:
        statistics.length === listed.length ? statistics[at].bytesList(STRIPE_STATISTICS.columns) : [],
    };
  });
  // A count takes the stripes' word for their rows.
  if (sum(stripes.map(({ rows }) => rows)) !== (footer.unsigned(FOOTER.rows) ?? 0))
    throw damaged('its footer and its stripes disagree about the number of rows');
  return stripes.filter(({ rows }) => rows > 0);
}
