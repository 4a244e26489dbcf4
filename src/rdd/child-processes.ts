/**
 * A worker thread that is ended runs no clean-up, so it notes the programs that it starts in shared memory and the
 * driver kills them. A noted id cannot have passed to another process: only that thread could have freed it.
 */
import { workerData } from 'node:worker_threads';

/** The programs that a thread can have noted at once. Any more are killed only by their own tasks. */
const SLOTS = 1024;

/** The `workerData` of a worker thread. Zero is a free slot. */
export interface ChildProcesses {
  readonly firesteelChildIds: Int32Array;
}

export function noChildProcesses(): ChildProcesses {
  return { firesteelChildIds: new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT)) };
}

/** Gives the function to call when the process has exited. */
export function noteChildProcess(id: number): () => void {
  const ids = (workerData as Partial<ChildProcesses> | null | undefined)?.firesteelChildIds;
  const slot = ids?.indexOf(0) ?? -1;
  if (!ids || slot < 0) return () => {};
  Atomics.store(ids, slot, id);
  return () => void Atomics.store(ids, slot, 0);
}

/** For when their thread has ended. */
export function killChildProcesses({ firesteelChildIds }: ChildProcesses): void {
  for (const id of firesteelChildIds.filter((noted) => noted > 0)) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  }
}
