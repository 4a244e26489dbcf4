import { hostname } from 'node:os';
import type { Redis } from 'ioredis';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { checkSharedDir, clusterAccessOf } from '../../rdd/cluster-access.js';
import { deploymentOf } from '../../rdd/deployment.js';
import { APPLICATION_ID, REGISTRY, rhythmOf, version } from '../protocol.js';
import { connect, ignore, RECONNECT_MS, rejectionBy, troubleOf } from '../redis.js';
import { Application } from './application.js';
import type { Site } from './site.js';
import { Slots } from './slots.js';

/** Serves every application that announces itself on a Redis server. Tasks run on threads, so this one stays free. */
export class ExecutorProcess {
  private readonly site: Site;
  private readonly listener: Redis;
  private readonly hearers = new Map<string, (text: string) => void>();
  private readonly applications = new Map<string, Application>();
  private heartbeat: NodeJS.Timeout | undefined;
  private unansweredBeats = 0;
  private trouble: string | undefined;
  private isLeaving = false;

  constructor(config: Config, cores: number, log: (line: string) => void) {
    const access = clusterAccessOf(config, 'executor');
    if (access.sharedDir) checkSharedDir(access.sharedDir);
    const { budgetBytes, heapBytes } = deploymentOf(config.with(settings.master.key, `local[${cores}]`));
    const open = (): Redis =>
      connect(access.address, { retryStrategy: () => RECONNECT_MS }).on('error', (error) =>
        this.noteTrouble(error),
      );
    this.site = {
      executorId: `${hostname()}-${process.pid}`,
      access,
      slots: new Slots(cores),
      // As on a driver, the heap has room for twice what tasks account for.
      budgetBytes: Math.min(budgetBytes, (heapBytes * cores) / 2),
      heapBytes,
      localDir: config.get(settings.localDir),
      // Every application's worker listens to it. BullMQ adds to the limit, so 0 would not stay unlimited.
      redis: open().setMaxListeners(Infinity),
      listen: (channel, hear) => this.listen(channel, hear),
      log,
    };
    this.listener = open().on('message', (channel: string, text: string) =>
      this.hearers.get(channel)?.(text),
    );
  }

  /** Waits for Redis however long it takes, unless Redis turns it away. */
  async start(): Promise<void> {
    const { redis, access, executorId, slots, log } = this.site;
    await new Promise((resolve, reject) => {
      const check = (error: unknown): void => {
        const rejection = rejectionBy(access.address, error);
        if (rejection) reject(rejection);
      };
      redis.on('error', check);
      Promise.all([this.listen(REGISTRY, () => this.survey()), redis.hlen(REGISTRY)]).then(
        resolve,
        (error: Error) => reject(rejectionBy(access.address, error) ?? new Error(troubleOf(error))),
      );
    }).catch((error) => {
      this.disconnect();
      throw error;
    });
    const { beatMs, beatsToTimeout } = rhythmOf(access.timeoutMs);
    this.heartbeat = setInterval(() => this.beat(beatsToTimeout), beatMs);
    this.trouble = undefined;
    this.survey();
    const cores = slots.count === 1 ? '1 core' : `${slots.count} cores`;
    log(
      `Executor ${executorId} of Firesteel ${version} is ready, with ${cores}, at ${access.address.shown}.`,
    );
  }

  /** Takes no more tasks, and finishes those that it has. */
  async leave(): Promise<void> {
    this.isLeaving = true;
    await Promise.all([...this.applications.values()].map((application) => application.leave()));
    this.disconnect();
  }

  private disconnect(): void {
    clearInterval(this.heartbeat);
    this.site.redis.disconnect();
    this.listener.disconnect();
  }

  private async listen(channel: string, hear: (text: string) => void): Promise<() => void> {
    this.hearers.set(channel, hear);
    await this.listener.subscribe(channel);
    return () => {
      this.hearers.delete(channel);
      this.listener.unsubscribe(channel).catch(ignore);
    };
  }

  /** Connections that have gone quiet without closing are made anew. */
  private beat(beatsToTimeout: number): void {
    const { redis } = this.site;
    if (this.unansweredBeats++ === 0) {
      this.survey();
      const answered = (): number => (this.unansweredBeats = 0);
      Promise.all([redis.ping(), this.listener.ping()]).then(answered, answered);
    } else if (this.unansweredBeats % beatsToTimeout === 0) {
      this.noteTrouble('it does not answer');
      for (const { stream } of [redis, this.listener]) stream.destroy();
    }
  }

  private survey(): void {
    this.site.redis.hgetall(REGISTRY).then(
      (entries) => this.follow(entries),
      (error) => this.noteTrouble(error),
    );
  }

  private follow(entries: Record<string, string>): void {
    const { applications, site } = this;
    if (this.trouble !== undefined) site.log('Redis answers again.');
    this.trouble = undefined;
    for (const [id, application] of applications) if (!Object.hasOwn(entries, id)) application.noteUnlisted();
    for (const [id, entry] of Object.entries(entries)) {
      const known = applications.get(id);
      if (this.isLeaving || !APPLICATION_ID.test(id) || known?.isSigned || known?.entry === entry) continue;
      known?.forget();
      applications.set(id, new Application(site, id, entry, () => applications.delete(id)));
    }
  }

  private noteTrouble(error: unknown): void {
    const { access, log } = this.site;
    const endsTheStart = !this.heartbeat && rejectionBy(access.address, error);
    if (this.trouble === undefined && !endsTheStart)
      log(`Waiting for Redis at ${access.address.shown}: ${troubleOf(error)}.`);
    this.trouble = troubleOf(error);
  }
}
