/**
 * What the UI knows of an application, live or replayed from its log. All of it is plain JSON data with its secrets
 * already hidden and its long texts cut. Times are milliseconds since the epoch, and durations are milliseconds.
 */
import type { TaskMetrics } from '../../rdd/events.js';
import type { GeneratedCode, PlanNode, StageNode } from '../../rdd/inner-events.js';

export type { GeneratedCode, PlanNode, StageNode, TaskMetrics };

/** What was running when an application ended is `cancelled`. In the log of a killed one it stays `running`. */
export type Status = 'running' | 'succeeded' | 'failed' | 'cancelled';

export interface ApplicationInfo {
  readonly id: string;
  readonly name: string;
  readonly user: string;
  readonly master: string;
  readonly startTime: number;
  readonly endTime?: number;
  /** The time of the latest event. */
  readonly lastUpdated: number;
  readonly firesteelVersion: string;
  readonly sparkVersion: string;
}

/** Of attempts, except for `total`, which counts partitions. */
export interface TaskCounts {
  readonly total: number;
  readonly running: number;
  readonly succeeded: number;
  readonly failed: number;
  readonly cancelled: number;
}

export interface Job {
  readonly id: number;
  /** The job's description, or else its SQL text, or else the action and where it was called. */
  readonly description: string;
  readonly group?: string;
  readonly pool: string;
  readonly executionId?: number;
  readonly status: Status;
  readonly startTime: number;
  readonly endTime?: number;
  readonly error?: string;
  /** Stages are planned as the job goes, so the list grows. It includes the skipped ones, and may name dropped ones. */
  readonly stageIds: readonly number[];
  readonly stages: Readonly<Record<Stage['status'], number>>;
  /** Over the stages that were not skipped. */
  readonly tasks: TaskCounts;
  readonly skippedTasks: number;
  readonly metrics: Readonly<TaskMetrics>;
}

export interface Stage {
  readonly id: number;
  readonly jobId: number;
  readonly name: string;
  /** A `map` stage writes a shuffle. */
  readonly kind: 'map' | 'result';
  /** A `skipped` stage stands for a shuffle that the job found written. It has a graph and no tasks. */
  readonly status: Status | 'skipped';
  readonly startTime: number;
  readonly endTime?: number;
  readonly error?: string;
  readonly tasks: TaskCounts;
  /** Sums over the tasks that have succeeded so far. */
  readonly metrics: Readonly<TaskMetrics>;
  /** Inputs come before their readers, so the last node is the stage's output. */
  readonly graph: readonly StageNode[];
  readonly parentIds: readonly number[];
  /** Those that it added to, with their totals when it ended. */
  readonly accumulators: readonly Accumulator[];
  /** How many of its attempts `Application.tasks` no longer has. */
  readonly droppedTasks: number;
}

export interface Task {
  readonly id: number;
  readonly stageId: number;
  readonly partition: number;
  /** 0 for the first attempt. */
  readonly attempt: number;
  readonly executorId: string;
  readonly status: Status;
  readonly startTime: number;
  readonly endTime?: number;
  readonly error?: string;
  /** Zero until it has succeeded. */
  readonly metrics: Readonly<TaskMetrics>;
}

/** One run of a query: an action, a write, or a command that runs a query. */
export interface Execution {
  readonly id: number;
  /** The job description, or else the SQL text, or else the action and where it was called. */
  readonly description: string;
  readonly sql?: string;
  readonly status: Status;
  readonly startTime: number;
  readonly endTime?: number;
  readonly error?: string;
  readonly jobIds: readonly number[];
  /** The root is first. It is empty until the query is planned, and changes while it runs. */
  readonly plan: readonly PlanNode[];
  readonly planText: string;
  readonly code: readonly GeneratedCode[];
}

/** A persisted RDD or a cached table or DataFrame, of which something is stored. */
export interface StoredData {
  readonly id: number;
  readonly name: string;
  /** Such as `MEMORY_AND_DISK`. */
  readonly level: string;
  readonly partitions: number;
  readonly cachedPartitions: number;
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

/** A worker thread, or `driver` for the tasks that run on the calling thread. */
export interface Executor {
  readonly id: string;
  readonly startTime: number;
  readonly endTime?: number;
  /** Only a process of a cluster has them. */
  readonly cores?: number;
  readonly removeReason?: string;
  /** Here `total` counts attempts too. */
  readonly tasks: TaskCounts;
  /** From start to end of all its attempts, failed ones included. */
  readonly taskTime: number;
  readonly metrics: Readonly<TaskMetrics>;
}

export interface Accumulator {
  readonly id: number;
  readonly name: string;
  /** As text. */
  readonly value: string;
}

export interface Environment {
  /** Those that are set, as of the latest job or query, sorted by key. */
  readonly settings: Readonly<Record<string, string>>;
  /** Such as `Node.js` and `Platform`. */
  readonly runtime: Readonly<Record<string, string>>;
  /** How many tasks can run at once. */
  readonly threads: number;
  /** The bytes that tasks, shuffles and the cache share. */
  readonly memoryBudget: number;
}

/** How many of each were dropped to keep within the limits of retention. */
export interface Dropped {
  readonly jobs: number;
  readonly stages: number;
  readonly tasks: number;
  readonly executions: number;
}

/** Lists are in the order of their start. What is returned may change with the next event, so read it at once. */
export interface Application {
  readonly info: ApplicationInfo;
  readonly environment: Environment;
  readonly dropped: Dropped;
  /** Grows with each event. */
  readonly revision: number;
  jobs(): readonly Job[];
  job(id: number): Job | undefined;
  stages(): readonly Stage[];
  stage(id: number): Stage | undefined;
  tasks(stageId: number): readonly Task[];
  executions(): readonly Execution[];
  execution(id: number): Execution | undefined;
  storage(): readonly StoredData[];
  executors(): readonly Executor[];
  /** The named ones, with their latest totals. */
  accumulators(): readonly Accumulator[];
  /** Only a live application has it. Returns whether the job was running. */
  readonly cancelJob?: (id: number) => boolean;
}
