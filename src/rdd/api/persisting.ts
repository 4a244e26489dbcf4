import { checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { RddBase } from './base.js';
import { debugString } from './debug-string.js';
import type { JobOptions } from './job.js';
import { checkStorageLevel, type StorageLevel } from './storage-level.js';

/** The methods that concern an RDD itself and not its records. */
export abstract class Persisting<T> extends RddBase<T> {
  /** Keeps each partition once an action has computed it. Records that are read from the cache must not be changed. */
  persist(level: StorageLevel = 'MEMORY_ONLY'): this {
    const current = this.getStorageLevel();
    if (checkStorageLevel(level) === current) return this;
    if (current !== 'NONE') {
      const reason = `This RDD is persisted as ${current} already. Call unpersist() before choosing ${level}.`;
      throw new SparkError('CANNOT_CHANGE_STORAGE_LEVEL', reason);
    }
    this.definition.store(level);
    return this;
  }

  /** `persist('MEMORY_ONLY')`. */
  cache(): this {
    return this.persist();
  }

  /** Frees what has been kept. Later actions compute the partitions again. */
  unpersist(): this {
    this.definition.store('NONE');
    return this;
  }

  getStorageLevel(): StorageLevel {
    return this.definition.storageLevel;
  }

  get name(): string | undefined {
    return this.definition.name;
  }

  setName(name: string): this {
    this.definition.rename(checkText('The name of an RDD', name));
    return this;
  }

  /** A promise, since the count can depend on files or on a sample of the keys. */
  getNumPartitions(options?: JobOptions): Promise<number> {
    return this.act({ method: 'getNumPartitions', options, run: async ({ node }) => node.partitionCount });
  }

  /** The lineage as text, with a level of indentation for each shuffle. */
  toDebugString(options?: JobOptions): Promise<string> {
    return this.act({ method: 'toDebugString', options, run: async () => debugString(this.definition) });
  }
}
