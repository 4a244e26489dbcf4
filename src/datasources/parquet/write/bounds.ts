/** The least and greatest values of a column chunk, in the order that Parquet defines for each type. */
import { compareBytes } from '../../../columnar/bytes.js';
import { codesOf, entriesOf, type Column } from '../../../columnar/column.js';

/** Plainly encoded, and strings without their length. */
export interface Bounds {
  readonly min: Uint8Array;
  readonly max: Uint8Array;
}

export interface WordBounds {
  add(words: Int32Array): void;
  /** Little-endian. It starts again. */
  take(): Bounds | undefined;
}

function bytesOf({ buffer }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer);
}

/** For signed integers of `width` words. */
export class IntegerBounds implements WordBounds {
  private min: Int32Array | undefined;
  private max: Int32Array | undefined;

  constructor(private readonly width: number) {}

  add(words: Int32Array): void {
    const { width } = this;
    if (words.length === 0) return;
    let least = 0;
    let greatest = 0;
    for (let at = width; at < words.length; at += width) {
      if (isLess(words, at, words, least, width)) least = at;
      else if (isLess(words, greatest, words, at, width)) greatest = at;
    }
    if (!this.min || isLess(words, least, this.min, 0, width)) this.min = words.slice(least, least + width);
    if (!this.max || isLess(this.max, 0, words, greatest, width))
      this.max = words.slice(greatest, greatest + width);
  }

  take(): Bounds | undefined {
    const { min, max } = this;
    this.min = this.max = undefined;
    return min && max && { min: bytesOf(min), max: bytesOf(max) };
  }
}

function isLess(a: Int32Array, aAt: number, b: Int32Array, bAt: number, width: number): boolean {
  let word = width - 1;
  if (word === 0 || a[aAt + word] !== b[bAt + word]) return a[aAt + word] < b[bAt + word];
  do word--;
  while (word > 0 && a[aAt + word] === b[bAt + word]);
  return a[aAt + word] >>> 0 < b[bAt + word] >>> 0;
}

/**
 * A chunk that holds NaN has no bounds: SQL takes NaN for the greatest value, so a reader that trusted the
 * greatest of the others would lose it.
 */
export class FloatBounds implements WordBounds {
  private min = Infinity;
  private max = -Infinity;

  constructor(private readonly FloatArray: Float32ArrayConstructor | Float64ArrayConstructor) {}

  add({ buffer, byteOffset, byteLength }: Int32Array): void {
    const values = new this.FloatArray(
      buffer as ArrayBuffer,
      byteOffset,
      byteLength / this.FloatArray.BYTES_PER_ELEMENT,
    );
    let { min, max } = this;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value < min) min = value;
      if (value > max || value !== value) max = value;
    }
    this.min = min;
    this.max = max;
  }

  take(): Bounds | undefined {
    const { min, max, FloatArray } = this;
    [this.min, this.max] = [Infinity, -Infinity];
    // The format asks that a bound of zero cover both zeros.
    return min <= max
      ? { min: bytesOf(FloatArray.of(min || -0)), max: bytesOf(FloatArray.of(max || 0)) }
      : undefined;
  }
}

/** Longer bounds would swell the footer, which every reader parses whole. */
const LONGEST_BOUND = 64;

export class BytesBounds {
  private min: Uint8Array | undefined;
  private max: Uint8Array | undefined;

  constructor(private readonly isText: boolean) {}

  add(column: Column, rows: Int32Array): void {
    if (rows.length === 0) return;
    const { offsets, data } = entriesOf(column);
    const codes = codesOf(column);
    // One byte more than a bound holds tells whether it is cut, and whether inside a character.
    const startOf = (entry: number): Uint8Array =>
      new Uint8Array(
        data.subarray(offsets[entry], Math.min(offsets[entry + 1], offsets[entry] + LONGEST_BOUND + 1)),
      );
    let min = this.min ?? startOf(codes[rows[0]]);
    let max = this.max ?? min;
    for (let i = 0; i < rows.length; i++) {
      const entry = codes[rows[i]];
      const start = offsets[entry];
      const end = Math.min(offsets[entry + 1], start + LONGEST_BOUND + 1);
      if (compareBytes(data, start, end, min, 0, min.length) < 0) min = startOf(entry);
      else if (compareBytes(data, start, end, max, 0, max.length) > 0) max = startOf(entry);
    }
    this.min = min;
    this.max = max;
  }

  take(): Bounds | undefined {
    const [min, max] = [this.min && this.roundedDown(this.min), this.max && this.roundedUp(this.max)];
    this.min = this.max = undefined;
    return min && max && { min, max };
  }

  private roundedDown(value: Uint8Array): Uint8Array {
    if (value.length <= LONGEST_BOUND) return value;
    let end = LONGEST_BOUND;
    while (end > 0 && this.continuesCharacter(value[end])) end--;
    return value.subarray(0, end);
  }

  /** Raises the last byte that can be raised without making text invalid, and drops those after it. */
  private roundedUp(value: Uint8Array): Uint8Array | undefined {
    if (value.length <= LONGEST_BOUND) return value;
    for (let end = LONGEST_BOUND; end > 0; end--) {
      const last = value[end - 1];
      const highest = this.isText ? (last < 0x80 ? 0x7f : 0xbf) : 0xff;
      if (last < highest && !this.continuesCharacter(value[end]))
        return Uint8Array.of(...value.subarray(0, end - 1), last + 1);
    }
    return undefined;
  }

  private continuesCharacter(byte: number): boolean {
    return this.isText && (byte & 0xc0) === 0x80;
  }
}
