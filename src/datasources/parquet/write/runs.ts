/** Parquet's hybrid of repeated and bit-packed runs, which holds levels and dictionary codes. */
import { PageBuffer } from './buffer.js';

const GROUP = 8;
/** The most that a run takes besides its packed values. */
const RUN_OVERHEAD = 12;
/** A repeated run has to save its own header and that of the packed run which follows it. */
const LEAST_REPEATED_BITS = 48;

export function bitWidthOf(largest: number): number {
  return Math.max(1, 32 - Math.clz32(largest));
}

export function appendRuns(values: Int32Array, width: number, out: PageBuffer): void {
  const leastRepeats = Math.max(GROUP, Math.ceil(LEAST_REPEATED_BITS / width));
  let start = 0;
  // Packed runs are whole groups, so only a group's first value can start a repeated run.
  for (let at = 0; at + leastRepeats <= values.length;) {
    const value = values[at];
    let end = at + 1;
    if (values[at + leastRepeats - 1] === value) while (end < values.length && values[end] === value) end++;
    if (end - at < leastRepeats) {
      at += GROUP;
      continue;
    }
    appendPacked(values, start, at, width, out);
    appendRepeated(value, end - at, width, out);
    start = at = end;
  }
  appendPacked(values, start, values.length, width, out);
}

function appendHeader(header: number, out: PageBuffer): void {
  for (; header >= 0x80; header >>>= 7) out.bytes[out.length++] = header | 0x80;
  out.bytes[out.length++] = header;
}

function appendRepeated(value: number, count: number, width: number, out: PageBuffer): void {
  out.reserve(RUN_OVERHEAD);
  appendHeader(count * 2, out);
  out.view.setInt32(out.length, value, true);
  out.length += (width + 7) >> 3;
}

function appendPacked(values: Int32Array, start: number, end: number, width: number, out: PageBuffer): void {
  const groups = Math.ceil((end - start) / GROUP);
  if (groups === 0) return;
  out.reserve(groups * width + RUN_OVERHEAD);
  appendHeader(groups * 2 + 1, out);
  const { view } = out;
  let to = out.length;
  let word = 0;
  for (let at = start, used = 0; at < end; at++) {
    const value = values[at];
    word |= value << used;
    used += width;
    if (used < 32) continue;
    view.setInt32(to, word, true);
    to += 4;
    used -= 32;
    word = value >> (width - used);
  }
  view.setInt32(to, word, true);
  out.length += groups * width;
  out.bytes.fill(0, to + 4, out.length);
}

/** The repetition or definition levels of a page. Those of a column without nulls are only counted. */
export class Levels {
  private readonly spelledOut = new PageBuffer();
  /** How many entries of the highest level follow those that are spelled out. */
  private highest = 0;

  constructor(private readonly max: number) {}

  get bytes(): number {
    return this.spelledOut.length;
  }

  /** Without `levels`, all are the highest. */
  add(count: number, levels: Uint8Array | undefined): void {
    if (!levels || this.max === 0) {
      this.highest += count;
      return;
    }
    this.spellOut();
    this.spelledOut.appendWords(count).set(levels);
  }

  /** Behind their length in bytes, as a version 1 page has them. */
  moveTo(out: PageBuffer): void {
    if (this.max === 0) return;
    const start = out.length;
    out.reserve(4);
    out.length += 4;
    if (this.bytes === 0) appendRepeated(this.max, this.highest, bitWidthOf(this.max), out);
    else {
      this.spellOut();
      appendRuns(this.spelledOut.takeWords(), bitWidthOf(this.max), out);
    }
    this.highest = 0;
    out.view.setInt32(start, out.length - start - 4, true);
  }

  private spellOut(): void {
    this.spelledOut.appendWords(this.highest).fill(this.max);
    this.highest = 0;
  }
}
