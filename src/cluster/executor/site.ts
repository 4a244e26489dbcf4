import type { Redis } from 'ioredis';
import type { ClusterAccess } from '../../rdd/cluster-access.js';
import type { Slots } from './slots.js';

/** What the applications on one executor have in common. */
export interface Site {
  readonly executorId: string;
  readonly access: ClusterAccess;
  readonly slots: Slots;
  readonly budgetBytes: number;
  readonly heapBytes: number;
  readonly localDir: string;
  readonly redis: Redis;
  /** Hears a channel, across reconnections, until the function that it gives is called. */
  listen(channel: string, hear: (text: string) => void): Promise<() => void>;
  log(line: string): void;
}
