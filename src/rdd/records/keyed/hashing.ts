import { Kind, kindOf, type Fields } from './kinds.js';

const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

const double = new DataView(new ArrayBuffer(8));

/**
 * 32 signed bits that depend only on the key's value, so they are the same in every thread and process. A 32-bit
 * integer is its own hash, as in Spark: use `scramble` where the bits must look random.
 */
export function hashOf(key: unknown, seed = 0): number {
  if (typeof key === 'string') return hashText(key, seed);
  if (typeof key === 'number') return (key | 0) === key ? key ^ seed : hashDouble(key, seed);
  return hashOther(key, seed);
}

/** MurmurHash3's finalizer: each bit of the result depends on every bit of `hash`. */
export function scramble(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function hashText(text: string, seed: number): number {
  let hash = FNV_BASIS ^ seed;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), FNV_PRIME);
  return hash ^ (hash >>> 15);
}

function hashDouble(value: number, seed: number): number {
  // NaN has many bit patterns.
  if (value !== value) return ~seed;
  double.setFloat64(0, value);
  return append(append(seed, double.getInt32(0)), double.getInt32(4));
}

function append(hash: number, next: number): number {
  return scramble((Math.imul(hash, FNV_PRIME) + next + FNV_BASIS) | 0);
}

function hashOther(key: unknown, seed: number): number {
  const kind = kindOf(key);
  let hash = kind ^ seed;
  switch (kind) {
    case Kind.undefined:
    case Kind.null:
      return hash;
    case Kind.boolean:
      return append(hash, Number(key));
    case Kind.numeric: {
      const rounded = Number(key);
      return Number.isSafeInteger(rounded)
        ? hashOf(rounded, seed)
        : hashText((key as bigint).toString(16), seed);
    }
    case Kind.string:
    case Kind.textual:
      return hashText(String(key), seed);
    case Kind.date:
      return append(hash, hashOf((key as Date).getTime(), seed));
    case Kind.array:
    case Kind.typedArray: {
      const elements = key as ArrayLike<unknown>;
      for (let index = 0; index < elements.length; index++)
        hash = append(hash, hashOf(elements[index], seed));
      return hash;
    }
    // The rest are sums, so that the order of fields or members has no say.
    case Kind.object:
      for (const name of Object.keys(key as Fields)) {
        hash = (hash + append(hashText(name, seed), hashOf((key as Fields)[name], seed))) | 0;
      }
      return hash;
    case Kind.set:
    case Kind.map:
      for (const member of key as Iterable<unknown>) hash = (hash + append(kind, hashOf(member, seed))) | 0;
      return hash;
  }
}
