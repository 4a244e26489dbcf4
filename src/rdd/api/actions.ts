import type { JobOptions } from './job.js';
import { Transformations } from './transformations.js';

/** The actions that bring records to the driver. */
export abstract class Actions<T> extends Transformations<T> {
  /** All records, in the order of the partitions. */
  collect(options?: JobOptions): Promise<T[]> {
    return this.act({ method: 'collect', options, run: ({ job, node }) => job.collect(node) });
  }
}
