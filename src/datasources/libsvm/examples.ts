/** Parses lines such as `1 3:0.5 7:2 # remark`. */
import type { FilePiece } from '../../common/text-files.js';
import { lineFailure, readLines } from '../text/lines.js';
import { MOST_FEATURES } from './schema.js';

/** Example `i` has the entries from `offsets[i]` up to `offsets[i + 1]`. Indices count from zero. */
export class Examples {
  readonly labels: number[] = [];
  readonly offsets = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];
}

/** Its message follows "Line 12". */
class LineFault extends Error {}

const [SPACE, HASH, COLON, ZERO] = [...' #:0'].map((character) => character.charCodeAt(0));
const NUMBER = /^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity|NaN)$/;
const EXACT_DIGITS = 15;
const LONGEST_QUOTE = 40;

export async function* readExamples(
  piece: FilePiece,
  encoding: string | undefined,
  numFeatures = MOST_FEATURES,
): AsyncGenerator<Examples> {
  for await (const { bytes, offset, bounds } of readLines(piece, { encoding })) {
    const examples = new Examples();
    for (let at = 0; at < bounds.length; at += 2) {
      try {
        parseLine(bytes, bounds[at], bounds[at + 1], numFeatures, examples);
      } catch (error) {
        throw error instanceof LineFault
          ? await lineFailure(piece, encoding, offset + bounds[at], error.message)
          : error;
      }
    }
    yield examples;
  }
}

function parseLine(
  bytes: Buffer,
  at: number,
  lineEnd: number,
  numFeatures: number,
  examples: Examples,
): void {
  /** The last index, counted from one, once the label has been read. */
  let previous = -1;
  for (;;) {
    while (at < lineEnd && bytes[at] <= SPACE) at++;
    if (at === lineEnd || bytes[at] === HASH) break;
    const start = at;
    let colon = -1;
    for (; at < lineEnd && bytes[at] > SPACE && bytes[at] !== HASH; at++) if (bytes[at] === COLON) colon = at;
    const value = numberAt(bytes, previous < 0 ? start : Math.max(start, colon + 1), at);
    if (previous < 0) {
      if (value === undefined)
        throw fault(bytes, start, at, 'where its label should be. A label is a number such as 1 or -0.5.');
      examples.labels.push(value);
      previous = 0;
      continue;
    }
    const index = digitsAt(bytes, start, colon);
    if (index < 0 || value === undefined)
      throw fault(bytes, start, at, 'where a feature such as 3:0.5 should be.');
    if (index <= previous) throw fault(bytes, start, at, 'out of order. Indices start at 1 and ascend.');
    if (index > numFeatures) {
      const advice = index > MOST_FEATURES ? '' : ' Raise the option `numFeatures`, or remove it.';
      throw fault(bytes, start, at, `beyond the last feature, which is ${numFeatures}.${advice}`);
    }
    examples.indices.push(index - 1);
    examples.values.push(value);
    previous = index;
  }
  if (previous >= 0) examples.offsets.push(examples.indices.length);
}

function fault(bytes: Buffer, start: number, end: number, rest: string): LineFault {
  return new LineFault(
    `has "${bytes.toString('utf8', start, Math.min(end, start + LONGEST_QUOTE))}" ${rest}`,
  );
}

/** The whole number that the bytes spell, or -1. */
function digitsAt(bytes: Buffer, start: number, end: number): number {
  if (end <= start || end - start > EXACT_DIGITS) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function numberAt(bytes: Buffer, start: number, end: number): number | undefined {
  const whole = digitsAt(bytes, start, end);
  if (whole >= 0) return whole;
  const text = bytes.toString('latin1', start, end);
  return NUMBER.test(text) ? Number(text) : undefined;
}
