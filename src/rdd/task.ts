import type { TaskMetrics } from './events.js';
import type { Persistence, ShuffleSlice } from './lineage.js';
import type { StoredChunks } from './storage/stored-chunks.js';

/** One partition of one RDD. Numbers refer to the task's resources and, in `inputs`, to its earlier steps. */
export type Step =
  | { readonly kind: 'data'; readonly chunks: readonly unknown[] }
  | {
      readonly kind: 'shuffle';
      readonly mapOutputs: number | readonly StoredChunks[];
      readonly slice: ShuffleSlice;
    }
  | {
      readonly kind: 'pipe';
      readonly operation: string;
      readonly params: number;
      readonly partition: number;
      readonly inputs: readonly number[];
    }
  | StoreStep
  | CachedStep;

/** Where a task puts what outlives it. */
export interface Destination {
  /** For a remote executor: all of it goes to a file in this folder, which may not exist yet. */
  readonly sharedFolder?: string;
}

/** Passes its input on, and keeps a copy as a block of the cache. */
export interface StoreStep extends Destination {
  readonly kind: 'store';
  readonly block: string;
  readonly persistence: Persistence;
  readonly input: number;
}

export interface CachedStep {
  readonly kind: 'cached';
  readonly block: string;
  readonly codec: string;
  readonly stored: StoredChunks;
  /** Whether the thread should keep the chunks once it has decoded them. */
  readonly keep: boolean;
  /** As in its `Persistence`. */
  readonly inPlace?: boolean;
  /** For a remote executor, which keeps the chunks only if it has this much room. */
  readonly keptBytes?: number;
}

/**
 * What becomes of the last step's chunks. The task's value is an array of them for `collect`, StoredChunks for
 * `shuffle`, and nothing for `stream`, which delivers them as they are made.
 */
export type TaskOutput =
  | { readonly kind: 'collect' }
  | { readonly kind: 'stream' }
  | ({ readonly kind: 'shuffle'; readonly partitionCount: number } & Destination);

/** How many bytes of memory a task may fill before it turns to disk. */
export interface Allowance {
  readonly working: number;
  readonly shuffle: number;
  readonly cache: number;
  /** For all the decoded blocks that its thread keeps, if the driver does not account for them. */
  readonly decoded?: number;
}

/** One attempt at one partition of a stage, as plain data. */
export interface Task {
  readonly id: number;
  readonly stageId: number;
  readonly partition: number;
  readonly attempt: number;
  readonly scope: number;
  readonly steps: readonly Step[];
  readonly output: TaskOutput;
  readonly allowance: Allowance;
  /** For temporary files. It may not exist yet. */
  readonly folder: string;
  /**
   * What tasks have in common: parameters, broadcast values and map outputs. Within a scope an id always means
   * the same value, so an executor sends each to a worker only once.
   */
  readonly resources: ReadonlyMap<number, unknown>;
}

/** A partition of a persisted RDD that a task has computed to its end. */
export interface ComputedBlock {
  readonly block: string;
  /** Absent if its storage level had no room for it. */
  readonly stored: StoredChunks | undefined;
  readonly decodedBytes: number;
}

/** Finished tallies by their ids: those made while computing `block`, or else the rest of the task's. */
export interface Ledger {
  readonly block: string | undefined;
  readonly tallies: readonly (readonly [id: number, value: unknown])[];
}

export interface TaskResult {
  readonly value: unknown;
  readonly metrics: TaskMetrics;
  readonly computed: readonly ComputedBlock[];
  /** The blocks that the thread now keeps decoded. */
  readonly kept: readonly string[];
  readonly ledgers: readonly Ledger[];
}

/** Where a task puts the output of one of its steps, or else its shuffle output, if that goes to disk. */
export function outputPath({ folder, id }: Task, step?: StoreStep): string {
  return `${folder}/${step ? `cache-${step.block}` : 'shuffle'}-${id}`;
}

/** Every local file that an attempt which did not succeed may have left. Shared ones go with their folders. */
export function outputPaths(task: Task): string[] {
  const blocks = task.steps.flatMap((step) => (step.kind === 'store' ? [outputPath(task, step)] : []));
  return task.output.kind === 'shuffle' ? [outputPath(task), ...blocks] : blocks;
}
