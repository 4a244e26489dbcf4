/** The writing sides of shuffles that go by position and not by key. */
import type { Routed } from '../lineage.js';
import type { Operation } from '../operation.js';
import { CHUNK_RECORDS } from './chunks.js';
import { encodeRecords, estimateSize, type EncodedRecords } from './codec.js';

const MOST_HELD_BYTES = 4 * 2 ** 20;

export interface Spread {
  readonly sources: number;
  readonly targets: number;
}

type Router = Operation<Spread, unknown[], Routed<[EncodedRecords]>>;

/** Sources are laid evenly over the targets, in order. */
const firstTarget = ({ sources, targets }: Spread, source: number): number =>
  Math.floor((source * targets) / sources);

/** Deals the records out like cards. Nothing is random, so a retried task deals as the first attempt did. */
export const dealRecords: Router = {
  name: 'records.deal',
  async *run(spread, [input], task) {
    const { targets } = spread;
    const hands = Array.from({ length: targets }, (): unknown[] => []);
    function* handOver(): Generator<Routed<[EncodedRecords]>> {
      for (const [partition, hand] of hands.entries()) {
        if (hand.length > 0) yield { partition, chunk: [encodeRecords(hand)] };
        hands[partition] = [];
      }
    }
    let next = firstTarget(spread, task.partition);
    let bytes = 0;
    for await (const chunk of input) {
      for (const record of chunk) {
        hands[next].push(record);
        if (++next === targets) next = 0;
      }
      bytes += estimateSize(chunk);
      if (bytes < MOST_HELD_BYTES && hands[next].length < CHUNK_RECORDS) continue;
      yield* handOver();
      bytes = 0;
    }
    yield* handOver();
  },
};

/** Sends neighbouring partitions, whole, to one target. */
export const mergeNeighbours: Router = {
  name: 'records.mergeNeighbours',
  async *run(spread, [input], task) {
    const partition = firstTarget(spread, task.partition);
    for await (const chunk of input) if (chunk.length > 0) yield { partition, chunk: [encodeRecords(chunk)] };
  },
};
