import type { Cancellation } from '../cancellation.js';
import {
  addMetrics,
  noMetrics,
  type Ending,
  type JobInfo,
  type StageInfo,
  type TaskMetrics,
} from '../events.js';
import type { Deliver } from '../executors/executor.js';
import { nextId, type RddNode } from '../lineage.js';
import { lostPathOf } from '../storage/block-file.js';
import { removeQuietly } from '../storage/local-folder.js';
import { addTally, namedAmong } from '../tallies.js';
import { outputPaths, type Task, type TaskOutput, type TaskResult } from '../task.js';
import { mayPass, taskFailure } from './failures.js';
import { broadcastsIn } from './remote-inputs.js';
import type { Scope, Services } from './scope.js';
import { TaskPlanner, type TaskPlan } from './stage-planning.js';

type Node = RddNode<unknown>;

/** Lost input is not the task's fault, so it has a limit of its own: one that is reached only if files keep vanishing. */
const MOST_LOST_INPUTS = 10;

export interface Job {
  readonly info: JobInfo;
  /** What errors call it, which does not depend on whether anybody listens. */
  readonly subject: string;
  readonly scope: Scope;
  readonly metrics: TaskMetrics;
  /** For each shuffle that the job has needed, whether it had to wait for it. */
  readonly waitedFor: Map<Node, boolean>;
  /** The ids of the stages that stand for the shuffles which it found written. */
  readonly skipped: Map<Node, number>;
}

export interface StagePlan {
  readonly info: StageInfo;
  /** What errors call it. */
  readonly subject: string;
  readonly job: Job;
  readonly rdd: Node;
  readonly output: TaskOutput;
  readonly cancellation: Cancellation;
  /** Writes whatever these shuffles lack. */
  awaitShuffles(shuffles: Iterable<Node>): Promise<void>;
}

export interface TaskOptions {
  /** The partition has been computed before, so its tallies have been counted. */
  readonly isRepeat?: boolean;
  /** Gives the consumer of one attempt's chunks. */
  readonly consumer?: () => Deliver;
}

/** Runs the tasks of one stage, each until it succeeds or has failed too often. */
export class Stage {
  private readonly metrics = noMetrics();
  private readonly tallied = new Set<number>();
  private readonly planner: TaskPlanner;

  constructor(
    private readonly plan: StagePlan,
    private readonly services: Services,
  ) {
    this.planner = new TaskPlanner(plan.rdd, services, plan.job.scope.executor.sharedFolder !== undefined);
    services.bus.post('onStageSubmitted', plan.info);
  }

  get id(): number {
    return this.plan.info.stageId;
  }

  end(ending: Omit<Ending, 'metrics'>): void {
    this.services.bus.post('onStageCompleted', {
      ...this.plan.info,
      ...ending,
      metrics: this.metrics,
      accumulables: namedAmong(this.tallied),
    });
  }

  /** Gives the task's value. */
  async runTask(partition: number, options: TaskOptions = {}): Promise<unknown> {
    const { cancellation, subject } = this.plan;
    const { shuffles, cache, maxFailures } = this.services;
    for (let failures = 0, losses = 0; ;) {
      cancellation.throwIfCancelled();
      const plan = this.planner.plan(partition);
      const incomplete = [...plan.shuffles].filter((shuffle) => !shuffles.of(shuffle).complete);
      if (incomplete.length > 0) {
        await this.plan.awaitShuffles(incomplete);
        continue;
      }
      try {
        return await this.attempt(plan, partition, failures + losses, options);
      } catch (error) {
        cancellation.throwIfCancelled();
        const lostPath = lostPathOf(error);
        if (lostPath !== undefined) {
          for (const shuffle of plan.shuffles) shuffles.of(shuffle).forgetLost(lostPath);
          cache.forgetLost(lostPath);
          if (++losses === MOST_LOST_INPUTS) throw taskFailure(error, subject, partition, losses);
        } else if (!mayPass(error)) {
          throw error;
        } else if (++failures >= maxFailures) {
          throw taskFailure(error, subject, partition, failures);
        }
      }
    }
  }

  private async attempt(
    plan: TaskPlan,
    partition: number,
    attempt: number,
    options: TaskOptions,
  ): Promise<unknown> {
    const { job, cancellation } = this.plan;
    const { bus } = this.services;
    const task = this.taskOf(plan, partition, attempt);
    const about = { taskId: task.id, stageId: task.stageId, partition, attempt };
    let executorId: string | undefined;
    let result: TaskResult;
    try {
      result = await job.scope.executor.run({
        task,
        job: job.info,
        preferred: plan.preferred,
        cancellation,
        deliver: options.consumer?.(),
        onStart: (id) => bus.post('onTaskStart', { ...about, executorId: (executorId = id) }),
      });
      cancellation.throwIfCancelled();
    } catch (error) {
      if (executorId === undefined) throw error;
      // A thread that was killed has cleaned nothing up.
      outputPaths(task).forEach(removeQuietly);
      const ending = cancellation.isCancelled
        ? ({ status: 'cancelled' } as const)
        : ({ status: 'failed', error } as const);
      bus.post('onTaskEnd', { ...about, executorId, ...ending, metrics: noMetrics() });
      throw error;
    }
    this.takeIn(task, result, executorId!, options.isRepeat === true);
    bus.post('onTaskEnd', {
      ...about,
      executorId: executorId!,
      status: 'succeeded',
      metrics: result.metrics,
    });
    return result.value;
  }

  private taskOf({ steps, resources }: TaskPlan, partition: number, attempt: number): Task {
    const { job, info, output } = this.plan;
    const { id: scope, executor, broadcasts } = job.scope;
    const { budget, folder } = this.services;
    if (executor.sharedFolder) {
      // The loop reaches what it adds, so it also finds the handles inside broadcasts.
      for (const value of resources.values()) {
        for (const id of broadcastsIn(value)) if (broadcasts.has(id)) resources.set(id, broadcasts.get(id));
      }
    } else {
      // In shared memory, all of the scope's cost less than a search.
      for (const [id, value] of broadcasts) resources.set(id, value);
    }
    const allowance = budget.allowance(executor.parallelism, Math.min(executor.capacity, info.taskCount));
    const { stageId } = info;
    return { id: nextId(), stageId, partition, attempt, scope, steps, output, allowance, folder, resources };
  }

  private takeIn(
    { steps }: Task,
    { ledgers, computed, kept, metrics }: TaskResult,
    executorId: string,
    isRepeat: boolean,
  ): void {
    const { cache } = this.services;
    const fresh = isRepeat
      ? []
      : ledgers.filter(({ block }) => block === undefined || !cache.wasCounted(block));
    for (const block of computed) cache.add(block);
    if (this.plan.job.scope.executor.sharedFolder) {
      for (const step of steps) {
        if (step.kind === 'cached' && kept.includes(step.block)) cache.addRemoteHolder(step, executorId);
      }
    } else for (const block of kept) cache.addHolder(block, executorId);
    addMetrics(this.metrics, metrics);
    addMetrics(this.plan.job.metrics, metrics);
    try {
      for (const { tallies } of fresh) {
        for (const [id, value] of tallies) {
          this.tallied.add(id);
          addTally(id, value);
        }
      }
    } catch (error) {
      // Some tallies may have been added, so another attempt would count them twice.
      this.plan.cancellation.cancel(error);
      throw error;
    }
  }
}
