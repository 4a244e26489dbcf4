import { removeFileOf, type StoredChunks } from '../../rdd/storage/stored-chunks.js';
import type { Task, TaskResult } from '../../rdd/task.js';

/** What an executor has of its own. */
export interface Host {
  /** For spills: under its own spark.local.dir. */
  readonly folder: string;
  readonly budgetBytes: number;
  readonly threads: number;
}

/** Decoded copies of cached blocks get at most this much of an executor's memory, and tasks what they leave. */
const DECODED_SHARE = 1 / 2;

/** The task as an executor runs it, with that executor's memory and local folder in place of the driver's. */
export function hostedTask<T extends Omit<Task, 'resources'>>(
  task: T,
  { folder, budgetBytes, threads }: Host,
): T {
  const share = budgetBytes / threads;
  const decoded = share * DECODED_SHARE;
  return { ...task, folder, allowance: { working: share, shuffle: 0, cache: 0, decoded } };
}

/** Removes the files of a run whose result nobody will take. */
export function discardResult({ output }: Pick<Task, 'output'>, { value, computed }: TaskResult): void {
  if (output.kind === 'shuffle') removeFileOf(value as StoredChunks);
  for (const { stored } of computed) removeFileOf(stored);
}
