import type { Context } from 'hono';
import type { Application, ApplicationInfo, Executor, StoredData } from '../status/model.js';
import { date, integer, statusFilter } from './parameters.js';
import { dateText, durationOf } from './time.js';

/** Spark's end time of an application that has not ended. */
const NO_END = -1;

export function applicationJson(info: ApplicationInfo, now: number): object {
  const attempt = {
    startTime: dateText(info.startTime),
    endTime: dateText(info.endTime ?? NO_END),
    lastUpdated: dateText(info.lastUpdated),
    duration: durationOf(info, now),
    sparkUser: info.user,
    completed: info.endTime !== undefined,
    appSparkVersion: info.sparkVersion,
    startTimeEpoch: info.startTime,
    endTimeEpoch: info.endTime ?? NO_END,
    lastUpdatedEpoch: info.lastUpdated,
  };
  return { id: info.id, name: info.name, attempts: [attempt] };
}

/** Those that the request's parameters ask for. */
export function selectApplications(c: Context, all: readonly ApplicationInfo[]): ApplicationInfo[] {
  const hasStatus = statusFilter(c, 'status', ['COMPLETED', 'RUNNING']);
  const [minStart, maxStart] = [date(c, 'minDate', -Infinity), date(c, 'maxDate', Infinity)];
  const [minEnd, maxEnd] = [date(c, 'minEndDate', -Infinity), date(c, 'maxEndDate', Infinity)];
  const selected = all.filter(({ startTime, endTime }) => {
    if (startTime < minStart || startTime > maxStart) return false;
    if (endTime === undefined) return hasStatus('RUNNING') && maxEnd > Date.now();
    return hasStatus('COMPLETED') && endTime >= minEnd && endTime <= maxEnd;
  });
  return selected.slice(0, Math.max(integer(c, 'limit', Infinity), 0));
}

export function environmentJson({ environment }: Application): object {
  return {
    runtime: {},
    sparkProperties: Object.entries(environment.settings),
    systemProperties: Object.entries(environment.runtime),
  };
}

/** The threads share one cache and one budget, so those count as the driver's and sums over executors are right. */
export function executorJson(executor: Executor, application: Application): object {
  const { id, tasks, metrics, cores = 1 } = executor;
  const isDriver = id === 'driver';
  const stored = (amount: (data: StoredData) => number): number =>
    isDriver ? application.storage().reduce((sum, data) => sum + amount(data), 0) : 0;
  return {
    id,
    isActive: executor.endTime === undefined,
    rddBlocks: stored((data) => data.cachedPartitions),
    memoryUsed: stored((data) => data.memoryBytes),
    diskUsed: stored((data) => data.diskBytes),
    totalCores: cores,
    maxTasks: cores,
    activeTasks: tasks.running,
    failedTasks: tasks.failed,
    completedTasks: tasks.succeeded,
    totalTasks: tasks.total,
    totalDuration: executor.taskTime,
    totalInputBytes: metrics.bytesRead,
    totalShuffleRead: metrics.shuffleBytesRead,
    totalShuffleWrite: metrics.shuffleBytesWritten,
    maxMemory: isDriver ? application.environment.memoryBudget : 0,
    addTime: dateText(executor.startTime),
    removeTime: dateText(executor.endTime),
    removeReason: executor.removeReason,
  };
}

export function storedJson(data: StoredData): object {
  return {
    id: data.id,
    name: data.name,
    numPartitions: data.partitions,
    numCachedPartitions: data.cachedPartitions,
    storageLevel: data.level,
    memoryUsed: data.memoryBytes,
    diskUsed: data.diskBytes,
  };
}
