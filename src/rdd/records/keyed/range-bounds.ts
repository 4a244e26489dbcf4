import type { RecordOperation } from '../chunks.js';
import { Random } from '../random.js';
import { asPair } from './blocks.js';
import { sortedOrder } from './key-sort.js';
import { detached } from './detached.js';
import { compareValues } from './ordering.js';

const KEYS_PER_RANGE = 100;
const FEWEST_KEYS = 1000;
const MOST_KEYS = 1e6;
/** Partitions that are larger than the average need more than an even share of the sample. */
const OVERSAMPLING = 3;

export interface KeySample {
  readonly seen: number;
  readonly keys: unknown[];
}

/** How many keys to draw from each of `sources` partitions. */
export function sampleSize(ranges: number, sources: number): number {
  const total = Math.min(MOST_KEYS, Math.max(FEWEST_KEYS, ranges * KEYS_PER_RANGE));
  return Math.ceil((total * OVERSAMPLING) / Math.max(1, sources));
}

/** A reservoir sample. Its seed is fixed, so the same data always gets the same ranges. */
export const sampleKeys: RecordOperation<
  { readonly method: string; readonly size: number },
  unknown,
  KeySample
> = {
  name: 'keyed.sampleKeys',
  async *run({ method, size }, [input], task) {
    const random = new Random(0, task.partition);
    const keys: unknown[] = [];
    let seen = 0;
    // Li's algorithm L: it draws how many records to pass over, and not a number for each.
    let wanted = 0;
    let chance = 1;
    for await (const chunk of input) {
      for (; wanted < seen + chunk.length; wanted++) {
        const key = detached(asPair(chunk[wanted - seen], method)[0]);
        keys[keys.length < size ? keys.length : random.below(size)] = key;
        if (keys.length < size) continue;
        chance *= (1 - random.next()) ** (1 / size);
        wanted += Math.floor(Math.log(1 - random.next()) / Math.log1p(-chance));
      }
      seen += chunk.length;
    }
    yield [{ seen, keys }];
  },
};

/** Distinct keys that cut the sampled records into at most `ranges` parts of about one size. */
export function boundsOf(samples: readonly KeySample[], ranges: number, ascending: boolean): unknown[] {
  const keys = samples.flatMap((sample) => sample.keys);
  const weights = samples.flatMap((sample) => sample.keys.map(() => sample.seen / sample.keys.length));
  const total = samples.reduce((sum, { seen }) => sum + seen, 0);
  const bounds: unknown[] = [];
  let passed = 0;
  for (const index of sortedOrder(keys, ascending)) {
    if (bounds.length === ranges - 1) break;
    passed += weights[index];
    if (passed < (total * (bounds.length + 1)) / ranges) continue;
    if (bounds.length === 0 || compareValues(bounds.at(-1), keys[index]) !== 0) bounds.push(keys[index]);
  }
  return bounds;
}
