/** The writing side of a shuffle by key. */
import { badArgument } from '../../../common/arguments.js';
import { receive, type Shipped } from '../../closures/ship.js';
import type { Routed } from '../../lineage.js';
import type { Operation, Stream, TaskContext } from '../../operation.js';
import { isThenable } from '../awaitable.js';
import { CHUNK_RECORDS } from '../chunks.js';
import { decodeRecords, type EncodedRecords } from '../codec.js';
import { graceBytes } from './allowance.js';
import {
  blockOf,
  decodeBlock,
  encodeBlock,
  pairsOf,
  sizeOfBlock,
  type Block,
  type EncodedBlock,
  type Keying,
} from './blocks.js';
import { hashOf } from './hashing.js';
import { modulo, rangeOf, type Partitioner } from './partitioners.js';

/** A partitioner as plain data. */
export type Route = { readonly count: number } & (
  | { readonly kind: 'hash' }
  | { readonly kind: 'range'; readonly bounds: EncodedRecords; readonly ascending: boolean }
  | { readonly kind: 'custom'; readonly shipped: Shipped<{ readonly partitioner: Partitioner }> }
);

/** The few records that are left of a chunk may be substrings that keep all of its text alive. */
const MOST_HELD_BLOCKS = 64;
const LEAST_HELD_BYTES = 2 ** 16;

/** Gives the partition of each key. */
type Placer = (keys: readonly unknown[]) => number[] | Promise<number[]>;

async function placerOf(route: Route): Promise<Placer> {
  const { count } = route;
  if (route.kind === 'hash') return (keys) => keys.map((key) => modulo(hashOf(key), count));
  if (route.kind === 'range') {
    const bounds = decodeRecords(route.bounds);
    return (keys) => keys.map((key) => rangeOf(key, bounds, route.ascending));
  }
  const { partitioner } = await receive(route.shipped);
  return async (keys) => {
    const places = [];
    for (const key of keys) {
      const place = partitioner.getPartition(key);
      places.push(checkPlace(isThenable(place) ? await place : place, count));
    }
    return places;
  };
}

export function checkPlace(place: number, count: number): number {
  if (Number.isInteger(place) && place >= 0 && place < count) return place;
  const expected = `a whole number from 0 to ${count - 1}`;
  throw badArgument('INVALID_PARTITION', "What a partitioner's getPartition() returns", expected, place);
}

/** Rows that wait, by partition, until there are enough of them to be worth encoding. */
class Outbox {
  private readonly waiting: (Block | undefined)[];
  private rows = 0;
  private bytes = 0;
  private blocks = 0;

  constructor(
    count: number,
    private readonly mostBytes: number,
  ) {
    this.waiting = Array.from({ length: count }, () => undefined);
  }

  get isFull(): boolean {
    const { rows, bytes, blocks } = this;
    return (
      rows >= CHUNK_RECORDS * this.waiting.length || bytes >= this.mostBytes || blocks >= MOST_HELD_BLOCKS
    );
  }

  add(block: Block, places: readonly number[]): void {
    const { keys, values } = block;
    for (let row = 0; row < keys.length; row++) {
      const target = (this.waiting[places[row]] ??= { keys: [], values: [] });
      target.keys.push(keys[row]);
      target.values.push(values[row]);
    }
    this.rows += keys.length;
    this.bytes += sizeOfBlock(block);
    this.blocks++;
  }

  *drain(): Generator<Routed<EncodedBlock>> {
    for (const [partition, block] of this.waiting.entries())
      if (block) yield { partition, chunk: encodeBlock(block) };
    this.waiting.fill(undefined);
    this.rows = this.bytes = this.blocks = 0;
  }
}

export async function* routeBlocks(
  blocks: Stream<Block>,
  route: Route,
  task: TaskContext,
): AsyncGenerator<Routed<EncodedBlock>> {
  const place = await placerOf(route);
  const outbox = new Outbox(route.count, Math.max(LEAST_HELD_BYTES, graceBytes(task.memory)));
  for await (const block of blocks) {
    if (block.keys.length === 0) continue;
    outbox.add(block, await place(block.keys));
    if (outbox.isFull) yield* outbox.drain();
  }
  yield* outbox.drain();
}

async function* blocksOf(chunks: Stream<unknown[]>, keying: Keying): AsyncGenerator<Block> {
  for await (const chunk of chunks) yield blockOf(chunk, keying);
}

export const routePairs: Operation<Keying & { readonly route: Route }, unknown[], Routed<EncodedBlock>> = {
  name: 'keyed.route',
  run: (params, [input], task) => routeBlocks(blocksOf(input, params), params.route, task),
};

/** The reading side, for where nothing more is to be done. */
export const unpackPairs: Operation<undefined, EncodedBlock, unknown[]> = {
  name: 'keyed.unpack',
  async *run(_, [input]) {
    for await (const encoded of input) yield pairsOf(decodeBlock(encoded));
  },
};
