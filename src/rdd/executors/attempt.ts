import type { Cancellation } from '../cancellation.js';
import { noMetrics } from '../events.js';
import type { RunningTask, SpillFile, Tally, TaskMemory } from '../operation.js';
import { decodedBytesHeld } from '../storage/decoded-blocks.js';
import { createSpillFile } from '../storage/spill-file.js';
import type { ComputedBlock, Ledger, Task } from '../task.js';

type CompletionListener = Parameters<RunningTask['onCompletion']>[0];

export interface OpenLedger {
  readonly block: string | undefined;
  readonly tallies: Map<number, Tally>;
}

/** What one run of a task holds and gathers on its thread. */
export class Attempt {
  readonly running: RunningTask;
  readonly metrics = noMetrics();
  readonly computed: ComputedBlock[] = [];
  /** Decoded blocks for the thread to keep, if the task succeeds and the driver therefore hears of them. */
  readonly decoded = new Map<string, readonly unknown[]>();
  /** The blocks that the thread of a remote executor has kept, of its own accord. */
  readonly keptRemotely: string[] = [];
  private readonly ledgers: OpenLedger[] = [];
  /** Where tallies go at the moment. */
  ledger = this.openLedger(undefined);
  private readonly listeners: CompletionListener[] = [];
  private reserved = 0;
  private spillCount = 0;

  constructor(
    readonly task: Task,
    readonly cancellation: Cancellation,
  ) {
    this.running = {
      id: task.id,
      stageId: task.stageId,
      stagePartition: task.partition,
      attempt: task.attempt,
      memory: this.memory(Math.max(0, task.allowance.working - decodedBytesHeld())),
      metrics: this.metrics,
      spillFile: () => this.spillFile(),
      cancellation,
      throwIfCancelled: () => cancellation.throwIfCancelled(),
      onCompletion: (listener) => void this.listeners.push(listener),
      tally: (id, create) => this.tally(id, create),
    };
  }

  openLedger(block: string | undefined): OpenLedger {
    const ledger = { block, tallies: new Map<number, Tally>() };
    this.ledgers.push(ledger);
    return ledger;
  }

  hasLedger(block: string): boolean {
    return this.ledgers.some((ledger) => ledger.block === block);
  }

  closeLedgers(): Ledger[] {
    return this.ledgers
      .filter(({ tallies }) => tallies.size > 0)
      .map(({ block, tallies }) => ({
        block,
        tallies: Array.from(tallies, ([id, tally]) => [id, tally.finish()]),
      }));
  }

  /** Runs every listener. Gives the first failure, which is `failure` if the task itself failed. */
  async complete(failure: { error: unknown } | undefined): Promise<{ error: unknown } | undefined> {
    for (let listener = this.listeners.pop(); listener; listener = this.listeners.pop()) {
      try {
        await listener({ failed: failure !== undefined });
      } catch (error) {
        failure ??= { error };
      }
    }
    return failure;
  }

  private memory(limit: number): TaskMemory {
    const watchers: ((bytes: number) => void)[] = [];
    const change = (bytes: number): void => {
      this.reserved += bytes;
      for (const watcher of watchers) watcher(bytes);
    };
    return {
      limit,
      tryReserve: (bytes) => {
        if (this.reserved + bytes > limit) return false;
        change(bytes);
        this.metrics.peakMemory = Math.max(this.metrics.peakMemory, this.reserved);
        return true;
      },
      release: (bytes) => change(-bytes),
      watch: (watcher) => void watchers.push(watcher),
    };
  }

  private spillFile<T>(): SpillFile<T> {
    const file = createSpillFile<T>(
      `${this.task.folder}/spill-${this.task.id}-${this.spillCount++}`,
      this.metrics,
    );
    this.listeners.push(() => file.close());
    return file;
  }

  private tally<T extends Tally>(id: number, create: () => T): T {
    const { tallies } = this.ledger;
    let tally = tallies.get(id);
    if (!tally) tallies.set(id, (tally = create()));
    return tally as T;
  }
}
