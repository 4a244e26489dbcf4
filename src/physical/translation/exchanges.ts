import { narrow, pipe, shuffle, sliced } from '../../rdd/lineage.js';
import { chooseBounds, takeSamples } from '../operations/range-bounds.js';
import {
  joinPartitions,
  routeByHash,
  routeById,
  routeByRange,
  routeInTurn,
  routeWhole,
} from '../operations/routing.js';
import { positionOf, type Exchange } from '../operator.js';
import { readsRound } from '../recursion.js';
import { reuseKeyOf } from '../reuse.js';
import { typesOf, type Batches, type Builder } from './builder.js';
import { sortKeys } from './ordering.js';

export async function translateExchange(builder: Builder, exchange: Exchange): Promise<Batches> {
  if (exchange.stage) return sliced(exchange.stage.shuffle, exchange.stage.slices);
  if (readsRound(exchange)) return shuffled(builder, exchange);
  return builder.once(reuseKeyOf(exchange), () => shuffled(builder, exchange));
}

async function shuffled(builder: Builder, exchange: Exchange): Promise<Batches> {
  const input = await builder.build(exchange.child);
  const { route } = exchange;
  const { count } = exchange.partitioning;
  const types = typesOf(exchange);
  switch (route.by) {
    case 'none':
    case 'single':
      return gathered(input);
    case 'roundRobin':
      return shuffle(pipe(routeInTurn, { types, count }, [input]), count);
    case 'hash': {
      const keys = route.keys.map((key) => positionOf(exchange, key));
      return shuffle(pipe(routeByHash, { types, keys, count }, [input]), count);
    }
    case 'id':
      return shuffle(
        pipe(routeById, { types, keys: [positionOf(exchange, route.key)], count }, [input]),
        count,
      );
    case 'range': {
      // The rows are kept as a shuffle, so that sampling them does not compute them a second time.
      const isStored = exchange.child.kind === 'Exchange' && exchange.child.stage !== undefined;
      const kept = isStored
        ? input
        : shuffle(pipe(routeWhole, { to: 'same' as const }, [input]), input.partitionCount);
      const order = sortKeys(exchange, route.order);
      const bounds = chooseBounds(await takeSamples(builder.scope, kept, order, count), order, count);
      return shuffle(pipe(routeByRange, { types, order, bounds }, [kept]), count);
    }
  }
}

export function gathered(input: Batches): Batches {
  return shuffle(pipe(routeWhole, { to: 'first' as const }, [input]), 1);
}

export function coalesced(input: Batches, count: number): Batches {
  const firstOf = (partition: number): number => Math.floor((partition * input.partitionCount) / count);
  return narrow(joinPartitions, null, [input], count, (partition) =>
    Array.from({ length: firstOf(partition + 1) - firstOf(partition) }, (_, at) => ({
      parent: 0,
      partition: firstOf(partition) + at,
    })),
  );
}
