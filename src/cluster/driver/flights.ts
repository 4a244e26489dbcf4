import { SparkError } from '../../common/errors.js';
import { reviveError } from '../../rdd/executors/error-transport.js';
import type { PooledTask } from '../../rdd/executors/worker-thread.js';
import { discardResult } from '../files/hosted-task.js';
import { claimFile, takeValue } from '../handover.js';
import type { Outcome, TaskNotice, TaskReport } from '../protocol.js';
import type { Member } from './members.js';

/** A task that is in the BullMQ queue or on an executor. */
interface Flight {
  readonly submission: PooledTask;
  readonly notice: TaskNotice;
  /** Heartbeats since it was put in the queue. */
  age: number;
  /** Its age when it was first found taken, with no word from whoever took it. */
  missedAt?: number;
  runner?: Member;
  paused?: boolean;
  /** Resolves when the consumer reaches the window of chunks that is arriving. */
  windowReached?: Promise<void>;
}

/** More than one, since the first may come at once. */
const BEATS_TO_DOUBT = 2;

const lost = (reason: string): SparkError => new SparkError('EXECUTOR_LOST', reason);

/**
 * Follows tasks from the queue to their end. No task starts twice: if its executor is lost it fails, and the
 * scheduler makes another attempt under a new id. A run that goes on regardless thus writes files of its own.
 */
export class Flights {
  private readonly byTask = new Map<number, Flight>();

  constructor(
    private readonly enqueue: (notice: TaskNotice, onRefused: (trouble: string) => void) => void,
    private readonly onChange: () => void,
  ) {}

  /** Those that need an executor's slot, which a paused stream does not. */
  get active(): PooledTask[] {
    return [...this.byTask.values()].filter(({ paused }) => !paused).map(({ submission }) => submission);
  }

  launch(submission: PooledTask, notice: TaskNotice): void {
    const flight = { submission, notice, age: 0 };
    this.byTask.set(notice.task, flight);
    this.offer(flight);
  }

  /** Redis may have lost a task that nobody has started, or never got it. */
  beat(): void {
    for (const flight of this.byTask.values())
      if (!flight.runner && ++flight.age % BEATS_TO_DOUBT === 0) this.offer(flight);
  }

  abort(task: number, error: unknown): void {
    const flight = this.byTask.get(task);
    if (!flight) return;
    this.land(flight);
    if (flight.runner) flight.runner.link.send({ kind: 'cancel', task });
    else claimFile(flight.notice.body);
    flight.submission.reject(error);
  }

  abortAll(error: unknown): void {
    for (const task of this.byTask.keys()) this.abort(task, error);
  }

  loseThoseOf(member: Member, fate: string): void {
    for (const [task, { runner }] of this.byTask)
      if (runner === member) this.abort(task, lost(`The executor ${member.executorId} ${fate}.`));
  }

  receive(from: Member, isPresent: boolean, report: TaskReport): void {
    const flight = this.byTask.get(report.task);
    try {
      if (flight && isPresent) return this.follow(flight, from, report);
      if (report.kind === 'started')
        this.abort(report.task, lost(`The executor ${from.executorId} was given up.`));
      discard(from, report);
    } catch (error) {
      this.abort(report.task, error);
    }
  }

  private follow(flight: Flight, from: Member, report: TaskReport): void {
    const { submission, runner } = flight;
    switch (report.kind) {
      case 'started':
        flight.runner = from;
        return submission.onStart(from.executorId);
      case 'stalled':
        // Locks also lapse in an outage of Redis, which a task on a live executor need not suffer for.
        if (runner && runner.link.silence <= BEATS_TO_DOUBT) return;
        // Word of its start may still be on its way. If none comes, it is offered and found taken again.
        if (!runner && flight.age - (flight.missedAt ??= flight.age) < BEATS_TO_DOUBT) return;
        throw lost(`The executor ${runner?.executorId ?? 'that took the task'} stopped answering.`);
      case 'broken':
        throw lost(`The executor ${from.executorId} cannot run the task. ${report.reason}`);
      case 'chunks':
        for (const chunk of takeValue<unknown[]>(report.file)) {
          const taken = submission.deliver?.(chunk);
          flight.windowReached ??= taken;
        }
        return report.endsWindow ? this.pause(flight, from) : undefined;
      case 'ended': {
        const outcome = takeValue<Outcome>(report.file);
        this.land(flight);
        return 'error' in outcome
          ? submission.reject(reviveError(outcome.error))
          : submission.resolve(outcome.result);
      }
    }
  }

  /** The task makes its next window while the consumer reads this one, so at most two are held. */
  private pause(flight: Flight, runner: Member): void {
    const { task } = flight.notice;
    flight.paused = true;
    this.onChange();
    void flight.windowReached?.then(() => {
      if (!this.byTask.has(task)) return;
      flight.paused = false;
      runner.link.send({ kind: 'resume', task });
      this.onChange();
    });
    flight.windowReached = undefined;
  }

  private offer({ notice }: Flight): void {
    this.enqueue(notice, (trouble) => {
      // These pass by themselves, and the task is offered again.
      if (/^(LOADING|BUSY|NOSCRIPT|READONLY)/.test(trouble)) return;
      this.abort(notice.task, new SparkError('CLUSTER_UNAVAILABLE', `Redis refuses a task: ${trouble}.`));
    });
  }

  private land({ notice }: Flight): void {
    this.byTask.delete(notice.task);
    this.onChange();
  }
}

/** Ends a run that nobody waits for, and removes what it wrote. */
function discard(from: Member, report: TaskReport): void {
  if (report.kind === 'started') from.link.send({ kind: 'cancel', task: report.task });
  if (report.kind === 'chunks') claimFile(report.file);
  if (report.kind !== 'ended') return;
  const outcome = takeValue<Outcome>(report.file);
  if ('result' in outcome) discardResult(outcome, outcome.result);
}
