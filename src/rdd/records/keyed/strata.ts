/** Sampling with a fraction for each key. The records of one key are a stratum. */
import { describeValue } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import type { Operation } from '../../operation.js';
import { decodeRecords, type EncodedRecords } from '../codec.js';
import { Emitter } from '../emitter.js';
import { step, type Flow, type StepContext } from '../flow.js';
import { Random } from '../random.js';
import { asPair } from './blocks.js';
import { drawsAmong } from './draws.js';
import { KeyTable } from './key-table.js';

export interface Strata {
  readonly method: string;
  /** Distinct keys. */
  readonly keys: EncodedRecords;
  readonly fractions: readonly number[];
  /** The keys were an object's property names, which stand for numbers, bigints and booleans too. */
  readonly named: boolean;
}

/** For each stratum, how many records a partition has and how many it is to give. */
export interface Quota {
  readonly counts: readonly number[];
  readonly draws: readonly number[];
}

export interface Stratified {
  readonly strata: Strata;
  readonly withReplacement: boolean;
  readonly seed: number;
  /** By partition, for an exact sample. */
  readonly quotas?: readonly Quota[];
}

function stratumFinder({ method, keys, named }: Strata): (record: unknown) => number {
  const table = new KeyTable();
  for (const key of decodeRecords(keys)) table.add(key);
  return (record) => {
    const key = asPair(record, method)[0];
    const stratum = table.find(named && typeof key !== 'object' ? String(key) : key);
    if (stratum >= 0) return stratum;
    throw new SparkError(
      'INVALID_PARAMETER_VALUE',
      `${method}() has no fraction for the key ${describeValue(key)}. Give every key one; 0 leaves it out.`,
    );
  };
}

export const countStrata: Operation<Strata, unknown[], number[]> = {
  name: 'keyed.countStrata',
  async *run(strata, [input]) {
    const stratumOf = stratumFinder(strata);
    const counts = strata.fractions.map(() => 0);
    for await (const chunk of input) for (const record of chunk) counts[stratumOf(record)]++;
    yield counts;
  },
};

/** Shares out each stratum's draws among the partitions, as drawing from all its records at once would. */
export function quotasOf(
  { strata, withReplacement, seed }: Stratified,
  partitions: readonly number[][],
): Quota[] {
  const random = new Random(seed, -1);
  const totals = strata.fractions.map((_, stratum) =>
    partitions.reduce((sum, counts) => sum + counts[stratum], 0),
  );
  const draws = totals.map((total, stratum) => Math.ceil(total * strata.fractions[stratum]));
  const take = dealer({ counts: totals, draws }, random, withReplacement);
  return partitions.map((counts) => ({
    counts,
    draws: counts.map((count, stratum) => take(stratum, count)),
  }));
}

/** Says how many of the quota's draws fall on the next `records` of a stratum. */
function dealer(
  quota: Quota,
  random: Random,
  withReplacement: boolean,
): (stratum: number, records: number) => number {
  const counts = [...quota.counts];
  const draws = [...quota.draws];
  return (stratum, records) => {
    const drawn = drawsAmong(random, draws[stratum], records, counts[stratum], withReplacement);
    counts[stratum] -= records;
    draws[stratum] -= drawn;
    return drawn;
  };
}

/** Says how often the next record of a stratum is drawn. */
function drawer(
  { strata, withReplacement, seed, quotas }: Stratified,
  partition: number,
): (stratum: number) => number {
  const random = new Random(seed, partition);
  if (quotas) {
    const take = dealer(quotas[partition], random, withReplacement);
    return (stratum) => take(stratum, 1);
  }
  const { fractions } = strata;
  if (withReplacement) return (stratum) => random.poisson(fractions[stratum]);
  return (stratum) => (random.next() < fractions[stratum] ? 1 : 0);
}

export const sampleStrata = step(
  'keyed.sampleStrata',
  function* (stratified: Stratified, { inputs, reading, task }: StepContext<unknown>): Flow<unknown> {
    const stratumOf = stratumFinder(stratified.strata);
    const timesOf = drawer(stratified, task.partition);
    const emitter = new Emitter(stratified.strata.method, reading);
    function* drawn(chunk: readonly unknown[]): Generator<unknown> {
      for (const record of chunk)
        for (let times = timesOf(stratumOf(record)); times > 0; times--) yield record;
    }
    for (const item of reading.flowOf(inputs[0])) {
      if (Array.isArray(item)) yield* emitter.add(drawn(item));
      yield Array.isArray(item) ? emitter.flush() : item;
    }
  },
);
