import { nextId, type RddNode } from '../lineage.js';
import type { Budget } from './budget.js';
import { OutputFolder } from './shared-folder.js';
import { isLost, removeFileOf, type StoredChunks } from './stored-chunks.js';

/** What the map tasks of one shuffle have written so far. */
export class ShuffleOutputs {
  /** Names `outputs` as a task's resource, so it changes when they do. */
  resourceId = nextId();
  readonly folder = new OutputFolder(`shuffle-${this.resourceId}`);
  private outputs: (StoredChunks | undefined)[];
  private missingCount: number;
  private readonly everWritten = new Set<number>();

  constructor(
    mapCount: number,
    private readonly budget: Budget,
  ) {
    this.outputs = new Array<undefined>(mapCount).fill(undefined);
    this.missingCount = mapCount;
  }

  get complete(): readonly StoredChunks[] | undefined {
    return this.missingCount === 0 ? (this.outputs as StoredChunks[]) : undefined;
  }

  missing(): number[] {
    return [...this.outputs.keys()].filter((partition) => !this.outputs[partition]);
  }

  wasEverWritten(partition: number): boolean {
    return this.everWritten.has(partition);
  }

  add(partition: number, output: StoredChunks): void {
    if (this.outputs[partition]) return removeFileOf(output);
    this.outputs[partition] = output;
    this.everWritten.add(partition);
    this.missingCount--;
    this.budget.shuffleBytes += output.memoryBytes;
  }

  forgetLost(lostPath: string): void {
    this.forget((output) => isLost(output, lostPath), removeFileOf);
  }

  free(): void {
    const { folder } = this;
    this.forget(
      () => true,
      (output) => folder.holds(output.path) || removeFileOf(output),
    );
    folder.remove();
  }

  private forget(condition: (output: StoredChunks) => boolean, remove: (output: StoredChunks) => void): void {
    const lost = new Set(this.outputs.filter((output) => output && condition(output)));
    if (lost.size === 0) return;
    for (const output of lost) {
      remove(output!);
      this.budget.shuffleBytes -= output!.memoryBytes;
    }
    // A new array, since tasks that have been planned still refer to the old one.
    this.outputs = this.outputs.map((output) => (lost.has(output) ? undefined : output));
    this.missingCount += lost.size;
    this.resourceId = nextId();
  }
}

/** A shuffle's outputs last as long as anything can still read them, which is as long as its node. */
export class Shuffles {
  private readonly byNode = new Map<number, ShuffleOutputs>();
  private readonly unreachable = new FinalizationRegistry<number>((id) => this.free(id));

  constructor(private readonly budget: Budget) {}

  of(shuffle: RddNode<unknown>): ShuffleOutputs {
    let outputs = this.byNode.get(shuffle.id);
    if (!outputs) {
      outputs = new ShuffleOutputs(shuffle.parents[0].partitionCount, this.budget);
      this.byNode.set(shuffle.id, outputs);
      this.unreachable.register(shuffle, shuffle.id);
    }
    return outputs;
  }

  free(nodeId: number): void {
    this.byNode.get(nodeId)?.free();
    this.byNode.delete(nodeId);
  }

  clear(): void {
    for (const id of this.byNode.keys()) this.free(id);
  }
}
