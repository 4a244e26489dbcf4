import { badArgument, checkCount, checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { didYouMean } from '../../common/suggest.js';
import { jobProperties } from '../engine.js';
import { eventNames, type SparkListener } from '../events.js';
import { FileSources } from './file-sources.js';
import type { StorageLevel } from './storage-level.js';

/** How much of a persisted RDD is stored. Sizes are in bytes. */
export interface RDDInfo {
  readonly id: number;
  readonly name: string;
  readonly storageLevel: StorageLevel;
  readonly numPartitions: number;
  readonly numCachedPartitions: number;
  readonly memSize: number;
  readonly diskSize: number;
}

/** The methods of a SparkContext that label, watch and cancel the session's jobs, those of SQL included. */
export abstract class JobControl extends FileSources {
  /** Names this application in the web UI and in event logs, such as `local-1767225600000-4711`. */
  get applicationId(): string {
    return this.driver.engine.applicationId;
  }

  /** Applies to the actions that are called from now on. `undefined` removes the property. */
  setLocalProperty(key: string, value: string | undefined): void {
    const { engine } = this.driver;
    const properties = new Map(engine.localProperties);
    if (value === undefined) properties.delete(key);
    else properties.set(checkText('The key of a property', key), checkText(`The value of ${key}`, value));
    engine.localProperties = properties;
  }

  getLocalProperty(key: string): string | undefined {
    return this.driver.engine.localProperties.get(key);
  }

  setJobDescription(description: string | undefined): void {
    this.setLocalProperty(jobProperties.description, description);
  }

  /** Puts the actions that are called from now on in a group, which can be cancelled as one. */
  setJobGroup(groupId: string, description?: string): void {
    this.setLocalProperty(jobProperties.group, checkText('The id of a job group', groupId));
    this.setJobDescription(description);
  }

  clearJobGroup(): void {
    this.setLocalProperty(jobProperties.group, undefined);
    this.setJobDescription(undefined);
  }

  /** The group's running actions reject with SPARK_JOB_CANCELLED. */
  cancelJobGroup(groupId: string): void {
    this.driver.engine.cancelJobs(checkText('The id of a job group', groupId));
  }

  /** The job's action rejects with SPARK_JOB_CANCELLED. A job that is not running is left alone. */
  cancelJob(jobId: number): void {
    this.driver.engine.cancelJob(checkCount('The id of a job', jobId));
  }

  cancelAllJobs(): void {
    this.driver.engine.cancelJobs();
  }

  addSparkListener(listener: SparkListener): void {
    if (typeof listener !== 'object' || listener === null) {
      throw badArgument(
        'INVALID_PARAMETER_VALUE',
        'A listener',
        'an object with methods such as onJobEnd',
        listener,
      );
    }
    // An instance of a class may have such members for purposes of its own.
    const names = listener.constructor === Object ? Object.keys(listener) : [];
    const unknown = names.find((name) => /^on[A-Z]/.test(name) && !eventNames.includes(name));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, eventNames) || ` The events are ${eventNames.join(', ')}.`;
      throw new SparkError('INVALID_PARAMETER_VALUE', `There is no event \`${unknown}\`.${hint}`);
    }
    this.driver.engine.bus.listeners.add(listener);
  }

  removeSparkListener(listener: SparkListener): void {
    this.driver.engine.bus.listeners.delete(listener);
  }

  /** The persisted RDDs of which something is stored. */
  getRDDStorageInfo(): RDDInfo[] {
    const { engine } = this.driver;
    return this.driver.persisted().flatMap(({ id, name, callSite, storageLevel, node }) => {
      const usage = node && engine.cache.usageOf(node);
      if (!usage?.numCachedPartitions) return [];
      return [
        { id, name: name ?? String(callSite), storageLevel, numPartitions: node!.partitionCount, ...usage },
      ];
    });
  }
}
