/**
 * A native library that raises an error on a thread that is being terminated aborts the whole process. So a worker
 * marks its calls to one, and the driver ends it only between them. That is no slower: such a call cannot be cut short.
 */
import { setTimeout } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';

const IN_CALL = 1;
const ENDING = 2;
const POLL_MILLISECONDS = 5;

/** A part of the `workerData` of a worker thread. */
export interface NativeCalls {
  readonly firesteelNativeState: Int32Array;
}

export function noNativeCalls(): NativeCalls {
  return { firesteelNativeState: new Int32Array(new SharedArrayBuffer(4)) };
}

const ownState = (workerData as Partial<NativeCalls> | null | undefined)?.firesteelNativeState;

/** Calls must not nest. On a thread that is being ended, it waits for that end. */
export function callNative<Result>(call: () => Result): Result {
  if (!ownState) return call();
  if (Atomics.compareExchange(ownState, 0, 0, IN_CALL) === ENDING) Atomics.wait(ownState, 0, ENDING);
  try {
    return call();
  } finally {
    Atomics.and(ownState, 0, ~IN_CALL);
  }
}

/** Lets the worker start no more calls, and waits for one that is running. */
export async function endNativeCalls(
  { firesteelNativeState: state }: NativeCalls,
  isAlive: () => boolean,
): Promise<void> {
  while (Atomics.or(state, 0, ENDING) & IN_CALL && isAlive()) await setTimeout(POLL_MILLISECONDS);
}
