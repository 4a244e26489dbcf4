import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { SparkError } from '../../common/errors.js';
import type { RedisAddress } from '../../rdd/cluster-access.js';
import {
  driverChannel,
  memberChannel,
  PREFIX,
  REGISTRY,
  type Announcement,
  type Signed,
  type TaskNotice,
} from '../protocol.js';
import {
  connect,
  ignore,
  loadClients,
  publish,
  RECONNECT_MS,
  rejectionBy,
  removeKeys,
  troubleOf,
} from '../redis.js';
import type { Signer } from '../signing.js';

/** A finished job leaves no key. Its outcome has gone to the driver by then. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true };
const FAREWELL_MS = 1000;

/** The driver's two connections to Redis. They reconnect for ever, and never keep the process alive. */
export class Connection {
  /** How many heartbeats have passed since a message last came through Redis. */
  silence = 0;
  wasEverUp = false;
  trouble = 'it does not answer';
  /** Set while Redis turns the driver away. */
  rejection: SparkError | undefined;
  private readonly commands: Redis;
  private readonly listener: Redis;
  private queue: Queue | undefined;
  private isSubscribed = false;
  private isClosed = false;

  /** `receive` gets `undefined` for a message with a wrong signature. */
  constructor(
    private readonly address: RedisAddress,
    private readonly application: string,
    private readonly signer: Signer,
    private readonly announcement: Announcement,
    receive: (message: Signed | undefined) => void,
  ) {
    this.commands = this.open().on('ready', () => this.announce());
    this.listener = this.open()
      .on('ready', () => this.subscribe())
      .on('close', () => (this.isSubscribed = false))
      .on('message', (_, text: string) => {
        this.silence = 0;
        this.wasEverUp = true;
        this.rejection = undefined;
        this.trouble = 'it does not answer';
        receive(signer.open(text));
      });
  }

  beat(): void {
    this.silence++;
    this.announce();
  }

  /** For connections that have gone quiet without closing. */
  reconnect(): void {
    for (const redis of [this.commands, this.listener]) redis.stream?.destroy();
  }

  tell(member: string, message: Signed): void {
    publish(this.commands, memberChannel(this.application, member), this.signer.sign(message));
  }

  /** Does nothing if the queue has the task already, so it can be repeated for one that may have been lost. */
  enqueue(notice: TaskNotice, onRefused: (trouble: string) => void): void {
    if (this.commands.status !== 'ready') return;
    this.queue ??= new (loadClients().bullmq.Queue)(this.application, {
      connection: this.commands,
      prefix: PREFIX,
      skipVersionCheck: true,
      skipMetasUpdate: true,
    }).on('error', ignore);
    this.queue
      .add('task', this.signer.sign(notice), { ...JOB_OPTIONS, jobId: `task-${notice.task}` })
      .catch((error: Error) => error.name === 'ReplyError' && onRefused(troubleOf(error)));
  }

  /** The command that removes the keys is on its way when this returns. If it is lost, executors remove them. */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    const removal = removeKeys(this.commands, this.application).catch(ignore);
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([removal, new Promise((giveUp) => (timer = setTimeout(giveUp, FAREWELL_MS)))]);
    clearTimeout(timer);
    for (const redis of [this.commands, this.listener]) redis.stream?.destroy();
  }

  /** The client's own timer for reconnecting would keep an idle program from ending. */
  private open(): Redis {
    const redis = connect(this.address, {
      retryStrategy: null,
      enableOfflineQueue: false,
      autoResubscribe: false,
    });
    const reconnect = (): void => void (this.isClosed || redis.connect().catch(ignore));
    return redis
      .on('connect', () => (this.isClosed ? redis.stream.destroy() : redis.stream.unref()))
      .on('end', () => setTimeout(reconnect, RECONNECT_MS).unref())
      .on('error', (error) => this.note(error));
  }

  private note(error: unknown): void {
    this.trouble = troubleOf(error);
    this.rejection ??= rejectionBy(this.address, error);
  }

  private subscribe(): void {
    this.listener.subscribe(driverChannel(this.application)).then(
      () => {
        this.isSubscribed = true;
        this.announce();
      },
      (error) => this.note(error),
    );
  }

  /** Is repeated because Redis may have restarted empty. */
  private announce(): void {
    const { commands, application, signer } = this;
    if (this.isClosed || !this.isSubscribed || commands.status !== 'ready') return;
    commands.hset(REGISTRY, application, signer.sign(this.announcement)).then(
      (added) => {
        if (added > 0) publish(commands, REGISTRY, application);
        publish(commands, driverChannel(application), signer.sign({ kind: 'echo' }));
      },
      (error) => this.note(error),
    );
  }
}
