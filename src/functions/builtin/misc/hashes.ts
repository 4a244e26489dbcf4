import { createHash } from 'node:crypto';
import crc from 'crc-32';
import { toExact } from '../../../types/exact.js';
import { holdsKind } from '../../../types/parts.js';
import { scalar, type Coercion } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { any, bigint, binary, int, nullable, string, variadic } from '../../parameters.js';
import { hashInput } from './hash-input.js';
import { Murmur } from './murmur.js';
import { toBigint, XxHash } from './xxhash.js';

const SEED = 42;

const values = [nullable(any), variadic(nullable(any))] as const;

const refuseMaps: Coercion = (args, site, name) => {
  if (!args.some(({ dataType }) => holdsKind(dataType, 'map'))) return args;
  const reason = `\`${name}\` takes no maps, since equal maps can differ in order. Pass array_sort(map_entries(...)).`;
  throw mismatch('HASH_MAP_TYPE', reason, site);
};

export const hash = scalar({
  name: 'hash',
  args: values,
  returns: int,
  summary: 'The 32-bit MurmurHash3 of the arguments, as Spark computes it.',
  examples: { 'hash(1)': '-559580957' },
  coerce: refuseMaps,
  prepare({ argTypes }) {
    const hasher = new Murmur();
    const inputs = argTypes.map((type) => hashInput(type, hasher));
    return {
      apply(...args) {
        hasher.hash = SEED;
        for (let at = 0; at < args.length; at++) inputs[at](args[at]);
        return hasher.hash;
      },
    };
  },
});

export const xxhash64 = scalar({
  name: 'xxhash64',
  args: values,
  returns: bigint,
  summary: 'The 64-bit xxHash of the arguments, as Spark computes it.',
  examples: { 'xxhash64(1)': '-6698625589789238999' },
  coerce: refuseMaps,
  prepare({ argTypes }) {
    const hasher = new XxHash();
    const inputs = argTypes.map((type) => hashInput(type, hasher));
    return {
      apply(...args) {
        hasher.hash.set(SEED, 0);
        for (let at = 0; at < args.length; at++) inputs[at](args[at]);
        return toExact(toBigint(hasher.hash));
      },
    };
  },
});

function digest(algorithm: string, data: Uint8Array): string {
  return createHash(algorithm).update(data).digest('hex');
}

export const md5 = scalar({
  name: 'md5',
  args: [binary],
  returns: string,
  summary: 'The MD5 digest, in hexadecimal.',
  examples: { "md5('abc')": '900150983cd24fb0d6963f7d28e17f72' },
  apply: (data) => digest('md5', data),
});

export const sha1 = scalar({
  name: 'sha1',
  aliases: ['sha'],
  args: [binary],
  returns: string,
  summary: 'The SHA-1 digest, in hexadecimal.',
  examples: { "sha1('abc')": 'a9993e364706816aba3e25717850c26c9cd0d89d' },
  apply: (data) => digest('sha1', data),
});

const SHA2_BITS = [0, 224, 256, 384, 512];

export const sha2 = scalar({
  name: 'sha2',
  args: [binary, int],
  returns: string,
  addsNulls: true,
  summary: 'The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; NULL for any other length.',
  examples: { "sha2('abc', 224)": '23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7' },
  apply: (data, bits) => (SHA2_BITS.includes(bits) ? digest(`sha${bits || 256}`, data) : null),
});

export const crc32 = scalar({
  name: 'crc32',
  args: [binary],
  returns: bigint,
  summary: 'The CRC-32 checksum.',
  examples: { "crc32('abc')": '891568578' },
  apply: (data) => crc.buf(data) >>> 0,
});
