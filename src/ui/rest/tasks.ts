import type { Context } from 'hono';
import type { Task, TaskMetrics } from '../status/model.js';
import { page, statusFilter, words } from './parameters.js';
import { dateText, durationOf } from './time.js';

const TASK_STATUSES = ['RUNNING', 'SUCCESS', 'FAILED', 'KILLED', 'UNKNOWN'] as const;

const taskStatus = {
  running: 'RUNNING',
  succeeded: 'SUCCESS',
  failed: 'FAILED',
  cancelled: 'KILLED',
} as const;

/** By the statuses that the parameter `name` lists. */
export function taskFilter(c: Context, name: string): (task: Task) => boolean {
  const hasStatus = statusFilter(c, name, TASK_STATUSES);
  return (task) => hasStatus(taskStatus[task.status]);
}

const byId = (a: Task, b: Task): number => a.id - b.id;
const quickestFirst = (a: Task, b: Task): number => a.metrics.runTime - b.metrics.runTime;
const slowestFirst = (a: Task, b: Task): number => quickestFirst(b, a);
const ORDERS = {
  ID: byId,
  runtime: quickestFirst,
  '-runtime': slowestFirst,
  INCREASING_RUNTIME: quickestFirst,
  DECREASING_RUNTIME: slowestFirst,
};

/** Those that the parameters of `taskList` ask for. */
export function selectTasks(c: Context, tasks: readonly Task[]): Task[] {
  const [order = 'ID'] = words(c, 'sortBy', Object.keys(ORDERS) as (keyof typeof ORDERS)[]);
  return page(c, tasks.filter(taskFilter(c, 'status')).sort(ORDERS[order]));
}

export function taskJson(task: Task, now: number): object {
  return {
    taskId: task.id,
    index: task.partition,
    attempt: task.attempt,
    partitionId: task.partition,
    launchTime: dateText(task.startTime),
    duration: durationOf(task, now),
    executorId: task.executorId,
    status: taskStatus[task.status],
    speculative: false,
    errorMessage: task.error,
    taskMetrics: task.status === 'succeeded' ? metricsJson(task.metrics) : undefined,
  };
}

function metricsJson(metrics: TaskMetrics): object {
  return {
    executorRunTime: Math.round(metrics.runTime),
    diskBytesSpilled: metrics.diskBytesSpilled,
    peakExecutionMemory: metrics.peakMemory,
    inputMetrics: { bytesRead: metrics.bytesRead, recordsRead: metrics.recordsRead },
    outputMetrics: { bytesWritten: metrics.bytesWritten, recordsWritten: metrics.recordsWritten },
    shuffleReadMetrics: { localBytesRead: metrics.shuffleBytesRead, remoteBytesRead: 0 },
    shuffleWriteMetrics: { bytesWritten: metrics.shuffleBytesWritten },
  };
}

/** Each metric's quantiles over the tasks that succeeded; undefined if none has. */
export function distributionsJson(tasks: readonly Task[], quantiles: readonly number[]): object | undefined {
  const done = tasks.filter(({ status }) => status === 'succeeded');
  if (done.length === 0) return undefined;
  const ranks = quantiles.map((q) => Math.max(0, Math.min(Math.floor(q * done.length), done.length - 1)));
  const spread = (value: (task: Task) => number): number[] => {
    const sorted = Float64Array.from(done, value).sort();
    return ranks.map((rank) => Math.round(sorted[rank]));
  };
  const of = (name: keyof TaskMetrics): number[] => spread(({ metrics }) => metrics[name]);
  return {
    quantiles,
    duration: spread((task) => task.endTime! - task.startTime),
    executorRunTime: of('runTime'),
    peakExecutionMemory: of('peakMemory'),
    diskBytesSpilled: of('diskBytesSpilled'),
    inputMetrics: { bytesRead: of('bytesRead'), recordsRead: of('recordsRead') },
    outputMetrics: { bytesWritten: of('bytesWritten'), recordsWritten: of('recordsWritten') },
    shuffleReadMetrics: { readBytes: of('shuffleBytesRead') },
    shuffleWriteMetrics: { writeBytes: of('shuffleBytesWritten') },
  };
}
