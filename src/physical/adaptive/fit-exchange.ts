import { settings } from '../../common/settings.js';
import type { Exchange, Operator } from '../operator.js';
import type { Resources } from '../strategies/context.js';
import { hashPartitioned, partitionCount, rangePartitioned } from '../strategies/exchange.js';
import type { Builder } from '../translation/builder.js';
import { coalescedTo, measuredSize, readLocally, runStage } from './stages.js';

/** One task is through with fewer rows than this sooner than they can be shuffled again. */
const MIN_RESHUFFLED_ROWS = 100_000;

/**
 * Runs an exchange's map stage, and gives its rows in as many partitions as suit their measured size. With
 * `maySpread`, rows that were gathered for one task because they seemed few are shuffled again if they prove many.
 */
export async function fitExchange(
  builder: Builder,
  exchange: Exchange,
  maySpread: boolean,
  resources: Resources,
): Promise<Operator> {
  const { route } = exchange;
  if (route.by === 'hash') {
    const finished = await runStage(builder, exchange);
    return coalescedTo(finished, partitionCount(measuredSize(finished), resources));
  }
  if (route.by === 'range') {
    // Ranges are chosen from stored rows in any case.
    const stored = await runStage(builder, exchange.child);
    return rangePartitioned(stored, route.order, partitionCount(measuredSize(stored), resources));
  }
  if (route.by !== 'single' || !route.otherwise || !maySpread) return exchange;
  const gathered = await runStage(builder, exchange);
  const size = measuredSize(gathered);
  const count = partitionCount(size, resources);
  const isSmall =
    size.rows < MIN_RESHUFFLED_ROWS && size.bytes <= resources.config.get(settings.advisoryPartitionBytes);
  if (isSmall || count === 1) return gathered;
  return route.otherwise.by === 'hash'
    ? hashPartitioned(readLocally(gathered), route.otherwise.keys, count)
    : rangePartitioned(readLocally(gathered), route.otherwise.order, count);
}
