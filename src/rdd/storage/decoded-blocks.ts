/**
 * The cached blocks that a thread of a remote executor keeps decoded. The driver does not know the executor's
 * memory, so the thread bounds them itself. They lie in the `threadStore`, where the driver can drop them.
 */
import { dirname } from 'node:path';
import { threadStore } from './thread-store.js';

/** By the path of the block's file, whose folder stands for its RDD. The least recently used comes first. */
const sizes = new Map<string, number>();

export function decodedBytesHeld(): number {
  let held = 0;
  for (const [path, bytes] of sizes) {
    if (threadStore.has(path)) held += bytes;
    else sizes.delete(path);
  }
  return held;
}

export function useDecoded(path: string): readonly unknown[] | undefined {
  const bytes = sizes.get(path);
  if (sizes.delete(path)) sizes.set(path, bytes!);
  return threadStore.get(path) as readonly unknown[] | undefined;
}

/** As on the driver, an RDD never displaces its own blocks. Nothing is dropped unless that makes enough room. */
export function makeRoom(path: string, bytes: number, limit: number): boolean {
  const folder = `${dirname(path)}/`;
  const displaced = [];
  let excess = decodedBytesHeld() + bytes - limit;
  for (const [other, size] of sizes) {
    if (excess <= 0) break;
    if (other.startsWith(folder)) continue;
    displaced.push(other);
    excess -= size;
  }
  if (excess > 0) return false;
  for (const other of displaced) threadStore.delete(other);
  return true;
}

export function keepDecoded(path: string, chunks: readonly unknown[], bytes: number, limit: number): boolean {
  if (threadStore.has(path)) return true;
  if (!makeRoom(path, bytes, limit)) return false;
  sizes.set(path, bytes);
  threadStore.set(path, chunks);
  return true;
}
