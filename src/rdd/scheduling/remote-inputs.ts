/** A task for another host is sent only what it reads, since nothing reaches it for free. */
import type { ShuffleSlice } from '../lineage.js';
import { narrowed, type StoredChunks } from '../storage/stored-chunks.js';
import type { Step } from '../task.js';

/** The places of all blocks of a shuffle grow with maps times partitions. This step has only those of its slice. */
export function ownSlice(
  outputs: readonly StoredChunks[],
  { partitions: [from, to], maps }: ShuffleSlice,
): Step {
  const mapOutputs = (maps ? outputs.slice(...maps) : outputs)
    .filter(({ starts }) => starts[from] < starts[to])
    .map((output) => narrowed(output, from, to));
  return { kind: 'shuffle', mapOutputs, slice: { partitions: [0, to - from] } };
}

const found = new WeakMap<object, readonly number[]>();

/** The ids of the broadcasts whose handles lie anywhere in some plain data. */
export function broadcastsIn(data: unknown): readonly number[] {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return [];
  const known = found.get(data);
  if (known) return known;
  const ids: number[] = [];
  const reached = new Set<object>([data]);
  for (const value of reached) {
    if ('broadcastId' in value && typeof value.broadcastId === 'number') ids.push(value.broadcastId);
    const parts: Iterable<unknown> =
      value instanceof Map || value instanceof Set ? value : Object.values(value);
    for (const part of parts) {
      if (typeof part === 'object' && part !== null && !ArrayBuffer.isView(part)) reached.add(part);
    }
  }
  found.set(data, ids);
  return ids;
}
