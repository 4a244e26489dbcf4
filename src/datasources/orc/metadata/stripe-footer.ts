import { damaged } from '../../row-groups/damage.js';
import type { ByteRange, Input } from '../decode/input.js';
import type { StripeLocation } from './footer.js';
import { Message } from './message.js';

export const StreamKind = { PRESENT: 0, DATA: 1, LENGTH: 2, DICTIONARY_DATA: 3, SECONDARY: 5 } as const;

export interface ColumnEncoding {
  /** Whether its integers are in the second run-length encoding. */
  readonly isVersion2: boolean;
  /** Absent unless it has a dictionary. */
  readonly dictionarySize?: number;
}

const STRIPE_FOOTER = { streams: 1, encodings: 2, writerZone: 3 };
const STREAM = { kind: 1, column: 2, length: 3 };
const ENCODING = { kind: 1, dictionarySize: 2 };
const [DICTIONARY, DIRECT_V2, DICTIONARY_V2] = [1, 2, 3];

/** Where the streams of a stripe are, and how they are encoded. Columns go by the ids of their types. */
export class StripeFooter {
  readonly writerZone: string | undefined;
  private readonly streams = new Map<string, ByteRange>();
  private readonly encodings: readonly Uint8Array[];

  constructor(
    readonly descriptor: number,
    { start, footerStart, end }: StripeLocation,
    input: Input,
  ) {
    const footer = new Message(input.open(descriptor, { start: footerStart, end }).takeAll());
    let position = start;
    for (const stream of footer.messages(STRIPE_FOOTER.streams)) {
      const key = `${stream.unsigned(STREAM.column) ?? 0} ${stream.unsigned(STREAM.kind) ?? 0}`;
      this.streams.set(key, { start: position, end: (position += stream.unsigned(STREAM.length) ?? 0) });
    }
    if (position !== footerStart) throw damaged("a stripe's streams do not fill it");
    this.encodings = footer.bytesList(STRIPE_FOOTER.encodings);
    this.writerZone = footer.text(STRIPE_FOOTER.writerZone) || undefined;
  }

  /** A stream that the stripe lacks is empty. */
  rangeOf(column: number, kind: number): ByteRange {
    return this.streams.get(`${column} ${kind}`) ?? { start: 0, end: 0 };
  }

  encodingOf(column: number): ColumnEncoding {
    const encoding = this.encodings[column] && new Message(this.encodings[column]);
    const kind = encoding?.unsigned(ENCODING.kind) ?? 0;
    if (!encoding || kind > DICTIONARY_V2) throw damaged('a column has no known encoding');
    const hasDictionary = kind === DICTIONARY || kind === DICTIONARY_V2;
    return {
      isVersion2: kind >= DIRECT_V2,
      dictionarySize: hasDictionary ? (encoding.unsigned(ENCODING.dictionarySize) ?? 0) : undefined,
    };
  }
}
