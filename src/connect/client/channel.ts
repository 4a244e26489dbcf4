import { createSecureContext } from 'node:tls';
import { Client, Metadata, connectivityState, credentials, status } from '@grpc/grpc-js';
import type { ChannelOptions, ServiceError, StatusObject } from '@grpc/grpc-js';
import type { Cancellation } from '../../rdd/cancellation.js';
import { SparkConnectService } from '../proto/base_pb.js';
import type { ServerAddress } from './address.js';
import { CallFailure } from './call-failure.js';
import type { Patience } from './retries.js';

const OPTIONS: ChannelOptions = {
  'grpc.max_receive_message_length': -1,
  // The default of 64 KiB would starve a distant client. What is in flight is lost with a connection, so it must
  // stay well under the 10 MiB that the server keeps for sending again.
  'grpc-node.flow_control_window': 2 << 20,
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 2000,
  // The server hangs up on a client that pings more often than every five minutes.
  'grpc.keepalive_time_ms': 310_000,
  // Otherwise a new client would inherit the broken connection of the one that it replaces.
  'grpc.use_local_subchannel_pool': 1,
  'grpc.enable_retries': 0,
  'grpc.enable_channelz': 0,
};

const asIs = (bytes: Buffer): Buffer => bytes;
const route = (method: string) => [`/${SparkConnectService.typeName}/${method}`, asIs, asIs] as const;
const failureOf = ({ code, details, metadata }: StatusObject): CallFailure =>
  new CallFailure(code, details, metadata);

interface Call {
  cancel(): void;
}
type Callback = (error: ServiceError | null, response?: Buffer) => void;

/** The connection to a server. It carries bytes, tries each call once, and fails with CallFailures. */
export class Channel {
  /** Whether anything at the address has ever spoken HTTP/2 to us. */
  wasReached = false;
  private client: Client | undefined;
  private readonly headers = new Metadata();

  constructor(
    private readonly address: ServerAddress,
    private readonly patience: Patience,
  ) {
    for (const [name, value] of address.headers) this.headers.set(name, value);
    if (address.token !== undefined) this.headers.set('authorization', `Bearer ${address.token}`);
  }

  unary(method: string, request: Buffer, cancellation: Cancellation): Promise<Buffer> {
    return this.answer(cancellation, (client, callback) =>
      client.makeUnaryRequest(...route(method), request, this.headers, callback),
    );
  }

  upload(method: string, requests: readonly Buffer[], cancellation: Cancellation): Promise<Buffer> {
    return this.answer(cancellation, (client, callback) => {
      const call = client.makeClientStreamRequest(...route(method), this.headers, callback);
      for (const request of requests) call.write(request);
      return call.end();
    });
  }

  /** Reads only a few messages ahead of the loop, so a slow reader slows the server. */
  async *stream(method: string, request: Buffer, cancellation: Cancellation): AsyncGenerator<Buffer, void> {
    cancellation.throwIfCancelled();
    const client = this.connect();
    const call = client.makeServerStreamRequest(...route(method), request, this.headers);
    // Cancelling a call makes it emit an error, perhaps after the loop has stopped listening.
    call.on('error', () => {});
    const watch = this.watch(client, call, cancellation);
    const awaitSilence = (): NodeJS.Timeout => watch.giveUpAfter(this.patience.silenceMs, 'No response');
    let silence = awaitSilence();
    try {
      for await (const response of call) {
        clearTimeout(silence);
        yield response;
        silence = awaitSilence();
      }
    } catch (error) {
      throw watch.explain(error as ServiceError);
    } finally {
      clearTimeout(silence);
      watch.end();
      call.cancel();
    }
  }

  /** A later call opens a new connection. */
  close(): void {
    this.client?.close();
    this.client = undefined;
  }

  private connect(): Client {
    const { endpoint, useSsl, token, headers } = this.address;
    // A proxy from the environment could be on another machine, where a token must not go in the clear.
    const mayUseProxy = useSsl || (token === undefined && !headers.has('authorization'));
    // The scheme keeps a host named `unix` or `dns` a host.
    return (this.client ??= new Client(
      `dns:${endpoint}`,
      // Node's own trust, which createSsl() would drop wherever GRPC_DEFAULT_SSL_ROOTS_FILE_PATH is set.
      useSsl ? credentials.createFromSecureContext(createSecureContext()) : credentials.createInsecure(),
      { ...OPTIONS, 'grpc.enable_http_proxy': Number(mayUseProxy) },
    ));
  }

  private answer(
    cancellation: Cancellation,
    start: (client: Client, callback: Callback) => Call,
  ): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      cancellation.throwIfCancelled();
      const client = this.connect();
      const call = start(client, (error, response) => {
        this.wasReached ||= !error;
        if (error) reject(watch.explain(error));
        else resolve(response!);
        watch.end();
      });
      const watch = this.watch(client, call, cancellation);
    });
  }

  /** Ends a call that is cancelled, or whose connection does not open. gRPC would wait for that without end. */
  private watch(client: Client, call: Call, cancellation: Cancellation) {
    const isReady = (): boolean =>
      client.getChannel().getConnectivityState(false) === connectivityState.READY;
    let timeout: CallFailure | undefined;
    const giveUpAfter = (ms: number, what: string, isWell = () => false): NodeJS.Timeout =>
      setTimeout(() => {
        if (isWell()) return;
        timeout = new CallFailure(status.UNAVAILABLE, `${what} within ${ms / 1000} s`);
        call.cancel();
        if (this.client === client) this.close();
      }, ms).unref();
    const opening = isReady() ? undefined : giveUpAfter(this.patience.connectMs, 'No connection', isReady);
    const forget = cancellation.onCancel(() => call.cancel());
    return {
      giveUpAfter,
      explain: (error: ServiceError): unknown =>
        timeout ?? (error.code === undefined ? error : failureOf(error)),
      end: (): void => {
        clearTimeout(opening);
        forget();
        this.wasReached ||= isReady();
        // gRPC would fail the next call from memory, though the server may have started by then.
        if (!this.wasReached && !cancellation.isCancelled && this.client === client) this.close();
      },
    };
  }
}
