/** The transformations that bring equal keys together. Each shuffles only the inputs that are not in place. */
import { pipe, shuffle, union, type RddNode } from '../../lineage.js';
import type { EncodedRecords } from '../../records/codec.js';
import {
  combineAndRoute,
  combinePairs,
  type BuiltInAggregator,
  type Combiners,
} from '../../records/keyed/aggregating.js';
import type { EncodedBlock, KeyedChunk, Keying } from '../../records/keyed/blocks.js';
import { groupPairs, type Grouping } from '../../records/keyed/grouping.js';
import { samePartitioner, type Partitioner } from '../../records/keyed/partitioners.js';
import { routePairs, unpackPairs, type Route } from '../../records/keyed/routing.js';
import { sortPairs, type Sorting } from '../../records/keyed/sorting.js';
import type { Shipped } from '../../closures/ship.js';
import { definitionOf, type RddBase } from '../base.js';
import type { RecordNode } from '../definition.js';
import type { RDD } from '../rdd.js';
import { closureFor, routeOf } from './placement.js';

interface Exchange extends Keying {
  readonly partitioner: Partitioner;
  /** The results are not pairs with the keys that they were placed by. */
  readonly dropsKeys?: boolean;
  /** The user's functions. */
  readonly closure?: object;
  /** Writes a shuffle, for where the records are not sent as they are. */
  send?(node: RecordNode<unknown>, route: Route, shipped: Shipped<never>): RddNode<EncodedBlock>;
  finish(
    inputs: RddNode<KeyedChunk>[],
    shipped: Shipped<never>,
    parents: readonly RecordNode<unknown>[],
  ): RddNode<unknown[]>;
}

function exchange<Out>(rdds: readonly RddBase<unknown>[], plan: Exchange): RDD<Out> {
  const { method, wholeRecords, partitioner } = plan;
  const placements = rdds.map((rdd) => definitionOf(rdd, rdds[0].sparkContext, method).partitioner);
  const custom = closureFor(partitioner);
  const send =
    plan.send ??
    ((node, route) => shuffle(pipe(routePairs, { method, wholeRecords, route }, [node]), route.count));
  return rdds[0].derive<Out, object | undefined>(
    {
      method,
      partitioner: plan.dropsKeys ? undefined : partitioner,
      closure: custom ? { ...plan.closure, ...custom } : plan.closure,
      async build({ parents, shipped, job }) {
        const route = await routeOf(partitioner, method, job, shipped);
        // Equal records have equal keys, so they are together; but not where those of another RDD would be sent.
        const comparable = !wholeRecords || parents.length === 1;
        const inputs = parents.map((node, side): RddNode<KeyedChunk> => {
          const inPlace =
            comparable &&
            samePartitioner(placements[side], partitioner) &&
            node.partitionCount === route.count;
          return inPlace ? node : send(node, route, shipped as Shipped<never>);
        });
        return plan.finish(inputs, shipped as Shipped<never>, parents) as RecordNode<Out>;
      },
    },
    rdds.slice(1),
  );
}

/** @internal */
export function partitioned<Out>(rdd: RddBase<unknown>, method: string, partitioner: Partitioner): RDD<Out> {
  return exchange([rdd], {
    method,
    partitioner,
    finish: ([input], _, parents) =>
      input === parents[0] ? union(parents) : pipe(unpackPairs, undefined, [input as RddNode<EncodedBlock>]),
  });
}

/** @internal */
export function sorted<Out>(rdd: RddBase<unknown>, sorting: Sorting, partitioner: Partitioner): RDD<Out> {
  return exchange([rdd], {
    method: sorting.method,
    partitioner,
    dropsKeys: sorting.valuesOnly,
    finish: (inputs) => pipe(sortPairs, sorting, inputs),
  });
}

/** @internal */
export function grouped<Out>(
  rdds: readonly RddBase<unknown>[],
  grouping: Grouping,
  partitioner: Partitioner,
): RDD<Out> {
  return exchange(rdds, {
    ...grouping,
    partitioner,
    dropsKeys: grouping.wholeRecords,
    finish: (inputs) => pipe(groupPairs, grouping, inputs),
  });
}

/** @internal */
export interface Combining extends Keying {
  readonly aggregator: BuiltInAggregator | Combiners;
  readonly zero?: EncodedRecords;
}

/** @internal */
export function combined<Out>(
  rdd: RddBase<unknown>,
  combining: Combining,
  partitioner: Partitioner,
): RDD<Out> {
  const { aggregator, ...rest } = combining;
  const builtIn = typeof aggregator === 'string' ? aggregator : undefined;
  return exchange([rdd], {
    ...rest,
    partitioner,
    dropsKeys: combining.wholeRecords && partitioner !== rdd.partitioner,
    closure: builtIn ? undefined : (aggregator as Combiners),
    send: (node, route, shipped) =>
      shuffle(pipe(combineAndRoute, { ...rest, aggregator: builtIn ?? shipped, route }, [node]), route.count),
    finish: (inputs, shipped) => pipe(combinePairs, { ...rest, aggregator: builtIn ?? shipped }, inputs),
  });
}
