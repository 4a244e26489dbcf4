import { closeSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { variablesFor } from '../../common/surroundings.js';
import { loadsTypeScript } from '../../common/typescript-loader.js';
import { warn } from '../../common/warn.js';
import type { Submission } from '../../rdd/executors/executor.js';
import { printOutput, type Output } from '../../rdd/executors/output.js';
import type { Cluster, ClusterOptions } from '../../rdd/executors/remote-executor.js';
import { TaskQueue } from '../../rdd/executors/task-queue.js';
import type { PooledTask } from '../../rdd/executors/worker-thread.js';
import { createSharedFile } from '../../rdd/storage/shared-folder.js';
import type { TaskResult } from '../../rdd/task.js';
import { resolveTimeZone } from '../../types/time-zone.js';
import { leaveValue, takeValue } from '../handover.js';
import { pulseFile, rhythmOf, version, type Report, type Signed } from '../protocol.js';
import { ignore } from '../redis.js';
import { Signer } from '../signing.js';
import { Connection } from './connection.js';
import { Flights } from './flights.js';
import { Members, type Member } from './members.js';
import { Readiness, unavailable } from './readiness.js';
import { TaskFiles } from './task-files.js';

/**
 * One task runs and the next is in the queue, so an executor never waits for the driver. The rest wait here,
 * where the scheduling policy chooses among them.
 */
const TASKS_PER_SLOT = 2;

const WRONG_SECRET = `An executor's messages have a wrong signature. Give it the driver's ${settings.authenticateSecret.key}.`;

/** The driver's end of a cluster: it sends tasks to executor processes through the application's BullMQ queue. */
export class QueueExecutor implements Cluster {
  private readonly connection: Connection;
  private readonly readiness: Readiness;
  private readonly members: Members;
  private readonly flights: Flights;
  private readonly files: TaskFiles;
  private readonly queue: TaskQueue<PooledTask>;
  /** Keeps the process alive while there are tasks, and only then. */
  private readonly heartbeat: NodeJS.Timeout;
  private readonly beatsToTimeout: number;
  private dispatchIsDue = false;
  private isStopped = false;

  constructor(private readonly options: ClusterOptions) {
    const { access, applicationId, folder, policy } = options;
    const { address, secret, timeoutMs } = access;
    const { beatMs, beatsToTimeout } = rhythmOf(timeoutMs);
    closeSync(createSharedFile(pulseFile(folder)));
    const variables = leaveValue(join(folder, 'variables'), {
      ...options.variables,
      ...variablesFor({ timeZone: resolveTimeZone('system'), loadsTypeScript: loadsTypeScript() }),
    });
    const connection = new Connection(
      address,
      applicationId,
      new Signer(secret, applicationId),
      { kind: 'announcement', version, folder, timeoutMs, variables },
      (message) => this.receive(message),
    );
    this.connection = connection;
    this.readiness = new Readiness(access, connection);
    this.members = new Members(options, (packet) =>
      connection.tell(packet.member, { kind: 'orders', ...packet }),
    );
    this.flights = new Flights(connection.enqueue.bind(connection), () => this.onChange());
    this.files = new TaskFiles(folder);
    this.queue = new TaskQueue(policy);
    this.beatsToTimeout = beatsToTimeout;
    this.heartbeat = setInterval(() => this.beat(), beatMs).unref();
  }

  get slots(): number {
    return this.members.slots;
  }

  run(submission: Submission): Promise<TaskResult> {
    let forget: () => void;
    return new Promise<TaskResult>((resolve, reject) => {
      const pooled = { ...submission, resolve, reject };
      this.queue.waiting.add(pooled);
      this.onChange();
      forget = submission.cancellation.onCancel((reason) => {
        if (!this.queue.waiting.delete(pooled)) this.flights.abort(submission.task.id, reason);
        this.onChange();
        reject(reason);
      });
    }).finally(() => forget());
  }

  release(scope: number): void {
    if (this.files.release(scope)) this.members.tellAll({ kind: 'release', scope });
  }

  drop(key: string): void {
    this.members.tellAll({ kind: 'drop', key });
  }

  stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.heartbeat);
    return this.connection.close();
  }

  /** Dispatch is put off so that a cancellation reaches all of its tasks before any of them is handed out. */
  private onChange(): void {
    if (this.dispatchIsDue) return;
    this.dispatchIsDue = true;
    queueMicrotask(() => {
      this.dispatchIsDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    const { active } = this.flights;
    while (active.length < this.slots * TASKS_PER_SLOT) {
      const next = this.queue.take('', true, () => active);
      if (!next) break;
      try {
        this.flights.launch(next, this.files.write(next.task));
        active.push(next);
      } catch (error) {
        next.reject(this.folderLoss() ?? error);
      }
    }
    if (active.length + this.queue.waiting.size > 0) this.heartbeat.ref();
    else this.heartbeat.unref();
  }

  private receive(message: Signed | undefined): void {
    if (this.isStopped) return;
    if (!message) return this.readiness.noteRefusal(WRONG_SECRET);
    if (message.kind === 'refusal')
      return this.readiness.noteRefusal(
        `The executor ${message.executorId} refuses the application: ${message.reason}`,
      );
    if (message.kind !== 'reports') return;
    const member = this.members.named(message.member);
    for (const report of member.link.receive(message)) this.takeReport(member, report);
    // It has no heartbeats from here any more, and may have missed its dismissal.
    if (!this.members.present.has(member)) member.link.beat();
  }

  private takeReport(member: Member, report: Report): void {
    switch (report.kind) {
      case 'join':
        this.members.admit(member, report.executorId, report.slots);
        return this.onChange();
      case 'leave':
        return this.dismiss(member, 'has left');
      case 'output':
        try {
          return takeValue<Output[]>(report.file).forEach(printOutput);
        } catch (error) {
          return warn(`Output of the executor ${member.executorId} is lost. ${messageOf(error)}`);
        }
      default:
        return this.flights.receive(member, this.members.present.has(member), report);
    }
  }

  private dismiss(member: Member, fate: string): void {
    this.flights.loseThoseOf(member, fate);
    this.members.dismiss(member, fate);
  }

  private beat(): void {
    const { connection, members, flights, queue, beatsToTimeout } = this;
    const isConnected = connection.silence === 0;
    if (!isConnected && connection.silence % beatsToTimeout === 0) connection.reconnect();
    connection.beat();
    for (const member of members.present) {
      if (!isConnected || ++member.link.silence <= beatsToTimeout) member.link.beat();
      else this.dismiss(member, `was silent for longer than ${settings.networkTimeout.key}`);
    }
    flights.beat();
    const hasTasks = queue.waiting.size + flights.active.length > 0;
    const failure = this.pulse() ?? this.readiness.check(hasTasks, members.present.size > 0);
    if (!failure) return;
    for (const task of queue.waiting) task.reject(failure);
    queue.waiting.clear();
    flights.abortAll(failure);
    this.onChange();
  }

  /** Shows executors that the driver lives, even while it cannot reach Redis. The file server's clock stamps it. */
  private pulse(): Error | undefined {
    try {
      writeFileSync(pulseFile(this.options.folder), '.', { flag: 'r+' });
      return undefined;
    } catch {
      const loss = this.folderLoss();
      if (loss) this.connection.close().catch(ignore);
      return loss;
    }
  }

  private folderLoss(): Error | undefined {
    const { folder } = this.options;
    if (existsSync(pulseFile(folder))) return undefined;
    return unavailable(
      `The application's folder ${folder} is gone. Executors remove it when a driver shows no sign of life for ${settings.networkTimeout.key}. Create a new session.`,
    );
  }
}
