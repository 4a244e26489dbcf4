const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Below this many bytes a loop beats the fixed cost of a native call. */
const SHORT_COPY = 48;
const SHORT_TEXT = 12;

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes `text` at `data[at]`, which needs room for three bytes a character, and returns where it ends. */
export function writeUtf8(text: string, data: Uint8Array, at: number): number {
  if (text.length <= SHORT_COPY) {
    let i = 0;
    for (let code; i < text.length && (code = text.charCodeAt(i)) < 0x80; i++) data[at + i] = code;
    if (i === text.length) return at + i;
  }
  return at + encoder.encodeInto(text, data.subarray(at)).written;
}

export function decodeUtf8(data: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT) {
    let text = '';
    let i = start;
    for (; i < end && data[i] < 0x80; i++) text += String.fromCharCode(data[i]);
    if (i === end) return text;
  }
  return decoder.decode(data.subarray(start, end));
}

export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): void {
  if (end - start > SHORT_COPY) to.set(from.subarray(start, end), at);
  else for (let i = start; i < end; i++) to[at++] = from[i];
}

export function bytesEqual(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): boolean {
  if (aEnd - aStart !== bEnd - bStart) return false;
  while (aStart < aEnd) if (a[aStart++] !== b[bStart++]) return false;
  return true;
}

export function viewOf(data: Uint8Array): DataView {
  return new DataView(data.buffer, data.byteOffset, data.length);
}

/** Like `bytesEqual`, four bytes at a time. */
export function viewsEqual(
  a: DataView,
  aStart: number,
  aEnd: number,
  b: DataView,
  bStart: number,
  bEnd: number,
): boolean {
  const count = aEnd - aStart;
  if (count !== bEnd - bStart) return false;
  if (count < 4) {
    for (let i = 0; i < count; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
    return true;
  }
  // The last word overlaps the one before it, and goes first because keys often share their start.
  const last = count - 4;
  if (a.getInt32(aStart + last, true) !== b.getInt32(bStart + last, true)) return false;
  for (let i = 0; i < last; i += 4)
    if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  return true;
}

/** Negative, zero or positive, by unsigned bytes: Spark's order for both strings and binaries. */
export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  for (; aStart < aEnd && bStart < bEnd; aStart++, bStart++) {
    if (a[aStart] !== b[bStart]) return a[aStart] - b[bStart];
  }
  return aEnd - aStart - (bEnd - bStart);
}
