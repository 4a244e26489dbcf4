import { randomUUID } from 'node:crypto';
import { userInfo } from 'node:os';
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import type { DescMessage, MessageInitShape, MessageShape } from '@bufbuild/protobuf';
import { SparkError } from '../../common/errors.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { SparkConnectService } from '../proto/base_pb.js';
import type { ServerAddress } from './address.js';
import { Channel } from './channel.js';
import { planTooDeep, sessionLost } from './errors.js';
import { Backoff } from './retries.js';
import type { Patience } from './retries.js';

export const methods = SparkConnectService.method;

export interface Method<In extends DescMessage, Out extends DescMessage> {
  readonly name: string;
  readonly input: In;
  readonly output: Out;
}

/** The result of a command holds a plan, which may be nested deeper than the 100 levels of the default. */
const DECODING = { recursionLimit: Infinity, readUnknownFields: false };

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return '';
  }
}

/** The calls of one session: says in each request whose it is, and checks that the same session answers. */
export class SessionCalls {
  readonly sessionId: string;
  private readonly channel: Channel;
  private readonly identity: object;
  /** The server makes this up with the session, so it changes if the server restarts. */
  private serverSideId: string | undefined;
  private readonly cleanUps = new Set<Promise<void>>();

  constructor(
    address: ServerAddress,
    readonly patience: Patience,
  ) {
    this.channel = new Channel(address, patience);
    this.sessionId = address.sessionId ?? randomUUID();
    this.identity = {
      sessionId: this.sessionId,
      userContext: { userId: address.userId ?? (process.env.SPARK_USER || loginName()) },
      clientType: `${address.userAgent ?? 'firesteel'} node/${process.versions.node} os/${process.platform}`,
    };
  }

  get wasReached(): boolean {
    return this.channel.wasReached;
  }

  /** Makes sure that the server has the session and that we know its id there. */
  async open(cancellation: Cancellation): Promise<void> {
    if (this.serverSideId !== undefined) return;
    await this.retried(methods.config, { operation: { opType: { case: 'get', value: {} } } }, cancellation);
  }

  async once<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    request: MessageInitShape<In>,
    cancellation: Cancellation,
  ): Promise<MessageShape<Out>> {
    const response = await this.channel.unary(method.name, this.encode(method.input, request), cancellation);
    return this.decode(method.output, response);
  }

  /** For a call that does no harm if it arrives twice. */
  retried<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    request: MessageInitShape<In>,
    cancellation: Cancellation,
  ): Promise<MessageShape<Out>> {
    return this.retry(() => this.once(method, request, cancellation), cancellation);
  }

  async upload<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    requests: readonly MessageInitShape<In>[],
    cancellation: Cancellation,
  ): Promise<MessageShape<Out>> {
    const encoded = requests.map((request) => this.encode(method.input, request));
    const response = await this.retry(
      () => this.channel.upload(method.name, encoded, cancellation),
      cancellation,
    );
    return this.decode(method.output, response);
  }

  async *stream<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    request: MessageInitShape<In>,
    cancellation: Cancellation,
  ): AsyncGenerator<MessageShape<Out>, void> {
    for await (const response of this.channel.stream(
      method.name,
      this.encode(method.input, request),
      cancellation,
    ))
      yield this.decode(method.output, response);
  }

  /** Gives work a short time and ignores its failure: the server drops in the end what nobody asks about. */
  cleanUp(work: (cancellation: Cancellation) => Promise<unknown>): Promise<void> {
    const limit = new Cancellation();
    const timer = setTimeout(() => limit.cancel(), this.patience.cleanUpMs).unref();
    const end = (): void => {
      clearTimeout(timer);
      this.cleanUps.delete(done);
    };
    const done = work(limit).then(end, end);
    this.cleanUps.add(done);
    return done;
  }

  async close(): Promise<void> {
    await Promise.all(this.cleanUps);
    this.channel.close();
  }

  private async retry<T>(attempt: () => Promise<T>, cancellation: Cancellation): Promise<T> {
    const backoff = new Backoff(this.patience.retryMs, cancellation);
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!this.wasReached) throw error;
        await backoff.after(error);
      }
    }
  }

  private encode<In extends DescMessage>(schema: In, request: MessageInitShape<In>): Buffer {
    const whole = {
      ...request,
      ...this.identity,
      clientObservedServerSideSessionId: this.serverSideId || undefined,
    };
    try {
      const bytes = toBinary(schema, create(schema, whole));
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    } catch (error) {
      throw error instanceof RangeError && error.message.includes('call stack') ? planTooDeep() : error;
    }
  }

  private decode<Out extends DescMessage>(schema: Out, bytes: Buffer): MessageShape<Out> {
    let response: MessageShape<Out>;
    try {
      response = fromBinary(schema, bytes, DECODING);
    } catch (cause) {
      throw new SparkError('CONNECT.INVALID_RESPONSE', `The server's ${schema.name} cannot be read.`, {
        cause,
      });
    }
    // Servers before Spark 4.0 send none, and a later one sends none for a session that it does not have.
    const id = (response as { serverSideSessionId?: string }).serverSideSessionId ?? '';
    if (id && this.serverSideId && id !== this.serverSideId) throw sessionLost();
    this.serverSideId ||= id;
    return response;
  }
}
