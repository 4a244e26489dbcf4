// Searches in UTF-8 bytes. A valid text matches only at the start of a character, so bytes are enough.

export const NOT_FOUND = -1;

function occursAt(part: Uint8Array, data: Uint8Array, at: number): boolean {
  let i = 0;
  while (i < part.length && part[i] === data[at + i]) i++;
  return i === part.length;
}

/** Where the first occurrence that lies between `start` and `end` begins. */
export function findFirst(part: Uint8Array, data: Uint8Array, start: number, end: number): number {
  for (let at = start; at + part.length <= end; at++) if (occursAt(part, data, at)) return at;
  return NOT_FOUND;
}

/** Where the last occurrence that lies between `start` and `end` begins. */
export function findLast(part: Uint8Array, data: Uint8Array, start: number, end: number): number {
  for (let at = end - part.length; at >= start; at--) if (occursAt(part, data, at)) return at;
  return NOT_FOUND;
}
