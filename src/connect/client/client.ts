import type { MessageInitShape } from '@bufbuild/protobuf';
import { SparkError } from '../../common/errors.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { InterruptRequest_InterruptType as InterruptType } from '../proto/base_pb.js';
import type * as proto from '../proto/base_pb.js';
import { parseAddress } from './address.js';
import type { ServerAddress } from './address.js';
import { cacheArtifact } from './artifacts.js';
import { CallFailure } from './call-failure.js';
import { methods, SessionCalls } from './calls.js';
import { isLostSession, sessionLost, transportError } from './errors.js';
import { Execution, joinChunks } from './execution.js';
import type { PlanInit } from './execution.js';
import { textsOf } from './request-texts.js';
import { DEFAULT_PATIENCE } from './retries.js';
import type { Patience } from './retries.js';
import { serverError } from './server-errors.js';

export type { PlanInit };

export interface CallOptions {
  /** Ends the call, and a running plan on the server. The call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ExecuteOptions extends CallOptions {
  /** What `interrupt({ tag })` finds the operation by. */
  readonly tags?: readonly string[];
}

export type Analysis = NonNullable<MessageInitShape<typeof proto.AnalyzePlanRequestSchema>['analyze']>;
export type AnalysisKind = NonNullable<Analysis['case']>;
export type AnalysisResult<Kind> = Extract<proto.AnalyzePlanResponse['result'], { case: Kind }>['value'];
export type ConfigOperation = NonNullable<
  MessageInitShape<typeof proto.ConfigRequest_OperationSchema>['opType']
>;

/** One session on a Spark Connect server. It connects at its first call, and fails with SparkErrors. */
export class ConnectClient {
  readonly sessionId: string;
  /** `sc://host:port`, without the parameters, which may be secret. */
  readonly address: string;
  // Truly private, so that logging a session cannot show the token.
  readonly #server: ServerAddress;
  readonly #calls: SessionCalls;
  private readonly lifetime = new Cancellation();
  private readonly executions = new Set<Execution>();
  private released: Promise<void> | undefined;

  constructor(connectionString: string, patience: Partial<Patience> = {}) {
    this.#server = parseAddress(connectionString);
    this.#calls = new SessionCalls(this.#server, { ...DEFAULT_PATIENCE, ...patience });
    this.address = `sc://${this.#server.endpoint}`;
    this.sessionId = this.#calls.sessionId;
  }

  /** Runs a query or a command once the loop starts. Arrow batches come whole. Leaving the loop cancels it. */
  async *execute(
    plan: PlanInit,
    { signal, tags = [] }: ExecuteOptions = {},
  ): AsyncGenerator<proto.ExecutePlanResponse, void> {
    const cancellation = this.cancellationOf(signal);
    const execution = new Execution(this.#calls, plan, tags, cancellation);
    this.executions.add(execution);
    try {
      yield* joinChunks(execution.responses());
    } catch (error) {
      throw await this.explain(error, plan, cancellation);
    } finally {
      this.executions.delete(execution);
      cancellation.cancel();
    }
  }

  /** `analyze({ case: 'schema', value: { plan } })` gives `{ schema }`. */
  async analyze<Kind extends AnalysisKind>(
    analyze: Analysis & { case: Kind },
    { signal }: CallOptions = {},
  ): Promise<AnalysisResult<Kind>> {
    const { result } = await this.run(analyze, signal, (cancellation) =>
      this.#calls.retried(methods.analyzePlan, { analyze }, cancellation),
    );
    return result.value as AnalysisResult<Kind>;
  }

  config(opType: ConfigOperation, { signal }: CallOptions = {}): Promise<proto.ConfigResponse> {
    return this.run(opType, signal, (cancellation) =>
      this.#calls.retried(methods.config, { operation: { opType } }, cancellation),
    );
  }

  /** Cancels the session's operations, or those with a tag, and gives their ids. */
  async interrupt({ tag, signal }: CallOptions & { readonly tag?: string } = {}): Promise<string[]> {
    // Our own are cancelled here, since the server may not have heard of them yet.
    const own = [...this.executions].filter(({ tags }) => tag === undefined || tags.includes(tag));
    for (const { cancellation } of own)
      cancellation.cancel(new SparkError('SPARK_JOB_CANCELLED', 'The operation was interrupted.'));
    const request =
      tag === undefined
        ? { interruptType: InterruptType.ALL }
        : { interruptType: InterruptType.TAG, interrupt: { case: 'operationTag' as const, value: tag } };
    // Not retried: a late attempt would hit operations that have begun since.
    const { interruptedIds } = await this.run(request, signal, (cancellation) =>
      this.#calls.once(methods.interrupt, request, cancellation),
    );
    return [...new Set([...own.map(({ operationId }) => operationId), ...interruptedIds])];
  }

  /** Stores bytes in the session, and gives the hash that a cached local relation names them by. */
  cacheArtifact(data: Uint8Array, { signal }: CallOptions = {}): Promise<string> {
    return this.run({}, signal, (cancellation) => cacheArtifact(this.#calls, data, cancellation));
  }

  /** Cancels what is running, ends the session on the server and closes the connection. It never fails. */
  release({ signal }: CallOptions = {}): Promise<void> {
    this.released ??= this.endSession();
    return signal
      ? Cancellation.of(signal)
          .race(this.released)
          .catch(() => {})
      : this.released;
  }

  private async endSession(): Promise<void> {
    const calls = this.#calls;
    this.lifetime.cancel(new SparkError('SPARK_JOB_CANCELLED', 'The session has been stopped.'));
    if (calls.wasReached) await calls.cleanUp((limit) => calls.once(methods.releaseSession, {}, limit));
    await calls.close();
  }

  private cancellationOf(signal: AbortSignal | undefined): Cancellation {
    return new Cancellation(...(signal ? [Cancellation.of(signal)] : []), this.lifetime);
  }

  private async run<T>(
    request: object,
    signal: AbortSignal | undefined,
    call: (cancellation: Cancellation) => Promise<T>,
  ): Promise<T> {
    const cancellation = this.cancellationOf(signal);
    try {
      return await call(cancellation);
    } catch (error) {
      throw await this.explain(error, request, cancellation);
    } finally {
      cancellation.cancel();
    }
  }

  /** The error that a caller gets for whatever ended its call. */
  private async explain(error: unknown, request: object, cancellation: Cancellation): Promise<unknown> {
    cancellation.throwIfCancelled();
    if (!(error instanceof CallFailure)) return error;
    if (isLostSession(error)) return sessionLost(error.errorClass);
    const { sql, hide } = textsOf(request, this.#server);
    if (!error.info && !error.errorClass)
      return transportError(error, hide(error.message), this.#server, this.#calls.wasReached, request);
    return serverError(error, await cancellation.race(this.detailsOf(error)), sql, hide);
  }

  /** The status has the message cut short, and neither causes nor places. It must do if the server gives no more. */
  private async detailsOf({ info }: CallFailure): Promise<proto.FetchErrorDetailsResponse | undefined> {
    const calls = this.#calls;
    const errorId = info?.metadata.errorId;
    let details: proto.FetchErrorDetailsResponse | undefined;
    if (errorId)
      await calls.cleanUp(
        async (limit) => (details = await calls.once(methods.fetchErrorDetails, { errorId }, limit)),
      );
    return details;
  }
}
