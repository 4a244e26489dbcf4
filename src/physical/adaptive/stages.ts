/** Exchanges whose map stage has run, and the ways in which their output can be read. */
import type { ShuffleSlice } from '../../rdd/lineage.js';
import type { Exchange, Operator, Stage } from '../operator.js';
import type { Size } from '../strategies/exchange.js';
import type { Builder } from '../translation/builder.js';
import { translateExchange } from '../translation/exchanges.js';

export type Finished = Exchange & { readonly stage: Stage };

export function isFinished(operator: Operator): operator is Finished {
  return operator.kind === 'Exchange' && operator.stage !== undefined;
}

/** Computes and stores an operator's rows. Unless it is an exchange, they stay in their partitions. */
export async function runStage(builder: Builder, operator: Operator): Promise<Finished> {
  if (isFinished(operator)) return operator;
  const { output, partitioning, estimatedRows } = operator;
  const exchange: Exchange =
    operator.kind === 'Exchange'
      ? operator
      : { kind: 'Exchange', child: operator, route: { by: 'none' }, output, partitioning, estimatedRows };
  const kept = storedAlready(operator);
  if (kept) return { ...exchange, stage: kept };
  const shuffle = await translateExchange(builder, exchange);
  const sizeOf = await builder.scope.write(shuffle);
  const slices = runsOf(shuffle.partitionCount, 1);
  const finished = { ...exchange, stage: { shuffle, sizeOf, slices } };
  return exchange.route.by === 'none' ? readLocally(finished) : finished;
}

/** A reader of all the columns of shared rows needs no copy of its own. */
function storedAlready(operator: Operator): Stage | undefined {
  if (operator.kind !== 'Shared') return undefined;
  const { child, columns } = operator;
  const readsAll = columns.length === child.output.length && columns.every((position, at) => position === at);
  return readsAll && isFinished(child) && child.route.by === 'none' ? child.stage : undefined;
}

export function measuredSize({ stage }: Finished): Size {
  const { records, bytes } = stage.sizeOf({ partitions: [0, stage.shuffle.partitionCount] });
  return { rows: records, bytes };
}

export function mapCountOf({ stage }: Finished): number {
  return stage.shuffle.parents[0].partitionCount;
}

/** The rows in the partitions that they came from, as if they had not been shuffled. */
export function readLocally(exchange: Finished): Finished {
  const partitions = [0, exchange.stage.shuffle.partitionCount] as const;
  const slices = Array.from({ length: mapCountOf(exchange) }, (_, map): ShuffleSlice => ({
    partitions,
    maps: [map, map + 1],
  }));
  const reading = exchange.route.by === 'none' ? undefined : 'local';
  return {
    ...exchange,
    partitioning: exchange.child.partitioning,
    stage: { ...exchange.stage, slices, reading },
  };
}

/**
 * A hash exchange in as few partitions as it can have without going below `wanted`. Hashes are dealt out in ranges, so
 * equal runs of neighbours are the very partitions that a shuffle into that number would have made.
 */
export function coalescedTo(exchange: Finished, wanted: number): Finished {
  const written = exchange.partitioning.count;
  let count = Math.min(written, Math.max(1, wanted));
  while (written % count !== 0) count++;
  if (count === written) return exchange;
  const stage = { ...exchange.stage, slices: runsOf(count, written / count), reading: 'coalesced' as const };
  return { ...exchange, partitioning: { ...exchange.partitioning, count }, stage };
}

function runsOf(count: number, length: number): ShuffleSlice[] {
  return Array.from({ length: count }, (_, run) => ({ partitions: [run * length, (run + 1) * length] }));
}
