import { lastCharacter, skipCharacters } from './characters.js';

/** In a segment, stands for any one character. Every other element is a byte. */
export const ANY_CHARACTER = -1;

export type Segment = ArrayLike<number>;

export type BytesTest = (data: Uint8Array, start: number, end: number) => boolean;

const NO_MATCH = -1;
const MAX_SKIP = 255;

interface Search {
  readonly segment: Int16Array;
  /** By the byte under the segment's last one, how far the search may move; absent if it has a wildcard. */
  readonly skips: Uint8Array | undefined;
}

/**
 * Tests whether a text consists of these segments with anything between them. The earliest match of a segment
 * leaves the most room for the rest, so nothing is ever tried again.
 */
export function wildcardMatcher(segments: readonly Segment[]): BytesTest {
  const [first, ...middle] = segments.map((segment) => Int16Array.from(segment));
  const last = middle.pop();
  if (!last) return (data, start, end) => matchForward(first, data, start, end) === end;
  const searches = middle.filter((segment) => segment.length > 0).map(searchFor);
  return (data, start, end) => {
    let from = matchForward(first, data, start, end);
    if (from === NO_MATCH) return false;
    const to = matchBackward(last, data, from, end);
    if (to === NO_MATCH) return false;
    for (let i = 0; i < searches.length && from !== NO_MATCH; i++) {
      const { segment, skips } = searches[i];
      from = skips ? findBytes(segment, skips, data, from, to) : findAnywhere(segment, data, from, to);
    }
    return from !== NO_MATCH;
  };
}

/** The bytes that a match has to be searched for. There are none if a fixed start or end rules out most texts. */
export function soughtParts(segments: readonly Segment[]): Uint8Array[] {
  if (segments[0].length > 0 || segments[segments.length - 1].length > 0) return [];
  const plain = segments.filter((segment) => !Array.from(segment).includes(ANY_CHARACTER));
  return plain.map((segment) => Uint8Array.from(segment));
}

function searchFor(segment: Int16Array): Search {
  if (segment.includes(ANY_CHARACTER)) return { segment, skips: undefined };
  const skips = new Uint8Array(256).fill(Math.min(segment.length, MAX_SKIP));
  for (let i = 0; i < segment.length - 1; i++) skips[segment[i]] = Math.min(segment.length - 1 - i, MAX_SKIP);
  return { segment, skips };
}

/** Where a match that begins at `start` ends. */
function matchForward(segment: Int16Array, data: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let i = 0; i < segment.length; i++) {
    if (at >= end) return NO_MATCH;
    if (segment[i] === data[at]) at++;
    else if (segment[i] === ANY_CHARACTER) at = skipCharacters(data, at, end, 1);
    else return NO_MATCH;
  }
  return at;
}

/** Where a match that ends at `end` begins. */
function matchBackward(segment: Int16Array, data: Uint8Array, start: number, end: number): number {
  let at = end;
  for (let i = segment.length - 1; i >= 0; i--) {
    if (at <= start) return NO_MATCH;
    if (segment[i] === data[at - 1]) at--;
    else if (segment[i] === ANY_CHARACTER) at = lastCharacter(data, start, at);
    else return NO_MATCH;
  }
  return at;
}

/** Where the first match ends, by Horspool's search. */
function findBytes(
  segment: Int16Array,
  skips: Uint8Array,
  data: Uint8Array,
  start: number,
  end: number,
): number {
  const last = segment.length - 1;
  const lastByte = segment[last];
  for (let at = start + last; at < end;) {
    const byte = data[at];
    if (byte === lastByte) {
      let i = 0;
      while (i < last && segment[i] === data[at - last + i]) i++;
      if (i === last) return at + 1;
    }
    at += skips[byte];
  }
  return NO_MATCH;
}

/** Where the first match ends, trying each character in turn. */
function findAnywhere(segment: Int16Array, data: Uint8Array, start: number, end: number): number {
  for (let at = start; at + segment.length <= end; at = skipCharacters(data, at, end, 1)) {
    const matchEnd = matchForward(segment, data, at, end);
    if (matchEnd !== NO_MATCH) return matchEnd;
  }
  return NO_MATCH;
}
