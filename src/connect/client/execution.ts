import { randomUUID } from 'node:crypto';
import type { MessageInitShape } from '@bufbuild/protobuf';
import { status } from '@grpc/grpc-js';
import { SparkError } from '../../common/errors.js';
import type { Cancellation } from '../../rdd/cancellation.js';
import { InterruptRequest_InterruptType as InterruptType } from '../proto/base_pb.js';
import type { ExecutePlanRequestSchema, ExecutePlanResponse, PlanSchema } from '../proto/base_pb.js';
import { CallFailure } from './call-failure.js';
import { methods } from './calls.js';
import type { SessionCalls } from './calls.js';
import { Backoff, sleep } from './retries.js';

export type PlanInit = MessageInitShape<typeof PlanSchema>;

/** Small chunks bound what is read ahead, and what a dropped connection loses. */
const CHUNK_BYTES = 1 << 20;
const RELEASE_EVERY_BYTES = 4 << 20;
/** The waits for a request that its own Interrupt may have overtaken. */
const INTERRUPT_WAITS_MS = [50, 200, 800];

const REQUEST_OPTIONS: MessageInitShape<typeof ExecutePlanRequestSchema>['requestOptions'] = [
  { requestOption: { case: 'reattachOptions', value: { reattachable: true } } },
  {
    requestOption: {
      case: 'resultChunkingOptions',
      value: { allowArrowBatchChunking: true, preferredArrowChunkSize: BigInt(CHUNK_BYTES) },
    },
  },
];

/**
 * One run of a plan, which outlives its connections. The server knows it by an id that we choose, so the plan is
 * sent again only if the server says that it has never seen that id, and a stream resumes after the last response.
 */
export class Execution {
  readonly operationId = randomUUID();
  private lastResponseId: string | undefined;
  private unreleasedBytes = 0;
  private state: 'unsent' | 'running' | 'over' = 'unsent';

  constructor(
    private readonly calls: SessionCalls,
    private readonly plan: PlanInit,
    readonly tags: readonly string[],
    readonly cancellation: Cancellation,
  ) {}

  /** Each response once and in order. Whoever calls this cancels `cancellation` when done with it. */
  async *responses(): AsyncGenerator<ExecutePlanResponse, void> {
    const { calls, cancellation } = this;
    // Without the session's id, a restarted server could not be told from one that never got the plan.
    await calls.open(cancellation);
    cancellation.onCancel(() => this.abandon());
    const backoff = new Backoff(calls.patience.retryMs, cancellation);
    let isResuming = false;
    for (;;) {
      cancellation.throwIfCancelled();
      const startedAt = performance.now();
      const resumedFrom = this.lastResponseId;
      try {
        for await (const response of isResuming ? this.reattach() : this.send()) {
          cancellation.throwIfCancelled();
          backoff.reset();
          this.lastResponseId = response.responseId;
          if (response.responseType.case === 'resultComplete') this.finish();
          yield response;
          if (this.state === 'over') return cancellation.throwIfCancelled();
          this.releaseRead(response);
        }
        // The server ends a stream now and then, which is no fault. Only one that ends at once and empty may be.
        if (this.lastResponseId === resumedFrom)
          throw new CallFailure(status.UNAVAILABLE, 'The stream ended early');
        isResuming = true;
      } catch (error) {
        cancellation.throwIfCancelled();
        if (!(error instanceof CallFailure)) throw error;
        // A stream that lasted had a connection, however quiet the query was.
        if (performance.now() - startedAt > 2 * calls.patience.connectMs) backoff.reset();
        isResuming = await this.recover(error, isResuming, backoff);
      }
    }
  }

  /** Waits for the next attempt, and says whether that resumes the operation or sends the plan. */
  private async recover(failure: CallFailure, wasResuming: boolean, backoff: Backoff): Promise<boolean> {
    const neverArrived =
      wasResuming &&
      this.lastResponseId === undefined &&
      failure.errorClass === 'INVALID_HANDLE.OPERATION_NOT_FOUND';
    const arrivedLate = !wasResuming && failure.errorClass === 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS';
    if (!neverArrived && !arrivedLate && !failure.isTransient) {
      this.finish();
      throw failure;
    }
    await backoff.pause(failure);
    return !neverArrived;
  }

  private send(): AsyncIterable<ExecutePlanResponse> {
    const { operationId, plan, tags } = this;
    const request = { operationId, plan, tags: [...tags], requestOptions: REQUEST_OPTIONS };
    const responses = this.calls.stream(methods.executePlan, request, this.cancellation);
    this.state = 'running';
    return responses;
  }

  private reattach(): AsyncIterable<ExecutePlanResponse> {
    const { operationId, lastResponseId } = this;
    return this.calls.stream(methods.reattachExecute, { operationId, lastResponseId }, this.cancellation);
  }

  /** Lets the server drop the responses up to this one, which it keeps in case we reattach. */
  private releaseRead({ responseType, responseId }: ExecutePlanResponse): void {
    if (responseType.case === 'arrowBatch') this.unreleasedBytes += responseType.value.data.length;
    if (this.unreleasedBytes < RELEASE_EVERY_BYTES) return;
    this.unreleasedBytes = 0;
    const release = { case: 'releaseUntil', value: { responseId } } as const;
    void this.calls.cleanUp((limit) =>
      this.calls.once(methods.releaseExecute, { operationId: this.operationId, release }, limit),
    );
  }

  private releaseAll(limit: Cancellation): Promise<unknown> {
    const release = { case: 'releaseAll', value: {} } as const;
    return this.calls.once(methods.releaseExecute, { operationId: this.operationId, release }, limit);
  }

  private finish(): void {
    this.state = 'over';
    void this.calls.cleanUp((limit) => this.releaseAll(limit));
  }

  private abandon(): void {
    const wasRunning = this.state === 'running';
    this.state = 'over';
    if (wasRunning)
      void this.calls.cleanUp((limit) => this.interrupt(limit).then(() => this.releaseAll(limit)));
  }

  private async interrupt(limit: Cancellation): Promise<void> {
    const interrupt = { case: 'operationId', value: this.operationId } as const;
    const request = { interruptType: InterruptType.OPERATION_ID, interrupt };
    const waits = this.lastResponseId === undefined ? [...INTERRUPT_WAITS_MS] : [];
    for (;;) {
      const { interruptedIds } = await this.calls.retried(methods.interrupt, request, limit);
      if (interruptedIds.length > 0 || waits.length === 0) return;
      await sleep(waits.shift()!, limit);
    }
  }
}

/** Puts together the Arrow batches that the server has cut into chunks. */
export async function* joinChunks(
  responses: AsyncIterable<ExecutePlanResponse>,
): AsyncGenerator<ExecutePlanResponse, void> {
  const broken = (): SparkError =>
    new SparkError(
      'CONNECT.INVALID_RESPONSE',
      'The server sent the chunks of an Arrow batch incomplete or out of order.',
    );
  let chunks: Uint8Array[] = [];
  for await (const response of responses) {
    if (response.responseType.case === 'arrowBatch') {
      const batch = response.responseType.value;
      if (Number(batch.chunkIndex ?? 0) !== chunks.length) throw broken();
      if (chunks.push(batch.data) < Number(batch.numChunksInBatch ?? 1)) continue;
      if (chunks.length > 1) batch.data = Buffer.concat(chunks);
      batch.chunkIndex = batch.numChunksInBatch = undefined;
      chunks = [];
    }
    yield response;
  }
  if (chunks.length > 0) throw broken();
}
