import { receive, type Shipped } from '../closures/ship.js';
import { isThenable, type Awaitable } from './awaitable.js';
import type { RecordOperation } from './chunks.js';
import { decodeRecords, encodeRecords, type EncodedRecords } from './codec.js';

export type Folder<U, T> = (accumulated: U, record: T) => Awaitable<U>;

/** Folds the records from `start` on into `state[0]`. It makes a promise only if `f` does. */
function foldChunk<U, T>(
  state: U[],
  chunk: readonly T[],
  start: number,
  f: Folder<U, T>,
): Promise<void> | undefined {
  let accumulated = state[0];
  for (let index = start; index < chunk.length; index++) {
    const result = f(accumulated, chunk[index]);
    if (isThenable(result)) return foldAwaiting(state, result, chunk.slice(index + 1), f);
    accumulated = result;
  }
  state[0] = accumulated;
  return undefined;
}

async function foldAwaiting<U, T>(
  state: U[],
  first: PromiseLike<U>,
  rest: readonly T[],
  f: Folder<U, T>,
): Promise<void> {
  state[0] = await first;
  for (const record of rest) state[0] = await f(state[0], record);
}

/**
 * Folds chunks into `state`, which holds the zero, or nothing if the first record is to serve as one. Gives the
 * state back, so it is empty only if there was neither a zero nor a record.
 */
export async function foldChunks<U, T>(
  state: U[],
  chunks: AsyncIterable<readonly T[]> | Iterable<readonly T[]>,
  f: Folder<U, T>,
): Promise<U[]> {
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    // A copy, since `f` may change its first argument and the record may lie in the cache.
    const start = state.length === 0 ? state.push(...decodeRecords<U>(encodeRecords([chunk[0]]))) : 0;
    await foldChunk(state, chunk, start, f);
  }
  return state;
}

export interface Folding {
  readonly shipped: Shipped<Record<'add' | 'merge', (total: never, next: never) => unknown>>;
  readonly use: 'add' | 'merge';
  /** Decoded anew for each partition, so that the function may change it. */
  readonly zero?: EncodedRecords;
}

export const foldRecords: RecordOperation<Folding> = {
  name: 'records.fold',
  async *run({ shipped, use, zero }, [input]) {
    const f = (await receive(shipped))[use] as Folder<unknown, unknown>;
    yield await foldChunks(zero ? decodeRecords(zero) : [], input, f);
  },
};
