/** Operations that keep a few records of a partition. */
import { badArgument } from '../../common/arguments.js';
import { receive, type Shipped } from '../closures/ship.js';
import { isThenable } from './awaitable.js';
import type { RecordOperation } from './chunks.js';
import { chunkStep } from './flow.js';
import { compareValues } from './keyed/ordering.js';
import { Random } from './random.js';

export const firstRecords: RecordOperation<number> = {
  name: 'records.take',
  async *run(count, [input]) {
    let left = count;
    for await (const chunk of input) {
      yield chunk.length > left ? chunk.slice(0, left) : chunk;
      left -= chunk.length;
      if (left <= 0) return;
    }
  },
};

/** One `true` for each chunk that has records. */
export const markRecords = chunkStep(
  'records.mark',
  () => (chunk: unknown[]) => (chunk.length > 0 ? [true] : []),
);

export type Ranked<T> = [key: unknown, record: T];
type Compare = (a: unknown, b: unknown) => number;

/** The `count` records with the least keys. Among equals, the earlier one wins. */
export class Least<T> {
  private readonly kept: Ranked<T>[] = [];
  /** The worst of `count` records seen so far, which any other has to beat. */
  private bar: Ranked<T> | undefined;

  constructor(
    private readonly count: number,
    private readonly compare: Compare,
  ) {}

  offer(key: unknown, record: T): void {
    if (this.bar && this.compare(key, this.bar[0]) >= 0) return;
    if (this.kept.push([key, record]) >= this.count * 2) this.sorted();
  }

  sorted(): Ranked<T>[] {
    const { kept, count, compare } = this;
    kept.sort((a, b) => compare(a[0], b[0]));
    kept.length = Math.min(kept.length, count);
    this.bar = kept[count - 1];
    return kept;
  }
}

/** A function that declares two parameters compares records, and any other gives a record's key. */
export type Order = (a: never, b: never) => unknown;

export interface Ranking {
  readonly count: number;
  readonly descending: boolean;
  readonly compares: boolean;
}

/** `a > b`, or a promise, would pass for a comparison and give the wrong records. */
function checked(order: Order): Compare {
  return (a, b) => {
    const result = order(a as never, b as never);
    if (typeof result === 'number' || typeof result === 'bigint') return Number(result);
    const what = 'What a function that compares two records returns';
    throw badArgument('NOT_NUMERIC', what, 'a number, such as a - b', result);
  };
}

export function leastBy<T>({ count, descending, compares }: Ranking, order: Order | undefined): Least<T> {
  const compare = compares ? checked(order!) : compareValues;
  return new Least(count, descending ? (a, b) => compare(b, a) : compare);
}

export const rankRecords: RecordOperation<
  Ranking & { readonly shipped?: Shipped<Order> },
  unknown,
  Ranked<unknown>
> = {
  name: 'records.rank',
  async *run(ranking, [input]) {
    const order = ranking.shipped && (await receive(ranking.shipped));
    const keyOf = ranking.compares ? undefined : (order as ((record: unknown) => unknown) | undefined);
    const least = leastBy(ranking, order);
    for await (const chunk of input) {
      for (const record of chunk) {
        const key = keyOf ? keyOf(record) : record;
        least.offer(keyOf && isThenable(key) ? await key : key, record);
      }
    }
    yield least.sorted();
  },
};

export interface Drawn<T> {
  readonly seen: number;
  readonly winners: Ranked<T>[];
}

export function lottery<T>(count: number): Least<T> {
  return new Least(count, (a, b) => (a as number) - (b as number));
}

/** Every record draws a ticket, and the lowest win: so the winners of all partitions hold a fair sample. */
export const drawRecords: RecordOperation<
  { readonly count: number; readonly seed: number },
  unknown,
  Drawn<unknown>
> = {
  name: 'records.draw',
  async *run({ count, seed }, [input], task) {
    const random = new Random(seed, task.partition);
    const least = lottery(count);
    let seen = 0;
    for await (const chunk of input) {
      seen += chunk.length;
      for (const record of chunk) least.offer(random.below(2 ** 53), record);
    }
    yield [{ seen, winners: least.sorted() }];
  },
};
