import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { addMetrics, noMetrics } from '../../rdd/events.js';
import type { ApplicationStart, EventOf, Outcome, StatusEvent } from './events.js';
import type {
  Accumulator,
  Application,
  ApplicationInfo,
  Dropped,
  Environment,
  Execution,
  Executor,
  Job,
  Stage,
  StoredData,
  Task,
  TaskCounts,
} from './model.js';
import { Retained } from './retained.js';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };
type Counting<T> = Writable<Omit<T, 'tasks'>> & { tasks: Writable<TaskCounts> };
type JobRecord = Counting<Job> & { stageIds: number[]; stages: Writable<Job['stages']> };
type ExecutionRecord = Writable<Execution> & { jobIds: number[] };

const MOST_EXECUTORS = 1000;
const MOST_ACCUMULATORS = 1000;

const noTasks = (total = 0): TaskCounts => ({ total, running: 0, succeeded: 0, failed: 0, cancelled: 0 });
const hasEnded = ({ endTime }: { endTime?: number }): boolean => endTime !== undefined;

function finish(
  item: Writable<Pick<Stage, 'status' | 'error' | 'endTime'>>,
  ending: Outcome & { time: number },
): void {
  item.status = ending.status;
  item.endTime = ending.time;
  if (ending.error !== undefined) item.error = ending.error;
}

/** Keeps a list of ids as bounded as the items that they name. */
function append(ids: number[], id: number, limit: number): void {
  if (ids.push(id) > limit) ids.shift();
}

/** Sums up an application's events, from the recorder or from a log. Events about what it has dropped are ignored. */
export class StatusStore implements Application {
  revision = 0;
  readonly info: Writable<ApplicationInfo>;
  environment: Environment;
  private readonly limits: { readonly jobs: number; readonly stages: number };
  private readonly jobRecords: Retained<JobRecord>;
  private readonly stageRecords: Retained<Counting<Stage>>;
  private readonly taskRecords: Retained<Writable<Task>>;
  private readonly executionRecords: Retained<ExecutionRecord>;
  private readonly executorRecords = new Retained<Counting<Executor>>(MOST_EXECUTORS, hasEnded);
  private readonly accumulatorRecords = new Retained<Accumulator>(MOST_ACCUMULATORS, () => true);
  private readonly stored = new Map<number, StoredData>();
  private readonly tasksByStage = new Map<number, Set<Writable<Task>>>();
  /** A cancelled task may outlast its stage, and must still be booked to its executor. */
  private readonly runningTasks = new Map<number, Writable<Task>>();

  constructor(
    { info, environment }: ApplicationStart,
    config: Config,
    readonly cancelJob?: Application['cancelJob'],
  ) {
    this.info = { ...info, lastUpdated: info.startTime };
    this.environment = environment;
    this.limits = { jobs: config.get(settings.retainedJobs), stages: config.get(settings.retainedStages) };
    this.jobRecords = new Retained<JobRecord>(this.limits.jobs, hasEnded);
    this.executionRecords = new Retained<ExecutionRecord>(config.get(settings.retainedExecutions), hasEnded);
    this.stageRecords = new Retained<Counting<Stage>>(this.limits.stages, hasEnded, ({ id }) => {
      for (const task of this.tasks(id)) this.taskRecords.drop(task);
      this.tasksByStage.delete(id);
    });
    this.taskRecords = new Retained<Writable<Task>>(config.get(settings.retainedTasks), hasEnded, (task) => {
      this.tasksByStage.get(task.stageId)?.delete(task);
      const stage = this.stageRecords.get(task.stageId);
      if (stage) stage.droppedTasks++;
    });
    this.addExecutor('driver', info.startTime);
  }

  get dropped(): Dropped {
    return {
      jobs: this.jobRecords.dropped,
      stages: this.stageRecords.dropped,
      tasks: this.taskRecords.dropped,
      executions: this.executionRecords.dropped,
    };
  }

  jobs(): readonly Job[] {
    return this.jobRecords.all();
  }

  job(id: number): Job | undefined {
    return this.jobRecords.get(id);
  }

  stages(): readonly Stage[] {
    return this.stageRecords.all();
  }

  stage(id: number): Stage | undefined {
    return this.stageRecords.get(id);
  }

  tasks(stageId: number): readonly Task[] {
    return [...(this.tasksByStage.get(stageId) ?? [])];
  }

  executions(): readonly Execution[] {
    return this.executionRecords.all();
  }

  execution(id: number): Execution | undefined {
    return this.executionRecords.get(id);
  }

  storage(): readonly StoredData[] {
    return [...this.stored.values()];
  }

  executors(): readonly Executor[] {
    return this.executorRecords.all();
  }

  accumulators(): readonly Accumulator[] {
    return this.accumulatorRecords.all();
  }

