import { setImmediate } from 'node:timers/promises';
import { internalError } from '../common/errors.js';
import type { Broadcast } from './broadcast.js';
import type { Cancellation } from './cancellation.js';
import type { Deliver } from './executor.js';
import type { Routed } from './lineage.js';
import type { AnyOperation, Stream } from './operation.js';
import { readShuffle, writeShuffle, type MapOutput } from './shuffle-storage.js';
import type { Step, Task } from './task.js';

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

/** Computes tasks on the thread that it lives on. Every executor ends up here. */
export class TaskRunner {
  private readonly operations = new Map<string, AnyOperation>();

  constructor(operations: readonly AnyOperation[]) {
    for (const operation of new Set(operations)) {
      if (this.operations.has(operation.name)) {
        throw internalError(`Two operations are named ${operation.name}.`);
      }
      this.operations.set(operation.name, operation);
    }
  }

  /** A streaming task awaits `deliver` for each chunk, so that must settle when the task is cancelled. */
  async run(task: Task, cancellation: Cancellation, deliver?: Deliver): Promise<unknown> {
    const chunks = this.compute(task, task.steps[task.steps.length - 1], cancellation);
    switch (task.output.kind) {
      case 'shuffle':
        return writeShuffle(chunks as AsyncIterable<Routed<unknown>>, task.output.partitionCount);
      case 'stream':
        if (!deliver) throw internalError('A streaming task has no consumer.');
        for await (const chunk of chunks) await deliver(chunk);
        return undefined;
      case 'collect': {
        const collected = [];
        for await (const chunk of chunks) collected.push(chunk);
        return collected;
      }
    }
  }

  /** Awaiting before each pull also empties the call stack, so a chain of steps can be of any length. */
  private async *compute(task: Task, step: Step, cancellation: Cancellation): AsyncGenerator<unknown, void> {
    await shareThread();
    cancellation.throwIfCancelled();
    const inputSteps = step.kind === 'pipe' ? step.inputs : [];
    const inputs = inputSteps.map((input) => this.compute(task, task.steps[input], cancellation));
    try {
      for await (const chunk of this.open(task, step, inputs)) {
        yield chunk;
        await shareThread();
        cancellation.throwIfCancelled();
      }
    } finally {
      await Promise.all(inputs.map((input) => input.return()));
    }
  }

  private open({ resources }: Task, step: Step, inputs: readonly Stream<unknown>[]): Stream<unknown> {
    if (step.kind === 'data') return step.chunks;
    if (step.kind === 'shuffle') {
      return readShuffle(resources.get(step.mapOutputs) as MapOutput[], step.partition);
    }
    const operation = this.operations.get(step.operation);
    if (!operation) throw internalError(`The operation ${step.operation} is not registered.`);
    return operation.run(resources.get(step.params) as never, inputs as readonly Stream<never>[], {
      partition: step.partition,
      broadcastValue<T>({ broadcastId }: Broadcast<T>): T {
        if (!resources.has(broadcastId)) throw internalError('A task read a broadcast of another job scope.');
        return resources.get(broadcastId) as T;
      },
    });
  }
}
