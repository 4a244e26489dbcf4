import { closeSync, fstatSync, openSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { driverChannel, pulseFile, rhythmOf, type Announcement } from '../protocol.js';
import { ignore, publish, removeKeys } from '../redis.js';
import { Signer } from '../signing.js';
import { Membership } from './membership.js';
import { objectionTo, WRONG_SECRET } from './reasons.js';
import type { Site } from './site.js';

/** Opening the file makes a network file system ask its server, which `stat` alone does not. */
function pulseOf(folder: string): number | undefined {
  try {
    const descriptor = openSync(pulseFile(folder), 'r');
    const { mtimeMs } = fstatSync(descriptor);
    closeSync(descriptor);
    return mtimeMs;
  } catch {
    return undefined;
  }
}

/** An application that an executor knows of. It serves it or says why not, and cleans up when its driver has died. */
export class Application {
  private readonly signer: Signer;
  /** Absent if it is not signed with this executor's secret. */
  private readonly announcement: Announcement | undefined;
  private readonly heartbeat: NodeJS.Timeout;
  private readonly beatsToTimeout: number;
  private membership: Membership | undefined;
  private objection: string | undefined;
  private pulse: number | undefined;
  private lifelessBeats = 0;
  private isChecking = false;
  private isOver = false;
  private isLeaving = false;

  constructor(
    private readonly site: Site,
    private readonly id: string,
    readonly entry: string,
    private readonly onEnd: () => void,
  ) {
    this.signer = new Signer(site.access.secret, id);
    const opened = this.signer.open(entry);
    this.announcement = opened?.kind === 'announcement' ? opened : undefined;
    const { beatMs, beatsToTimeout } = rhythmOf((this.announcement ?? site.access).timeoutMs);
    this.beatsToTimeout = beatsToTimeout;
    this.heartbeat = setInterval(() => this.beat(), beatMs);
    this.beat();
  }

  get isSigned(): boolean {
    return this.announcement !== undefined;
  }

  /** The registry lacks it. Either it has ended, which takes its folder away too, or Redis has restarted empty. */
  noteUnlisted(): void {
    if (!this.announcement || pulseOf(this.announcement.folder) === undefined) void this.end('has ended');
  }

  async leave(): Promise<void> {
    this.isLeaving = true;
    await this.membership?.leave();
    this.forget();
  }

  forget(): void {
    this.isOver = true;
    clearInterval(this.heartbeat);
  }

  private beat(): void {
    if (this.membership?.lifetime.isCancelled) this.membership = undefined;
    this.membership?.beat();
    if (this.isChecking || this.site.redis.status !== 'ready') return;
    this.isChecking = true;
    this.site.redis
      .pubsub('NUMSUB', driverChannel(this.id))
      .then(([, listeners]) => this.isOver || this.check(listeners !== 0), ignore)
      .finally(() => (this.isChecking = false))
      .catch((error) => this.site.log(`Cannot serve ${this.id}: ${String(error)}`));
  }

  /** A driver that is busy keeps its subscription, and one that is cut off from Redis keeps touching its file. */
  private check(isSubscribed: boolean): void {
    const pulse = this.announcement && pulseOf(this.announcement.folder);
    this.lifelessBeats = isSubscribed || pulse !== this.pulse ? 0 : this.lifelessBeats + 1;
    this.pulse = pulse;
    if (this.lifelessBeats > this.beatsToTimeout) void this.end('has lost its driver', { removeFiles: true });
    else if (isSubscribed && !this.isLeaving) this.serveOrRefuse();
  }

  private serveOrRefuse(): void {
    const { site, id, signer, announcement } = this;
    const reason = announcement ? objectionTo(announcement, site.access.sharedDir) : WRONG_SECRET;
    if (reason === undefined) {
      this.membership ??= new Membership(site, id, signer, announcement!);
    } else {
      if (reason !== this.objection) site.log(`Refused ${id}: ${reason}`);
      void this.membership?.end();
      publish(
        site.redis,
        driverChannel(id),
        signer.sign({ kind: 'refusal', executorId: site.executorId, reason }),
      );
    }
    this.objection = reason;
  }

  /** Its own worker may have made keys since the driver removed them. */
  private async end(fate: string, { removeFiles = false } = {}): Promise<void> {
    if (this.isOver) return;
    const { site, id, announcement } = this;
    this.forget();
    await this.membership?.end();
    // Only a signed announcement can name a folder, and only the driver's file in it proves it to be the right one.
    if (removeFiles && announcement && this.pulse !== undefined)
      await rm(announcement.folder, { recursive: true, force: true, maxRetries: 3 }).catch((error) =>
        site.log(`Cannot remove ${announcement.folder}: ${String(error)}`),
      );
    await removeKeys(site.redis, id).catch(ignore);
    site.log(`${id} ${fate}.`);
    this.onEnd();
  }
}
