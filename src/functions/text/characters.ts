// Characters (code points) in UTF-8 bytes.

function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function countCharacters(data: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) count += continuesCharacter(data[i]) ? 0 : 1;
  return count;
}

/** Where the text goes on after `count` characters, or `end` if it has fewer. */
export function skipCharacters(data: Uint8Array, start: number, end: number, count: number): number {
  // No character is shorter than a byte.
  if (count >= end - start) return end;
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    do at++;
    while (at < end && continuesCharacter(data[at]));
  }
  return at;
}

/** Where the last character starts. The text is not empty. */
export function lastCharacter(data: Uint8Array, start: number, end: number): number {
  let at = end - 1;
  while (at > start && continuesCharacter(data[at])) at--;
  return at;
}
