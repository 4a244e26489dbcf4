import type { Operation } from '../../operation.js';
import { hashOf, scramble } from './hashing.js';

const RANK_BITS = 32;
const SECOND_SEED = 0x5bd1e995;
const ERROR_FACTOR = 1.054;
const LEAST_PRECISION = 4;

/** It takes 16 MiB of registers. */
export const LEAST_RELATIVE_SD = 0.0003;

/** The logarithm of the number of registers. */
export function precisionFor(relativeSD: number): number {
  return Math.max(LEAST_PRECISION, Math.ceil(2 * Math.log2(ERROR_FACTOR / relativeSD)));
}

/** The registers of a partition's sketch. Two hashes of each record keep billions of them apart. */
export const sketchRecords: Operation<number, unknown[], Uint8Array> = {
  name: 'keyed.sketch',
  async *run(precision, [input]) {
    const registers = new Uint8Array(2 ** precision);
    for await (const chunk of input) addAll(registers, precision, chunk);
    yield registers;
  },
};

function addAll(registers: Uint8Array, precision: number, records: readonly unknown[]): void {
  for (const record of records) {
    const first = scramble(hashOf(record));
    const register = first >>> (32 - precision);
    const rank = Math.clz32(scramble((hashOf(record, SECOND_SEED) + first) | 0)) + 1;
    if (rank > registers[register]) registers[register] = rank;
  }
}

export function mergeSketch(into: Uint8Array, other: Uint8Array): void {
  for (let register = 0; register < into.length; register++)
    into[register] = Math.max(into[register], other[register]);
}

/** Ertl's estimator, which needs no table of corrections for small counts. */
export function estimateDistinct(registers: Uint8Array): number {
  const { length } = registers;
  const histogram = new Array<number>(RANK_BITS + 2).fill(0);
  for (const rank of registers) histogram[rank]++;
  if (histogram[0] === length) return 0;
  let sum = 0;
  for (let rank = RANK_BITS + 1; rank > 0; rank--) sum = (sum + histogram[rank]) / 2;
  sum += length * weightOfEmpty(histogram[0] / length);
  return Math.round((length * length) / (2 * Math.LN2 * sum));
}

/** x + the sum of 2^(k-1) x^(2^k), for the share x of registers that are empty. */
function weightOfEmpty(share: number): number {
  let sum = share;
  for (let power = share * share, factor = 1; power > 0; power *= power, factor *= 2) sum += power * factor;
  return sum;
}
