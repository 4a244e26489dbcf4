/** Files that one process writes for one other, which removes them. */
import { unlinkSync } from 'node:fs';
import { unpack } from '../rdd/packing.js';
import { imageOf } from './files/image.js';
import { readValueFile, writeValueFile, type ValueFile } from './files/value-file.js';

/** Any value may hold code, so each file gets a digest for the signed message that names it. */
export function leaveValue(path: string, value: unknown): ValueFile {
  return writeValueFile(path, imageOf(value), { digest: true });
}

export function readValue<T>(file: ValueFile): T {
  return unpack(readValueFile(file)) as T;
}

export function takeValue<T>(file: ValueFile): T {
  try {
    return readValue(file);
  } finally {
    claimFile(file);
  }
}

/** Removes the file. Of all who try, on any host, it is true for one at most. */
export function claimFile({ path }: ValueFile): boolean {
  try {
    unlinkSync(path);
    return true;
  } catch {
    return false;
  }
}
