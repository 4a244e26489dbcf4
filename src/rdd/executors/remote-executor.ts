import { internalError } from '../../common/errors.js';
import { checkSharedDir, type ClusterAccess } from '../cluster-access.js';
import type { ListenerBus } from '../events.js';
import { LocalFolder } from '../storage/local-folder.js';
import { createSharedFolder } from '../storage/shared-folder.js';
import type { TaskResult } from '../task.js';
import type { Executor, Submission } from './executor.js';
import { Gathering } from './gathering.js';
import type { SchedulingPolicy } from './pools.js';

export interface ClusterOptions {
  readonly access: ClusterAccess;
  readonly applicationId: string;
  /** The application's own folder in the shared directory. */
  readonly folder: string;
  /** For the environment of its tasks. */
  readonly variables: Readonly<Record<string, string>>;
  readonly policy: SchedulingPolicy;
  readonly bus: ListenerBus;
  /** An executor is gone, and with it whatever it kept. */
  onLost(executorId: string): void;
}

/** Executor processes, as their driver sees them. */
export interface Cluster extends Pick<Executor, 'run' | 'release' | 'drop'> {
  readonly slots: number;
  /** Does what it can before it returns, since the process may be exiting. */
  stop(): Promise<void>;
}

/** It lies in a higher layer, so `index.ts` says how to load it. */
export const clusters: { load?: () => Promise<new (options: ClusterOptions) => Cluster> } = {};

/** As in Spark, and so also before any executor has joined. */
const LEAST_PARALLELISM = 2;
/** A stage asks for the capacity once, and must have tasks to spare for executors that join while it runs. */
const LEAST_CAPACITY = 128;
const CAPACITY_PER_SLOT = 4;

/** Runs tasks on a cluster. It stands in while that is being loaded, and owns the application's shared folder. */
export class RemoteExecutor implements Executor {
  readonly sharedFolder: string;
  readonly gathering: Gathering;
  private readonly folder: LocalFolder;
  private readonly loading: Promise<Cluster>;
  private cluster: Cluster | undefined;

  constructor(options: Omit<ClusterOptions, 'folder'>) {
    if (!clusters.load) throw internalError('Clusters have not been wired in.');
    checkSharedDir(options.access.sharedDir);
    this.folder = new LocalFolder(options.access.sharedDir, () => void this.cluster?.stop());
    const folder = (this.sharedFolder = this.folder.path);
    createSharedFolder(folder);
    this.folder.watch()();
    this.loading = clusters.load().then((Loaded) => (this.cluster = new Loaded({ ...options, folder })));
    this.gathering = new Gathering(() => this.cluster?.slots ?? 0);
    // Jobs report the failure.
    this.loading.catch(() => {});
  }

  get parallelism(): number {
    return Math.max(LEAST_PARALLELISM, this.cluster?.slots ?? 0);
  }

  get capacity(): number {
    return Math.max(LEAST_CAPACITY, this.parallelism * CAPACITY_PER_SLOT);
  }

  run(submission: Submission): Promise<TaskResult> {
    return this.cluster?.run(submission) ?? this.loading.then((cluster) => cluster.run(submission));
  }

  release(scope: number): void {
    this.cluster?.release(scope);
  }

  drop(key: string): void {
    this.cluster?.drop(key);
  }

  async stop(): Promise<void> {
    await this.loading.catch(() => {});
    const stopping = this.cluster?.stop();
    this.folder.remove();
    await stopping;
  }
}
