/** Turns the engine's events into plain ones, without secrets or references, for the store and the event log. */
import { isDeepStrictEqual } from 'node:util';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import type { Driver } from '../../rdd/api/driver.js';
import type { EventFeed } from '../../rdd/event-feed.js';
import type { EngineEvent } from '../../rdd/events.js';
import type { PlanReport } from '../../rdd/inner-events.js';
import { EventLogWriter } from '../log/writer.js';
import { describeApplication } from './environment.js';
import type { StatusEvent } from './events.js';
import type { Application, StageNode, StoredData } from './model.js';
import { Redactor } from './redactor.js';
import { Sanitizer } from './sanitizer.js';
import { StatusStore } from './store.js';

/** Milliseconds between looks at the running queries and the cache. */
const REFRESH_INTERVAL = 500;

interface RunningQuery {
  readonly report: () => PlanReport | undefined;
  /** A task has ended or a job has started since the last look. */
  isStale: boolean;
  looks: number;
}

const unfinished = new Set<Recorder>();

function finishAll(): void {
  for (const recorder of unfinished) recorder.finish();
}

/** Records the application until its engine stops or the process exits, and writes its event log if that is on. */
export function record(feed: EventFeed): Application {
  return new Recorder(feed).store;
}

class Recorder {
  readonly store: StatusStore;
  private readonly driver: Driver;
  private readonly redactor: Redactor;
  private readonly clean: Sanitizer;
  private readonly log: EventLogWriter | undefined;
  private readonly queries = new Map<number, RunningQuery>();
  private config: Config;
  private nextGraph: readonly StageNode[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(feed: EventFeed) {
    const { config, engine } = (this.driver = feed.driver);
    this.config = config;
    this.redactor = new Redactor(config.get(settings.redactionRegex));
    this.clean = new Sanitizer(this.redactor);
    const start = describeApplication(feed, this.redactor);
    this.store = new StatusStore(start, config, (id) => engine.cancelJob(id));
    if (config.get(settings.eventLog)) {
      this.log = new EventLogWriter(start, config);
      if (unfinished.add(this).size === 1) process.on('exit', finishAll);
    }
    feed.deliverTo((event) => this.take(event));
  }

  finish(time = Date.now()): void {
    for (const [id, query] of this.queries) this.notePlan(id, query, time, true);
    this.queries.clear();
    this.refresh(time);
    this.emit({ type: 'applicationEnd', time });
    this.log?.close();
    if (unfinished.delete(this) && unfinished.size === 0) process.off('exit', finishAll);
  }

  private take({ name, details }: EngineEvent): void {
    if (this.store.info.endTime !== undefined) return;
    this.timer ??= setTimeout(() => this.refresh(Date.now()), REFRESH_INTERVAL).unref();
    const { time } = details;
    const { clean } = this;
    switch (name) {
      case 'onJobStart': {
        const { jobId: id, executionId } = details;
        this.noteSettings(time);
        this.markStale(executionId);
        return this.emit({ type: 'jobStart', time, id, executionId, ...clean.job(details) });
      }
      case 'onJobEnd':
        this.emit({ type: 'jobEnd', time, id: details.jobId, ...clean.outcome(details) });
        return this.log?.flush();
      case 'stagePlanned':
        return void (this.nextGraph = details.graph);
      case 'onStageSubmitted':
      case 'stageSkipped': {
        const { stageId: id, jobId, taskCount } = details;
        const skipped = name === 'stageSkipped';
        const graph = clean.graph(skipped ? details.graph : this.nextGraph);
        const stage = { id, jobId, name: clean.name(details.name), taskCount, skipped, graph };
        return this.emit({ type: 'stageStart', time, kind: skipped ? 'map' : details.kind, ...stage });
      }
      case 'onStageCompleted': {
        const accumulators = details.accumulables.map((each) => clean.accumulator(each));
        this.noteStorage(time);
        return this.emit({
          type: 'stageEnd',
          time,
          id: details.stageId,
          ...clean.outcome(details),
          accumulators,
        });
      }
      case 'onTaskStart': {
        const { taskId: id, stageId, partition, attempt, executorId } = details;
        return this.emit({ type: 'taskStart', time, id, stageId, partition, attempt, executorId });
      }
      case 'onTaskEnd': {
        const jobId = this.store.stage(details.stageId)?.jobId;
        if (jobId !== undefined) this.markStale(this.store.job(jobId)?.executionId);
        const metrics = clean.metrics(details.metrics);
        return this.emit({ type: 'taskEnd', time, id: details.taskId, ...clean.outcome(details), metrics });
      }
      case 'onExecutorAdded':
        return this.emit({ type: 'executorAdded', time, id: details.executorId, cores: details.totalCores });
      case 'onExecutorRemoved':
        return this.emit({
          type: 'executorRemoved',
          time,
          id: details.executorId,
          reason: clean.name(details.reason),
        });
      case 'storageChanged':
        return this.noteStorage(time);
      case 'executionStart': {
        const { executionId: id, report } = details;
        this.noteSettings(time);
        this.queries.set(id, { report, isStale: true, looks: 0 });
        // The SQL text goes first, since the description may be a part of it that shows a secret without its key.
        const sql = details.sql === undefined ? undefined : clean.sql(details.sql);
        return this.emit({
          type: 'executionStart',
          time,
          id,
          description: clean.name(details.description),
          sql,
        });
      }
      case 'executionEnd': {
        const id = details.executionId;
        const query = this.queries.get(id);
        this.queries.delete(id);
        if (query) this.notePlan(id, query, time, true);
        this.emit({ type: 'executionEnd', time, id, ...clean.outcome(details) });
        return this.log?.flush();
      }
      case 'applicationEnd':
        return this.finish(time);
    }
  }

  private emit(event: StatusEvent): void {
    this.store.apply(event);
    this.log?.write(event);
  }

  private markStale(executionId: number | undefined): void {
    const query = this.queries.get(executionId!);
    if (query) query.isStale = true;
  }

  private refresh(time: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.noteSettings(time);
    this.noteStorage(time);
    for (const [id, query] of this.queries) {
      // Each report replaces the one before, so the log of a long query gets only the 1st, 2nd, 4th and so on.
      if (query.isStale) this.notePlan(id, query, time, Number.isInteger(Math.log2(++query.looks)));
    }
    this.log?.flush();
  }

  private notePlan(id: number, query: RunningQuery, time: number, isLogged: boolean): void {
    query.isStale = false;
    const report = query.report();
    if (!report) return;
    const event = { type: 'executionPlan', time, id, ...this.clean.report(report) } as const;
    this.store.apply(event);
    if (isLogged) this.log?.write(event);
  }

  private noteSettings(time: number): void {
    if (this.config === this.driver.config) return;
    this.config = this.driver.config;
    this.emit({ type: 'settings', time, settings: this.redactor.settings(this.config.entries) });
  }

  private noteStorage(time: number): void {
    const before = new Map(this.store.storage().map((data) => [data.id, data]));
    for (const { id, level, partitions, ...found } of this.driver.engine.cache.contents()) {
      const data: StoredData = {
        ...{ id, name: this.clean.name(found.name), level, partitions },
        cachedPartitions: found.numCachedPartitions,
        memoryBytes: found.memSize,
        diskBytes: found.diskSize,
      };
      if (!isDeepStrictEqual(data, before.get(id))) this.emit({ type: 'stored', time, ...data });
      before.delete(id);
    }
    for (const id of before.keys()) this.emit({ type: 'unstored', time, id });
  }
}
