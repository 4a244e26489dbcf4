import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, Worker } from 'bullmq';
import { Cancellation } from '../../rdd/cancellation.js';
import { claimFile, readValue } from '../handover.js';
import { Link } from '../link.js';
import {
  driverChannel,
  memberChannel,
  PREFIX,
  rhythmOf,
  type Announcement,
  type Order,
  type Report,
  type TaskBody,
  type TaskNotice,
} from '../protocol.js';
import { ignore, loadClients, publish, RECONNECT_MS } from '../redis.js';
import type { Signer } from '../signing.js';
import { objectionTo, reasonOf } from './reasons.js';
import type { Site } from './site.js';
import { TaskHost } from './task-host.js';

const LOCK_CHECKS_PER_TIMEOUT = 4;
const LONGEST_HOLD_MS = 200;

/** An executor's service to one application, from its request to join until either side ends it. */
export class Membership {
  readonly lifetime = new Cancellation();
  private readonly link: Link<Report, Order>;
  private readonly host: TaskHost;
  private worker: Worker | undefined;
  private isLeaving = false;
  /** Those that wait for a slot or run. */
  private jobCount = 0;
  private closing: Promise<void> | undefined;
  private ending: Promise<void> | undefined;

  constructor(
    private readonly site: Site,
    private readonly application: string,
    private readonly signer: Signer,
    private readonly announcement: Announcement,
  ) {
    const member = randomBytes(9).toString('hex');
    this.link = new Link(member, (packet) =>
      publish(site.redis, driverChannel(application), signer.sign({ kind: 'reports', ...packet })),
    );
    this.host = new TaskHost(
      site,
      join(announcement.folder, `from-${member}`),
      readValue(announcement.variables),
      (report) => this.report(report),
    );
    site
      .listen(memberChannel(application, member), (text) => this.hear(text))
      .then(
        (stopListening) => {
          this.lifetime.onCancel(stopListening);
          if (this.lifetime.isCancelled || this.isLeaving) return;
          this.link.send({ kind: 'join', executorId: site.executorId, slots: site.slots.count });
        },
        () => this.end(),
      );
  }

  beat(): void {
    this.link.beat();
  }

  /** Finishes the tasks that it has, and waits up to the timeout for the driver to take their results. */
  async leave(): Promise<void> {
    this.isLeaving = true;
    if (this.worker) {
      await this.closeWorker();
      this.link.send({ kind: 'leave' });
      const timer = setTimeout(() => void this.end(), this.announcement.timeoutMs);
      await new Promise((resolve) => this.lifetime.onCancel(resolve));
      clearTimeout(timer);
    }
    await this.end();
  }

  /** Cancels its tasks. */
  end(): Promise<void> {
    if (this.worker && !this.isLeaving && !this.ending) this.link.send({ kind: 'leave' });
    this.lifetime.cancel();
    return (this.ending ??= this.host.stop().then(() => this.closeWorker()));
  }

  /** BullMQ would wait for ever for Redis to take the finished jobs, whose locks can as well lapse. */
  private closeWorker(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    return (this.closing ??= new Promise<void>((resolve) => {
      timer = setInterval(() => this.jobCount === 0 && resolve(), this.announcement.timeoutMs);
      Promise.resolve(this.worker?.close()).then(resolve, () => resolve());
    }).finally(() => clearInterval(timer)));
  }

  /** One that has lost the shared directory withdraws at once, or it would use up the attempts of every task. */
  private report(report: Report): void {
    this.link.send(report);
    const isFault = report.kind === 'broken' || report.kind === 'stalled';
    if (isFault && objectionTo(this.announcement, this.site.access.sharedDir)) void this.end();
  }

  private hear(text: string): void {
    const packet = this.signer.open(text);
    if (packet?.kind !== 'orders' || packet.member !== this.link.member) return;
    for (const order of this.link.receive(packet)) this.obey(order);
  }

  private obey(order: Order): void {
    switch (order.kind) {
      case 'welcome':
        return this.isLeaving ? this.link.send({ kind: 'leave' }) : this.startWorker();
      case 'dismiss':
        if (!this.isLeaving) this.site.log(`The driver of ${this.application} had given this executor up.`);
        return void this.end();
      case 'cancel':
      case 'resume':
        return this.host[order.kind](order.task);
      case 'release':
        return this.host.release(order.scope);
      case 'drop':
        return this.host.drop(order.key);
    }
  }

  private startWorker(): void {
    const { site, application } = this;
    const { timeoutMs } = this.announcement;
    const checkMs = Math.ceil(timeoutMs / LOCK_CHECKS_PER_TIMEOUT);
    this.worker = new (loadClients().bullmq.Worker)(application, (job) => this.process(job), {
      connection: site.redis,
      prefix: PREFIX,
      concurrency: site.slots.count,
      lockDuration: timeoutMs,
      lockRenewTime: checkMs,
      stalledInterval: checkMs,
      // The driver counts a task's failures.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      // An executor that freezes as it is woken for a task leaves the others asleep for this long, in seconds.
      drainDelay: rhythmOf(timeoutMs).beatMs / 1000,
      runRetryDelay: RECONNECT_MS,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
      // Outages are logged where the connection is made, and the driver makes up for lost locks and jobs.
    }).on('error', ignore);
    site.log(`Serving ${application}.`);
  }

  private async process(job: Job): Promise<void> {
    const notice = this.signer.open(job.data);
    if (notice?.kind !== 'task') {
      this.site.log(`Refused a task in the queue of ${this.application}: it is not signed with the secret.`);
      throw new (loadClients().bullmq.UnrecoverableError)('The task is not signed with the secret.');
    }
    // While other applications hold the slots, the task is offered to other executors without losing its turn here.
    let givenBack: Promise<unknown> | undefined;
    const timer = setTimeout(() => {
      givenBack = job.moveToWait(job.token).catch(ignore);
    }, LONGEST_HOLD_MS);
    this.jobCount++;
    const freeSlot = await this.site.slots.take();
    clearTimeout(timer);
    const body = this.lifetime.isCancelled ? undefined : this.claim(notice);
    if (body) await this.host.run(body, freeSlot);
    else freeSlot();
    this.jobCount--;
    if (!givenBack) return;
    await givenBack;
    throw new (loadClients().bullmq.WaitingError)();
  }

  /** A task that has run, or was cancelled, has no body any more. So no notice, however often it comes, runs twice. */
  private claim({ task, body: file }: TaskNotice): TaskBody | undefined {
    try {
      const body = readValue<TaskBody>(file);
      if (claimFile(file)) return body;
    } catch (error) {
      if (existsSync(file.path)) {
        this.site.log(`Refused a task of ${this.application}. ${reasonOf(error)}`);
        return void this.report({ kind: 'broken', task, reason: reasonOf(error) });
      }
    }
    return void this.report({ kind: 'stalled', task });
  }
}
