import type { ListenerBus } from '../events.js';
import type { Executor } from '../executors/executor.js';
import type { Budget } from '../storage/budget.js';
import type { Storage } from './stage-planning.js';

/** What all jobs of a session have in common. */
export interface Services extends Storage {
  readonly budget: Budget;
  readonly bus: ListenerBus;
  /** For temporary files. */
  readonly folder: string;
  readonly maxFailures: number;
}

/** The tasks of one job scope: where they run, and the broadcasts that they may read. */
export class Scope {
  readonly broadcasts = new Map<number, unknown>();
  private broadcastBytes = 0;
  private users = 1;

  constructor(
    readonly id: number,
    readonly executor: Executor,
    /** If present, it gathers the ids of the shuffles that are to be freed with the scope. */
    readonly ownShuffles: Set<number> | undefined,
    private readonly services: Services,
  ) {}

  addBroadcast(id: number, value: unknown, bytes: number): void {
    this.broadcasts.set(id, value);
    this.broadcastBytes += bytes;
    this.services.budget.broadcastBytes += bytes;
  }

  /** A map stage can outlive the scope that started it, since another scope's job may be waiting for it. */
  retain(): void {
    this.users++;
  }

  release(): void {
    if (--this.users > 0) return;
    this.broadcasts.clear();
    this.services.budget.broadcastBytes -= this.broadcastBytes;
    for (const id of this.ownShuffles ?? []) this.services.shuffles.free(id);
    this.executor.release(this.id);
  }
}