  apply(event: StatusEvent): void {
    this.revision++;
    this.info.lastUpdated = Math.max(this.info.lastUpdated, event.time);
    switch (event.type) {
      case 'settings':
        return void (this.environment = { ...this.environment, settings: event.settings });
      case 'jobStart':
        return this.startJob(event);
      case 'jobEnd':
        return this.end(this.jobRecords, event);
      case 'stageStart':
        return this.startStage(event);
      case 'stageEnd':
        return this.endStage(event);
      case 'taskStart':
        return this.startTask(event);
      case 'taskEnd':
        return this.endTask(event);
      case 'executorAdded':
        return this.addExecutor(event.id, event.time, event.cores);
      case 'executorRemoved': {
        const removal = { endTime: event.time, removeReason: event.reason };
        return void Object.assign(this.executorRecords.get(event.id) ?? {}, removal);
      }
      case 'executionStart': {
        const { id, description, sql, time: startTime } = event;
        const unplanned = { jobIds: [], plan: [], planText: '', code: [] };
        return this.executionRecords.add({
          id,
          description,
          sql,
          status: 'running',
          startTime,
          ...unplanned,
        });
      }
      case 'executionPlan': {
        const { plan, planText, code } = event;
        return void Object.assign(this.executionRecords.get(event.id) ?? {}, { plan, planText, code });
      }
      case 'executionEnd':
        return this.end(this.executionRecords, event);
      case 'stored': {
        const { id, name, level, partitions, cachedPartitions, memoryBytes, diskBytes } = event;
        return void this.stored.set(id, {
          id,
          name,
          level,
          partitions,
          cachedPartitions,
          memoryBytes,
          diskBytes,
        });
      }
      case 'unstored':
        return void this.stored.delete(event.id);
      case 'applicationEnd':
        return this.endApplication(event.time);
    }
  }

  private end(
    records: Retained<JobRecord> | Retained<ExecutionRecord>,
    event: EventOf<'jobEnd' | 'executionEnd'>,
  ): void {
    const record = records.get(event.id);
    if (record) finish(record, event);
    records.trim();
  }

  private startJob({ id, description, group, pool, executionId, time }: EventOf<'jobStart'>): void {
    this.jobRecords.add({
      ...{ id, description, group, pool, executionId },
      status: 'running',
      startTime: time,
      stageIds: [],
      stages: { running: 0, succeeded: 0, failed: 0, cancelled: 0, skipped: 0 },
      tasks: noTasks(),
      skippedTasks: 0,
      metrics: noMetrics(),
    });
    const execution = this.executionRecords.get(executionId);
    if (execution) append(execution.jobIds, id, this.limits.jobs);
  }

  private startStage({
    id,
    jobId,
    name,
    kind,
    graph,
    taskCount,
    skipped,
    time,
  }: EventOf<'stageStart'>): void {
    const status = skipped ? 'skipped' : 'running';
    this.tasksByStage.set(id, new Set());
    this.stageRecords.add({
      ...{ id, jobId, name, kind, graph },
      status,
      startTime: time,
      endTime: skipped ? time : undefined,
      tasks: noTasks(taskCount),
      metrics: noMetrics(),
      parentIds: [...new Set(graph.flatMap(({ fromStageId }) => fromStageId ?? []))],
      accumulators: [],
      droppedTasks: 0,
    });
    const job = this.jobRecords.get(jobId);
    if (!job) return;
    append(job.stageIds, id, this.limits.stages);
    job.stages[status]++;
    if (skipped) job.skippedTasks += taskCount;
    else job.tasks.total += taskCount;
  }

  private endStage(event: EventOf<'stageEnd'>): void {
    for (const accumulator of event.accumulators) this.accumulatorRecords.add(accumulator);
    const stage = this.stageRecords.get(event.id);
    if (stage?.status !== 'running') return;
    finish(stage, event);
    stage.accumulators = event.accumulators;
    this.stageRecords.trim();
    const job = this.jobRecords.get(stage.jobId);
    if (!job) return;
    job.stages.running--;
    job.stages[event.status]++;
  }

  private startTask({ id, stageId, partition, attempt, executorId, time }: EventOf<'taskStart'>): void {
    const task: Task = {
      id,
      stageId,
      partition,
      attempt,
      executorId,
      status: 'running',
      startTime: time,
      metrics: noMetrics(),
    };
    this.runningTasks.set(id, task);
    this.tasksByStage.get(stageId)?.add(task);
    this.taskRecords.add(task);
    for (const { tasks } of this.totalsOf(task)) tasks.running++;
    const executor = this.executorRecords.get(executorId);
    if (executor) executor.tasks.total++;
  }

  private endTask(event: EventOf<'taskEnd'>): void {
    const task = this.runningTasks.get(event.id);
    if (!task) return;
    this.runningTasks.delete(event.id);
    finish(task, event);
    Object.assign(task.metrics, event.metrics);
    for (const { tasks, metrics } of this.totalsOf(task)) {
      tasks.running--;
      tasks[event.status]++;
      addMetrics(metrics, task.metrics);
    }
    const executor = this.executorRecords.get(task.executorId);
    if (executor) executor.taskTime += event.time - task.startTime;
    this.taskRecords.trim();
  }

  /** Whatever a task counts towards. */
  private totalsOf({ stageId, executorId }: Task): Counting<Pick<Job, 'tasks' | 'metrics'>>[] {
    const stage = this.stageRecords.get(stageId);
    const totals = [stage, this.jobRecords.get(stage?.jobId), this.executorRecords.get(executorId)];
    return totals.filter((total) => total !== undefined);
  }

  private addExecutor(id: string, startTime: number, cores?: number): void {
    this.executorRecords.add({ id, startTime, cores, tasks: noTasks(), taskTime: 0, metrics: noMetrics() });
  }

  private endApplication(time: number): void {
    const ending = { status: 'cancelled', time } as const;
    this.info.endTime = time;
    for (const id of this.runningTasks.keys()) this.endTask({ type: 'taskEnd', id, metrics: {}, ...ending });
    for (const { id } of this.stages()) this.endStage({ type: 'stageEnd', id, accumulators: [], ...ending });
    for (const record of [...this.jobRecords.all(), ...this.executionRecords.all()])
      if (!hasEnded(record)) finish(record, ending);
  }
}
