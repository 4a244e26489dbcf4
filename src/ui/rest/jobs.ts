import type { Job } from '../status/model.js';
import { dateText } from './time.js';

export const JOB_STATUSES = ['RUNNING', 'SUCCEEDED', 'FAILED', 'UNKNOWN'] as const;

/** Spark counts a cancelled job as failed. */
export const jobStatus = {
  running: 'RUNNING',
  succeeded: 'SUCCEEDED',
  failed: 'FAILED',
  cancelled: 'FAILED',
} as const;

export function jobJson(job: Job): object {
  const { tasks, stages } = job;
  return {
    jobId: job.id,
    name: job.description,
    description: job.description,
    submissionTime: dateText(job.startTime),
    completionTime: dateText(job.endTime),
    stageIds: job.stageIds,
    jobGroup: job.group,
    status: jobStatus[job.status],
    numTasks: tasks.total + job.skippedTasks,
    numActiveTasks: tasks.running,
    numCompletedTasks: tasks.succeeded,
    numSkippedTasks: job.skippedTasks,
    numFailedTasks: tasks.failed,
    numKilledTasks: tasks.cancelled,
    numCompletedIndices: tasks.succeeded,
    numActiveStages: stages.running,
    numCompletedStages: stages.succeeded,
    numSkippedStages: stages.skipped,
    numFailedStages: stages.failed + stages.cancelled,
  };
}
