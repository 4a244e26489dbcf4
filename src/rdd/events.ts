import { messageOf } from '../common/errors.js';
import { warn } from '../common/warn.js';
import type { InnerEvents } from './inner-events.js';

/** What a task did. Those of a stage or a job are the sums over its tasks that succeeded. */
export interface TaskMetrics {
  /** Milliseconds. */
  runTime: number;
  /** From the user's files. */
  bytesRead: number;
  recordsRead: number;
  /** To the user's files. */
  bytesWritten: number;
  recordsWritten: number;
  shuffleBytesRead: number;
  shuffleBytesWritten: number;
  diskBytesSpilled: number;
  /** The most bytes of the budget that were reserved at once. For several tasks it is the largest. */
  peakMemory: number;
}

/** @internal */
export function noMetrics(): TaskMetrics {
  return {
    runTime: 0,
    bytesRead: 0,
    recordsRead: 0,
    bytesWritten: 0,
    recordsWritten: 0,
    shuffleBytesRead: 0,
    shuffleBytesWritten: 0,
    diskBytesSpilled: 0,
    peakMemory: 0,
  };
}

/** @internal */
export function addMetrics(total: TaskMetrics, part: TaskMetrics): void {
  for (const key of Object.keys(total) as (keyof TaskMetrics)[]) {
    total[key] = key === 'peakMemory' ? Math.max(total[key], part[key]) : total[key] + part[key];
  }
}

export interface JobInfo {
  readonly jobId: number;
  /** The job's description, or else its SQL text, or else the action and where it was called. */
  readonly description: string;
  readonly group: string | undefined;
  readonly pool: string;
  /** @internal The run of a query that it belongs to, if that is being recorded. */
  readonly executionId?: number;
}

export interface StageInfo {
  readonly stageId: number;
  readonly jobId: number;
  readonly name: string;
  /** A `map` stage writes a shuffle. One that makes up for lost output is a new stage with fewer tasks. */
  readonly kind: 'map' | 'result';
  readonly taskCount: number;
}

export interface TaskInfo {
  readonly taskId: number;
  readonly stageId: number;
  readonly partition: number;
  /** 0 for the first attempt. */
  readonly attempt: number;
  readonly executorId: string;
}

export interface Ending {
  readonly status: 'succeeded' | 'failed' | 'cancelled';
  readonly error?: unknown;
  readonly metrics: Readonly<TaskMetrics>;
}

/** A named accumulator that a stage added to, with its total so far. */
export interface Accumulable {
  readonly id: number;
  readonly name: string;
  readonly value: unknown;
}

export interface Timed {
  /** Milliseconds since the epoch. */
  readonly time: number;
}

/** Hears what the scheduler does, on the driver and as it happens. All methods are optional. */
export interface SparkListener {
  onJobStart?(event: JobInfo & Timed): void;
  /** `skippedStages` counts the shuffles that the job read without having to write them. */
  onJobEnd?(event: JobInfo & Ending & Timed & { readonly skippedStages: number }): void;
  onStageSubmitted?(event: StageInfo & Timed): void;
  onStageCompleted?(
    event: StageInfo & Ending & Timed & { readonly accumulables: readonly Accumulable[] },
  ): void;
  onTaskStart?(event: TaskInfo & Timed): void;
  onTaskEnd?(event: TaskInfo & Ending & Timed): void;
  /** An executor is a worker thread, or else a process of a cluster, which runs `totalCores` tasks at once. */
  onExecutorAdded?(event: { readonly executorId: string; readonly totalCores?: number } & Timed): void;
  onExecutorRemoved?(event: { readonly executorId: string; readonly reason: string } & Timed): void;
}

/** @internal */
export const eventNames: readonly string[] = Object.keys({
  onJobStart: true,
  onJobEnd: true,
  onStageSubmitted: true,
  onStageCompleted: true,
  onTaskStart: true,
  onTaskEnd: true,
  onExecutorAdded: true,
  onExecutorRemoved: true,
} satisfies Record<keyof SparkListener, true>);

type EventOf<Name extends keyof SparkListener> = Parameters<NonNullable<SparkListener[Name]>>[0];

type AllEvents = { [Name in keyof SparkListener]-?: EventOf<Name> } & InnerEvents;

/** @internal */
export type EngineEvent = {
  [Name in keyof AllEvents]: { readonly name: Name; readonly details: AllEvents[Name] & Timed };
}[keyof AllEvents];

function warnOf(error: unknown): void {
  warn(`A SparkListener failed: ${messageOf(error)}`);
}

/** @internal A listener that fails is warned of, and disturbs neither the job nor the other listeners. */
export class ListenerBus {
  readonly listeners = new Set<SparkListener>();
  /** They get the inner events as well. */
  readonly taps = new Set<(event: EngineEvent) => void>();

  get isHeard(): boolean {
    return this.listeners.size > 0 || this.isTapped;
  }

  /** Graphs of stages and the meters of queries cost time, so they are made only then. */
  get isTapped(): boolean {
    return this.taps.size > 0;
  }

  post<Name extends keyof SparkListener>(name: Name, details: Omit<EventOf<Name>, 'time'>): void {
    if (!this.isHeard) return;
    this.postInner(name, details as never);
    const event = { ...details, time: Date.now() } as never;
    for (const listener of this.listeners) {
      try {
        Promise.resolve(listener[name]?.(event)).catch(warnOf);
      } catch (error) {
        warnOf(error);
      }
    }
  }

  postInner<Name extends keyof AllEvents>(name: Name, details: Omit<AllEvents[Name], 'time'>): void {
    for (const tap of this.taps) {
      try {
        tap({ name, details: { ...details, time: Date.now() } } as EngineEvent);
      } catch (error) {
        warnOf(error);
      }
    }
  }
}
