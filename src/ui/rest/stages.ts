import type { Context } from 'hono';
import { addMetrics, noMetrics } from '../../rdd/events.js';
import type { Application, Stage, Status, Task } from '../status/model.js';
import { flag, quantiles } from './parameters.js';
import { distributionsJson, taskFilter, taskJson } from './tasks.js';
import { dateText, durationOf } from './time.js';

export const STAGE_STATUSES = ['ACTIVE', 'COMPLETE', 'FAILED', 'PENDING', 'SKIPPED'] as const;

export const stageStatus = {
  running: 'ACTIVE',
  succeeded: 'COMPLETE',
  failed: 'FAILED',
  cancelled: 'FAILED',
  skipped: 'SKIPPED',
} as const;

/** How much to say of a stage's tasks. */
export interface StageView {
  readonly details: boolean;
  readonly showsTask: (task: Task) => boolean;
  /** Absent without `withSummaries`. */
  readonly quantiles: readonly number[] | undefined;
  readonly now: number;
}

export function stageViewOf(c: Context, detailsByDefault: boolean, now: number): StageView {
  const asked = quantiles(c, '0,0.25,0.5,0.75,1');
  return {
    details: flag(c, 'details', detailsByDefault),
    showsTask: taskFilter(c, 'taskStatus'),
    quantiles: flag(c, 'withSummaries', false) ? asked : undefined,
    now,
  };
}

export function stageJson(stage: Stage, application: Application, view: StageView): object {
  const { tasks: counts, metrics } = stage;
  const [job, tasks] = [application.job(stage.jobId), application.tasks(stage.id)];
  const hasRun = stage.status !== 'skipped';
  return {
    status: stageStatus[stage.status],
    stageId: stage.id,
    // What Spark would call another attempt is a new stage here.
    attemptId: 0,
    numTasks: counts.total,
    numActiveTasks: counts.running,
    numCompleteTasks: counts.succeeded,
    numFailedTasks: counts.failed,
    numKilledTasks: counts.cancelled,
    numCompletedIndices: counts.succeeded,
    submissionTime: hasRun ? dateText(stage.startTime) : undefined,
    firstTaskLaunchedTime: stage.droppedTasks === 0 ? dateText(tasks.at(0)?.startTime) : undefined,
    completionTime: hasRun ? dateText(stage.endTime) : undefined,
    failureReason: stage.error,
    executorRunTime: Math.round(metrics.runTime),
    diskBytesSpilled: metrics.diskBytesSpilled,
    peakExecutionMemory: metrics.peakMemory,
    inputBytes: metrics.bytesRead,
    inputRecords: metrics.recordsRead,
    outputBytes: metrics.bytesWritten,
    outputRecords: metrics.recordsWritten,
    shuffleReadBytes: metrics.shuffleBytesRead,
    shuffleWriteBytes: metrics.shuffleBytesWritten,
    name: stage.name,
    description: hasRun ? job?.description : undefined,
    schedulingPool: job?.pool,
    rddIds: stage.graph.map(({ id }) => id).reverse(),
    accumulatorUpdates: stage.accumulators.map(({ id, name, value }) => ({ id, name, value })),
    ...(view.details && detailsJson(tasks, view)),
    taskMetricsDistributions: view.quantiles && distributionsJson(tasks, view.quantiles),
  };
}

function detailsJson(tasks: readonly Task[], { showsTask, now }: StageView): object {
  const executorIds = [...new Set(tasks.map(({ executorId }) => executorId))];
  const tasksOn = (id: string): Task[] => tasks.filter(({ executorId }) => executorId === id);
  return {
    tasks: Object.fromEntries(tasks.filter(showsTask).map((task) => [task.id, taskJson(task, now)])),
    executorSummary: Object.fromEntries(executorIds.map((id) => [id, executorSummaryJson(tasksOn(id), now)])),
  };
}

function executorSummaryJson(tasks: readonly Task[], now: number): object {
  const count = (wanted: Status): number => tasks.filter(({ status }) => status === wanted).length;
  const metrics = noMetrics();
  for (const task of tasks) addMetrics(metrics, task.metrics);
  return {
    taskTime: tasks.reduce((sum, task) => sum + durationOf(task, now), 0),
    failedTasks: count('failed'),
    succeededTasks: count('succeeded'),
    killedTasks: count('cancelled'),
    inputBytes: metrics.bytesRead,
    inputRecords: metrics.recordsRead,
    outputBytes: metrics.bytesWritten,
    outputRecords: metrics.recordsWritten,
    shuffleRead: metrics.shuffleBytesRead,
    shuffleWrite: metrics.shuffleBytesWritten,
    diskBytesSpilled: metrics.diskBytesSpilled,
  };
}
