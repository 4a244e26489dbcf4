import { rotateLeft, wordAt, type Hasher } from './hash-input.js';

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  let bits = hash ^ length;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** The 32-bit MurmurHash3. Spark's differs from every library's: it mixes in each trailing byte as a signed word. */
export class Murmur implements Hasher {
  hash = 0;

  addInt(value: number): void {
    this.hash = finish(mix(this.hash, value), 4);
  }

  addLong(low: number, high: number): void {
    this.hash = finish(mix(mix(this.hash, low), high), 8);
  }

  addBytes(data: Uint8Array, length: number): void {
    let { hash } = this;
    let at = 0;
    for (; at + 4 <= length; at += 4) hash = mix(hash, wordAt(data, at));
    for (; at < length; at++) hash = mix(hash, (data[at] << 24) >> 24);
    this.hash = finish(hash, length);
  }
}
