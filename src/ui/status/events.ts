/** What the recorder makes of the engine's events: plain JSON, which the store takes in and the event log keeps. */
import type { PlanReport } from '../../rdd/inner-events.js';
import type {
  Accumulator,
  ApplicationInfo,
  Environment,
  Execution,
  Job,
  Stage,
  Status,
  StoredData,
  Task,
  TaskMetrics,
} from './model.js';

export interface Outcome {
  readonly status: Exclude<Status, 'running'>;
  readonly error?: string;
}

export interface ApplicationStart {
  readonly info: Omit<ApplicationInfo, 'endTime' | 'lastUpdated'>;
  readonly environment: Environment;
}

interface Details {
  settings: Pick<Environment, 'settings'>;
  jobStart: Pick<Job, 'id' | 'description' | 'group' | 'pool' | 'executionId'>;
  jobEnd: Pick<Job, 'id'> & Outcome;
  stageStart: Pick<Stage, 'id' | 'jobId' | 'name' | 'kind' | 'graph'> & {
    taskCount: number;
    skipped: boolean;
  };
  stageEnd: Pick<Stage, 'id'> & Outcome & { accumulators: readonly Accumulator[] };
  taskStart: Pick<Task, 'id' | 'stageId' | 'partition' | 'attempt' | 'executorId'>;
  /** Metrics that are zero are left out. */
  taskEnd: Pick<Task, 'id'> & Outcome & { metrics: Partial<TaskMetrics> };
  executorAdded: { id: string; cores?: number };
  executorRemoved: { id: string; reason: string };
  executionStart: Pick<Execution, 'id' | 'description' | 'sql'>;
  executionPlan: Pick<Execution, 'id'> & PlanReport;
  executionEnd: Pick<Execution, 'id'> & Outcome;
  stored: StoredData;
  unstored: Pick<StoredData, 'id'>;
  applicationEnd: object;
}

export type EventOf<Type extends keyof Details> = Readonly<{ type: Type; time: number } & Details[Type]>;

export type StatusEvent = { [Type in keyof Details]: EventOf<Type> }[keyof Details];
