/** reduceByKey and its kin: combining before a shuffle, and after it. */
import { receive, type Shipped } from '../../closures/ship.js';
import type { Routed } from '../../lineage.js';
import type { Operation, Stream, TaskContext } from '../../operation.js';
import type { RecordOperation } from '../chunks.js';
import { decodeRecords, type EncodedRecords } from '../codec.js';
import { Allowance } from './allowance.js';
import {
  blockOf,
  pairsOf,
  rowsPerChunk,
  type Block,
  type EncodedBlock,
  type KeyedChunk,
  type Keying,
} from './blocks.js';
import { Combiner, type Fold } from './combiner.js';
import { withBreaks } from './merging.js';
import { routeBlocks, type Route } from './routing.js';
import { SpilledRuns } from './spilled-runs.js';

/** The user's functions. */
export interface Combiners {
  readonly createCombiner?: (value: never) => unknown;
  readonly mergeValue: (combined: never, value: never) => unknown;
  readonly mergeCombiners: (a: never, b: never) => unknown;
}

export type BuiltInAggregator = 'count' | 'first' | 'last';

export interface Aggregation extends Keying {
  readonly aggregator: BuiltInAggregator | Shipped<Combiners>;
  /** One record, of which each key starts with a copy. */
  readonly zero?: EncodedRecords;
}

interface Folds {
  readonly ofValues: Fold;
  readonly ofCombined: Fold;
}

export const builtInAggregators: Readonly<Record<BuiltInAggregator, Combiners>> = {
  count: {
    createCombiner: () => 1,
    mergeValue: (count: number) => count + 1,
    mergeCombiners: (a: number, b: number) => a + b,
  },
  first: { mergeValue: (a) => a, mergeCombiners: (a) => a },
  last: { mergeValue: (_, b) => b, mergeCombiners: (_, b) => b },
};

async function foldsOf({ aggregator, zero }: Aggregation): Promise<Folds> {
  const combiners =
    typeof aggregator === 'string' ? builtInAggregators[aggregator] : await receive(aggregator);
  const add = combiners.mergeValue as Fold['add'];
  const newZero = zero && copierOf(zero);
  const start = newZero
    ? (value: unknown) => add(newZero(), value)
    : (combiners.createCombiner as Fold['start']);
  return {
    ofValues: { start, add },
    ofCombined: { start: undefined, add: combiners.mergeCombiners as Fold['add'] },
  };
}

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** Decoding for each key is slow, and the usual zeros are flat. */
function copierOf(encoded: EncodedRecords): () => unknown {
  const [zero] = decodeRecords(encoded);
  if (isPrimitive(zero)) return () => zero;
  const prototype: unknown = Object.getPrototypeOf(zero);
  const fields = Object.values(zero as object);
  if (fields.every(isPrimitive)) {
    if (prototype === Object.prototype) return () => ({ ...(zero as object) });
    if (prototype === Array.prototype && fields.length === (zero as unknown[]).length)
      return () => fields.slice();
  }
  if (prototype === Set.prototype && (zero as Set<unknown>).size === 0) return () => new Set();
  if (prototype === Map.prototype && (zero as Map<unknown, unknown>).size === 0) return () => new Map();
  return () => decodeRecords(encoded)[0];
}

const rowBytesOf = (combiner: Combiner): number => combiner.bytes / (combiner.size || 1);

/** Whoever reads this combines again, so a full table is passed on rather than spilled, and a key may recur. */
async function* combinedPartly(
  aggregation: Aggregation,
  input: Stream<unknown[]>,
  task: TaskContext,
): AsyncGenerator<Block> {
  const { ofValues } = await foldsOf(aggregation);
  const allowance = new Allowance(task.memory);
  const combiner = new Combiner();
  const drain = (): Iterable<Block> => combiner.drain('arrival', rowsPerChunk(rowBytesOf(combiner)));
  try {
    for await (const chunk of input) {
      const waiting = combiner.add(blockOf(chunk, aggregation), ofValues);
      if (waiting) await waiting;
      if (allowance.stillCovers(combiner)) continue;
      yield* drain();
      allowance.release();
    }
    yield* drain();
  } finally {
    allowance.release();
  }
}

export const combineAndRoute: Operation<
  Aggregation & { readonly route: Route },
  unknown[],
  Routed<EncodedBlock>
> = {
  name: 'keyed.combineAndRoute',
  run: (params, [input], task) => routeBlocks(combinedPartly(params, input, task), params.route, task),
};

export const combineForDriver: RecordOperation<Aggregation> = {
  name: 'keyed.combineForDriver',
  async *run(aggregation, [input], task) {
    for await (const block of combinedPartly(aggregation, input, task)) yield pairsOf(block);
  },
};

/** One record for each key, by hash. What comes from a shuffle has been combined once already. */
export const combinePairs: Operation<Aggregation, KeyedChunk, unknown[]> = {
  name: 'keyed.combine',
  async *run(aggregation, [input], task) {
    const { ofValues, ofCombined } = await foldsOf(aggregation);
    const allowance = new Allowance(task.memory);
    const runs = new SpilledRuns(task, 'hash');
    const combiner = new Combiner();
    function spill(): void {
      runs.add(rowBytesOf(combiner), (rows) => combiner.drain('hash', rows));
      allowance.release();
      runs.compact();
    }
    function* results(): Generator<unknown[]> {
      for (const block of combiner.drain('hash', rowsPerChunk(rowBytesOf(combiner)))) {
        yield aggregation.wholeRecords ? block.keys : pairsOf(block);
      }
    }
    try {
      for await (const chunk of input) {
        await combiner.add(blockOf(chunk, aggregation), Array.isArray(chunk) ? ofValues : ofCombined);
        if (!allowance.stillCovers(combiner)) spill();
      }
      if (runs.isEmpty) return yield* results();
      spill();
      for (const block of withBreaks(runs.merged())) {
        if (block) await combiner.add(block, ofCombined);
        else yield* results();
      }
    } finally {
      allowance.release();
    }
  },
};
