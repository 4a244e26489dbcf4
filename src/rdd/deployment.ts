/** What the settings say of where tasks run and with how much memory. */
import { availableParallelism, totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { parseSetting, positiveInteger, type Config, type SettingFormat } from '../common/config.js';
import { settings } from '../common/settings.js';
import { isRedisMaster, redisAddressOf } from './cluster-access.js';

export interface Deployment {
  readonly threads: number;
  /** Whether every task runs on the calling thread. */
  readonly inline: boolean;
  /** Whether executor processes run the tasks, in place of the threads. */
  readonly onCluster?: boolean;
  readonly maxFailures: number;
  readonly budgetBytes: number;
  readonly heapBytes: number;
}

interface Master {
  readonly threads: number;
  readonly inline: boolean;
  readonly onCluster?: boolean;
  readonly maxFailures?: number;
}

const masterFormat: SettingFormat<Master> = {
  expected:
    'inline, local, local[*], local[N] or local[N,F], with N threads and F attempts for each task, or redis://host',
  parse(master) {
    // A mistyped address with a password gets the error that does not quote it.
    if (isRedisMaster(master) || master.includes('@'))
      return redisAddressOf(master) && { threads: 1, inline: false, onCluster: true };
    if (master === 'local' || master === 'inline') return { threads: 1, inline: master === 'inline' };
    const [, count = '', attempts] = /^local\[([^,]*)(?:,(.*))?\]$/.exec(master) ?? [];
    const threads = count === '*' ? availableParallelism() : positiveInteger.parse(count);
    const maxFailures = attempts === undefined ? undefined : positiveInteger.parse(attempts);
    return threads && (attempts === undefined || maxFailures)
      ? { threads, inline: false, maxFailures }
      : undefined;
  },
};

/** Sizes of JavaScript objects are estimates, and garbage needs room too. */
const HEAP_PER_BUDGET = 2;
const DEFAULT_SHARE_OF_MACHINE = 1 / 4;

export function deploymentOf(config: Config): Deployment {
  const master = parseSetting({ ...settings.master, format: masterFormat }, config.get(settings.master));
  const ownHeap = getHeapStatistics().heap_size_limit;
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const automatic = Math.min(
    machine * DEFAULT_SHARE_OF_MACHINE,
    master.inline ? ownHeap / HEAP_PER_BUDGET : Infinity,
  );
  const budget = config.get(settings.driverMemory);
  const budgetBytes = budget === 'auto' ? automatic : budget;
  const heap = config.get(settings.executorMemory);
  return {
    ...master,
    maxFailures: master.maxFailures ?? config.get(settings.maxFailures),
    budgetBytes,
    heapBytes: heap === 'auto' ? Math.max(ownHeap, (budgetBytes * HEAP_PER_BUDGET) / master.threads) : heap,
  };
}
