/** Operations that sum up a partition in one record of plain data. */
import type { RecordOperation } from './chunks.js';
import { notNumber, StatCounter, type Moments } from './stat-counter.js';

export const countRecords: RecordOperation<undefined, unknown, number> = {
  name: 'records.count',
  async *run(_, [input]) {
    let count = 0;
    for await (const chunk of input) count += chunk.length;
    yield [count];
  },
};

function addUp(start: number, values: readonly unknown[]): number {
  let sum = start;
  for (const value of values) {
    if (typeof value !== 'number') throw notNumber(value);
    sum += value;
  }
  return sum;
}

export const sumNumbers: RecordOperation<undefined, unknown, number> = {
  name: 'records.sum',
  async *run(_, [input]) {
    let sum = 0;
    for await (const chunk of input) sum = addUp(sum, chunk);
    yield [sum];
  },
};

/** A histogram leaves NaN out, and so must the search for its range. */
export const measureNumbers: RecordOperation<{ readonly skipNaN: boolean }, number, Moments> = {
  name: 'records.stats',
  async *run({ skipNaN }, [input]) {
    const counter = new StatCounter();
    for await (const chunk of input) {
      for (const value of chunk) if (!skipNaN || !Number.isNaN(value)) counter.merge(value);
    }
    yield [counter.moments];
  },
};

/** The last bucket holds its upper edge as well. */
function bucketOf(value: number, edges: readonly number[]): number {
  let low = 0;
  for (let high = edges.length - 2; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (edges[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export const countBuckets: RecordOperation<readonly number[], unknown, number[]> = {
  name: 'records.histogram',
  async *run(edges, [input]) {
    const counts = new Array<number>(edges.length - 1).fill(0);
    for await (const chunk of input) {
      for (const value of chunk) {
        if (typeof value !== 'number') throw notNumber(value);
        if (value >= edges[0] && value <= edges[counts.length]) counts[bucketOf(value, edges)]++;
      }
    }
    yield [counts];
  },
};
