import { setImmediate } from 'node:timers/promises';
import { internalError } from '../../common/errors.js';
import type { Broadcast } from '../broadcast.js';
import type { Cancellation } from '../cancellation.js';
import type { Ambience } from '../current-task.js';
import type { Routed } from '../lineage.js';
import type { AnyOperation, ChunkCodec, Repertoire, Stream } from '../operation.js';
import { ChunkWriter, readSlice, removeFileOf, type StoredChunks } from '../storage/stored-chunks.js';
import { threadStore } from '../storage/thread-store.js';
import { outputPath, type Step, type Task, type TaskResult } from '../task.js';
import { Attempt } from './attempt.js';
import { readBlock, storeBlock } from './caching.js';
import type { Deliver } from './executor.js';

/** Fused steps call each other, so this many is what the stack has to hold. */
const MOST_FUSED_STEPS = 64;

/** The longest that tasks keep a thread from its timers and messages, through which cancellation arrives. */
const TIME_SLICE_MS = 10;

let sliceStart = 0;
let eventLoopTurn: Promise<void> | undefined;

/** All tasks of a thread await the same turn: any one that went on would keep the event loop from taking it. */
function shareThread(): Promise<void> | undefined {
  if (performance.now() - sliceStart < TIME_SLICE_MS) return undefined;
  return (eventLoopTurn ??= setImmediate().then(() => {
    eventLoopTurn = undefined;
    sliceStart = performance.now();
  }));
}

class Registry<T extends { readonly name: string }> {
  private readonly byName = new Map<string, T>();

  constructor(entries: readonly T[]) {
    for (const entry of new Set(entries)) {
      if (this.byName.has(entry.name)) throw internalError(`The name ${entry.name} is registered twice.`);
      this.byName.set(entry.name, entry);
    }
  }

  get(name: string): T {
    const entry = this.byName.get(name);
    if (!entry) throw internalError(`${name} is not registered.`);
    return entry;
  }
}

type Chunks = AsyncGenerator<unknown, void>;

/** Computes tasks on the thread that it lives on. Every executor ends up here. */
export class TaskRunner {
  private readonly operations: Registry<AnyOperation>;
  private readonly codecs: Registry<ChunkCodec>;

  constructor(
    { operations, codecs = [] }: Repertoire,
    private readonly ambience: Ambience,
  ) {
    this.operations = new Registry(operations);
    this.codecs = new Registry(codecs);
  }

  /** A streaming task awaits `deliver` for each chunk, so that must settle when the task is cancelled. */
  run(task: Task, cancellation: Cancellation, deliver?: Deliver): Promise<TaskResult> {
    const attempt = new Attempt(task, cancellation);
    return this.ambience.run(attempt.running, async () => {
      const { metrics, computed, decoded } = attempt;
      const start = performance.now();
      let value: unknown;
      const failure = await attempt.complete(
        await this.produce(attempt, deliver).then(
          (produced) => void (value = produced),
          (error: unknown) => ({ error }),
        ),
      );
      if (failure) {
        for (const { stored } of computed) removeFileOf(stored);
        throw failure.error;
      }
      const ledgers = attempt.closeLedgers();
      for (const [block, chunks] of decoded) threadStore.set(block, chunks);
      metrics.runTime = performance.now() - start;
      return { value, metrics, computed, kept: [...decoded.keys(), ...attempt.keptRemotely], ledgers };
    });
  }

  private async produce(attempt: Attempt, deliver: Deliver | undefined): Promise<unknown> {
    const { steps, output, allowance } = attempt.task;
    const chunks = this.compute(attempt, steps[steps.length - 1]);
    switch (output.kind) {
      case 'shuffle': {
        const writer = output.sharedFolder
          ? ChunkWriter.shared(output.partitionCount, output.sharedFolder)
          : new ChunkWriter(output.partitionCount, allowance.shuffle, outputPath(attempt.task));
        attempt.running.onCompletion(({ failed }) => failed && writer.discard());
        for await (const { partition, chunk } of chunks as AsyncIterable<Routed<unknown>>) {
          writer.write(partition, chunk);
        }
        const stored = writer.finish();
        attempt.metrics.shuffleBytesWritten = stored.memoryBytes + stored.diskBytes;
        return stored;
      }
      case 'stream':
        if (!deliver) throw internalError('A streaming task has no consumer.');
        for await (const chunk of chunks) {
          await deliver(chunk).finally(() => this.ambience.resume(attempt.running));
        }
        return undefined;
      case 'collect': {
        const collected = [];
        for await (const chunk of chunks) collected.push(chunk);
        return collected;
      }
    }
  }

  /** Awaiting before each pull also empties the call stack, so a chain of steps can be of any length. */
  private async *compute(attempt: Attempt, step: Step): Chunks {
    const { cancellation } = attempt;
    await shareThread();
    cancellation.throwIfCancelled();
    const upstream: Chunks[] = [];
    try {
      for await (const chunk of this.open(attempt, step, upstream, MOST_FUSED_STEPS)) {
        yield chunk;
        await shareThread();
        cancellation.throwIfCancelled();
      }
    } finally {
      await Promise.all(upstream.map((input) => input.return()));
    }
  }

  /** Opens a step and those fused with it. Their other inputs are added to `upstream`, to be closed. */
  private open(attempt: Attempt, step: Step, upstream: Chunks[], fusesLeft: number): Stream<unknown> {
    const { steps, resources } = attempt.task;
    const separately = (input: Step): Chunks => upstream[upstream.push(this.compute(attempt, input)) - 1];
    switch (step.kind) {
      case 'data':
        return step.chunks;
      case 'shuffle':
        return readSlice(
          typeof step.mapOutputs === 'number'
            ? (resources.get(step.mapOutputs) as StoredChunks[])
            : step.mapOutputs,
          step.slice,
          (bytes) => void (attempt.metrics.shuffleBytesRead += bytes),
        );
      case 'cached':
        return readBlock(step, this.codecs.get(step.codec), attempt);
      case 'store':
        return storeBlock(
          step,
          separately(steps[step.input]),
          this.codecs.get(step.persistence.codec),
          attempt,
        );
      case 'pipe': {
        const operation = this.operations.get(step.operation);
        const inputs = step.inputs.map((index) =>
          operation.fusible && fusesLeft > 0 && this.isFusible(steps[index])
            ? this.open(attempt, steps[index], upstream, fusesLeft - 1)
            : separately(steps[index]),
        );
        return operation.run(resources.get(step.params) as never, inputs as Stream<never>[], {
          ...attempt.running,
          partition: step.partition,
          broadcastValue<T>({ broadcastId }: Broadcast<T>): T {
            if (!resources.has(broadcastId))
              throw internalError('A task read a broadcast of another job scope.');
            return resources.get(broadcastId) as T;
          },
        });
      }
    }
  }

  private isFusible(step: Step): boolean {
    return step.kind === 'pipe'
      ? this.operations.get(step.operation).fusible === true
      : step.kind !== 'store';
  }
}
