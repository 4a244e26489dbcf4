import type { SpillFile, TaskContext } from '../operation.js';
import { decodeRecords, encodeRecords, estimateSize, type EncodedRecords } from './codec.js';
import type { Flow } from './flow.js';

/** Chunks that a step must have at hand without waiting: in memory while the budget lasts, and then on disk. */
export class HeldChunks<T> {
  private chunks: T[][] = [];
  private reserved = 0;
  private spilled: SpillFile<EncodedRecords> | undefined;

  constructor(private readonly task: TaskContext) {}

  add(chunk: T[]): void {
    if (chunk.length === 0) return;
    const bytes = this.spilled ? 0 : estimateSize(chunk);
    if (!this.spilled && this.task.memory.tryReserve(bytes)) {
      this.reserved += bytes;
      this.chunks.push(chunk);
    } else {
      (this.spilled ??= this.task.spillFile()).write(encodeRecords(chunk));
    }
  }

  /** Takes in the rest of a flow. It passes on the waits, and an empty chunk for each one that it keeps. */
  *fill(flow: Flow<T>): Flow<never> {
    for (const item of flow) {
      if (Array.isArray(item)) this.add(item);
      yield Array.isArray(item) ? [] : item;
    }
  }

  /** May be called any number of times. */
  *read(): Generator<T[], void, void> {
    yield* this.chunks;
    for (const encoded of this.spilled?.read() ?? []) yield decodeRecords(encoded) as T[];
  }

  release(): void {
    this.task.memory.release(this.reserved);
    this.reserved = 0;
    this.chunks = [];
  }
}
