import type { Submission } from './executor.js';
import { defaultPool, type PoolSettings, type SchedulingPolicy } from './pools.js';

interface Contender<T> {
  readonly settings: PoolSettings;
  /** How many tasks the contender has on the workers. */
  readonly running: number;
  /** When it last got a task. */
  readonly lastTurn: number;
  readonly waiting: T[];
}

/** Those short of their minimum share come first, then the one with the least for its weight. */
function byNeed<T>(a: Contender<T>, b: Contender<T>): number {
  const shortfall = ({ running, settings }: Contender<T>): number =>
    running < settings.minShare ? running / settings.minShare : 1;
  const share = ({ running, settings }: Contender<T>): number => running / settings.weight;
  return shortfall(a) - shortfall(b) || share(a) - share(b) || a.lastTurn - b.lastTurn;
}

/** Tasks that wait for a worker, and the choice of which goes next. */
export class TaskQueue<T extends Submission> {
  readonly waiting = new Set<T>();
  /** For each waiting task, the last turn that its pool and its job have had since it came. */
  private readonly turns = { pool: new WeakMap<T, number>(), job: new WeakMap<T, number>() };
  private turn = 0;

  constructor(private readonly policy: SchedulingPolicy) {}

  /** Takes the next task for a worker. Only one that is idle takes a task whose input another worker keeps. */
  take(executorId: string, isIdle: boolean, running: () => readonly T[]): T | undefined {
    const tasks = this.tasksOfNextJob(running);
    const task =
      tasks.find(({ preferred }) => preferred.has(executorId)) ??
      tasks.find(({ preferred }) => preferred.size === 0) ??
      (isIdle ? tasks[0] : undefined);
    if (!task) return undefined;
    this.waiting.delete(task);
    if (this.policy.mode === 'FAIR') this.noteTurn(task);
    return task;
  }

  private tasksOfNextJob(running: () => readonly T[]): T[] {
    let tasks = [...this.waiting];
    if (tasks.length > 0 && this.policy.mode === 'FAIR') {
      const settingsOf = ({ job }: T): PoolSettings => this.policy.pools.get(job.pool) ?? defaultPool;
      tasks = this.neediest(tasks, running(), 'pool', settingsOf);
      if (settingsOf(tasks[0]).mode === 'FAIR')
        return this.neediest(tasks, running(), 'job', () => defaultPool);
    }
    const oldest = tasks.reduce((least, { job }) => Math.min(least, job.jobId), Infinity);
    return tasks.filter(({ job }) => job.jobId === oldest);
  }

  private neediest(
    tasks: T[],
    running: readonly T[],
    level: 'pool' | 'job',
    settingsOf: (task: T) => PoolSettings,
  ): T[] {
    const keyOf = ({ job }: T): string | number => (level === 'pool' ? job.pool : job.jobId);
    const contenders = [...new Set(tasks.map(keyOf))].map((key): Contender<T> => {
      const waiting = tasks.filter((task) => keyOf(task) === key);
      return {
        settings: settingsOf(waiting[0]),
        running: running.filter((task) => keyOf(task) === key).length,
        lastTurn: Math.max(...waiting.map((task) => this.turns[level].get(task) ?? 0)),
        waiting,
      };
    });
    return contenders.sort(byNeed)[0].waiting;
  }

  private noteTurn({ job }: T): void {
    this.turn++;
    for (const task of this.waiting) {
      if (task.job.pool === job.pool) this.turns.pool.set(task, this.turn);
      if (task.job.jobId === job.jobId) this.turns.job.set(task, this.turn);
    }
  }
}
