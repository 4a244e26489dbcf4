import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import { memoized } from '../plan/tree.js';
import { deploymentOf } from '../rdd/deployment.js';

const SHARE_OF_BUDGET = 1 / 8;
const TOTAL_SHARE_OF_BUDGET = 1 / 2;
/** A side of this size is affordable however little memory there is. */
export const SMALL_TABLE_BYTES = 2 ** 20;

/** How much of one join side may be held in memory whole. */
export const affordableBytes: (config: Config) => number = memoized((config: Config) =>
  Math.max(SMALL_TABLE_BYTES, deploymentOf(config).budgetBytes * SHARE_OF_BUDGET),
);

/** How much all the broadcast tables of a query may hold together. */
export const affordableTotalBytes: (config: Config) => number = memoized(
  (config: Config) => deploymentOf(config).budgetBytes * TOTAL_SHARE_OF_BUDGET,
);

/** The largest side that may be broadcast. Threads share one table, so by default only memory sets a limit. */
export function broadcastLimit(config: Config): number {
  const threshold = config.get(settings.broadcastThreshold);
  return threshold === 'auto' ? affordableBytes(config) : threshold;
}
