import type { Batch } from '../../../columnar/column.js';
import type { TimeFormats } from '../../../functions/time-formats.js';
import type { Attribute } from '../../../plan/expression.js';

/** A format that can be written a batch at a time. */
export interface Encoder {
  readonly heading: string;
  /** Bytes are lent until the next call. */
  encode(batch: Batch): string | Uint8Array;
}

export type EncoderFactory = (fields: readonly Attribute[], timeZone: string) => Encoder;

/** The writers of files stop at milliseconds by default. */
const CLOCK = "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";

export function exactTimes(timeZone: string): TimeFormats {
  return { timeZone, timestampFormat: `${CLOCK}XXXXX`, timestampNTZFormat: CLOCK };
}
