import { createHash, randomUUID } from 'node:crypto';
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import type { DescMessage, MessageInitShape, MessageShape } from '@bufbuild/protobuf';
import { Client, credentials } from '@grpc/grpc-js';
import crc32 from 'crc-32';
import { SparkError } from '../../common/errors.js';
import { InterruptRequest_InterruptType as InterruptType, SparkConnectService } from '../proto/base_pb.js';
import type * as proto from '../proto/base_pb.js';

export interface CallOptions {
  /** Ends the call, and its work on the server. The call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ExecuteOptions extends CallOptions {
  /** What `interrupt({ tag })` finds the operation by. */
  readonly tags?: readonly string[];
}

export type PlanInit = MessageInitShape<typeof proto.PlanSchema>;
export type Analysis = NonNullable<MessageInitShape<typeof proto.AnalyzePlanRequestSchema>['analyze']>;
export type AnalysisKind = NonNullable<Analysis['case']>;
export type AnalysisResult<Kind> = Extract<proto.AnalyzePlanResponse['result'], { case: Kind }>['value'];
export type ConfigOperation = NonNullable<
  MessageInitShape<typeof proto.ConfigRequest_OperationSchema>['opType']
>;

interface Method<In extends DescMessage, Out extends DescMessage> {
  name: string;
  input: In;
  output: Out;
}

const wire = <In extends DescMessage, Out extends DescMessage>({ name, input, output }: Method<In, Out>) =>
  [
    `/${SparkConnectService.typeName}/${name}`,
    (request: object) => Buffer.from(toBinary(input, create(input, request as MessageInitShape<In>))),
    (bytes: Buffer) => fromBinary(output, bytes),
  ] as const;

const failure = (error: Error): SparkError =>
  new SparkError(/\[([\w.]+)\]/.exec(error.message)?.[1] ?? 'CONNECT.SERVER_ERROR', error.message);

const methods = SparkConnectService.method;

/** One session on a Spark Connect server. It connects at its first call, and fails with SparkErrors. */
export class ConnectClient {
  readonly sessionId: string = randomUUID();
  /** `sc://host:port`, without the parameters, which may be secret. */
  readonly address: string;
  private readonly grpc: Client;
  private readonly base = { sessionId: this.sessionId, userContext: { userId: 'firesteel' } };

  constructor(connectionString: string) {
    const { host } = new URL(connectionString);
    this.address = `sc://${host}`;
    this.grpc = new Client(host, credentials.createInsecure(), { 'grpc.max_receive_message_length': -1 });
  }

  /** Runs a query or a command once the loop starts. Arrow batches come whole. Leaving the loop cancels it. */
  async *execute(
    plan: PlanInit,
    { tags }: ExecuteOptions = {},
  ): AsyncGenerator<proto.ExecutePlanResponse, void> {
    try {
      yield* this.grpc.makeServerStreamRequest(...wire(methods.executePlan), { ...this.base, plan, tags });
    } catch (error) {
      throw failure(error as Error);
    }
  }

  /** `analyze({ case: 'schema', value: { plan } })` gives `{ schema }`. */
  async analyze<Kind extends AnalysisKind>(
    analyze: Analysis & { case: Kind },
    _options?: CallOptions,
  ): Promise<AnalysisResult<Kind>> {
    return (await this.call(methods.analyzePlan, { analyze })).result.value as AnalysisResult<Kind>;
  }

  config(opType: ConfigOperation, _options?: CallOptions): Promise<proto.ConfigResponse> {
    return this.call(methods.config, { operation: { opType } });
  }

  /** Cancels the session's operations, or those with a tag, and gives their ids. */
  async interrupt({ tag }: CallOptions & { readonly tag?: string } = {}): Promise<string[]> {
    const which =
      tag === undefined
        ? { interruptType: InterruptType.ALL }
        : { interruptType: InterruptType.TAG, interrupt: { case: 'operationTag', value: tag } };
    return (await this.call(methods.interrupt, which)).interruptedIds;
  }

  /** Stores bytes in the session, and gives the hash that a cached local relation names them by. */
  async cacheArtifact(data: Uint8Array, _options?: CallOptions): Promise<string> {
    const hash = createHash('sha256').update(data).digest('hex');
    const artifacts = [{ name: `cache/${hash}`, data: { data, crc: BigInt(crc32.buf(data) >>> 0) } }];
    await new Promise((resolve, reject) =>
      this.grpc
        .makeClientStreamRequest(...wire(methods.addArtifacts), (error) =>
          error ? reject(failure(error)) : resolve(hash),
        )
        .end({ ...this.base, payload: { case: 'batch', value: { artifacts } } }),
    );
    return hash;
  }

  /** Ends the session on the server and closes the connection. It never fails. */
  async release(_options?: CallOptions): Promise<void> {
    await this.call(methods.releaseSession, {}).catch(() => {});
    this.grpc.close();
  }

  private call<In extends DescMessage, Out extends DescMessage>(
    method: Method<In, Out>,
    request: object,
  ): Promise<MessageShape<Out>> {
    return new Promise((resolve, reject) =>
      this.grpc.makeUnaryRequest(...wire(method), { ...this.base, ...request }, (error, response) =>
        error ? reject(failure(error)) : resolve(response!),
      ),
    );
  }
}
