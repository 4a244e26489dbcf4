import { badArgument } from '../../common/arguments.js';
import type { Persistence } from '../lineage.js';
import { recordCodec } from '../records/codec.js';

/** Where `persist` keeps partitions. `_SER` keeps only their encoded form: less memory, and more time to read. */
export const StorageLevel = Object.freeze({
  NONE: 'NONE',
  MEMORY_ONLY: 'MEMORY_ONLY',
  MEMORY_ONLY_SER: 'MEMORY_ONLY_SER',
  MEMORY_AND_DISK: 'MEMORY_AND_DISK',
  MEMORY_AND_DISK_SER: 'MEMORY_AND_DISK_SER',
  DISK_ONLY: 'DISK_ONLY',
});

export type StorageLevel = keyof typeof StorageLevel;

/** @internal */
export function checkStorageLevel(level: StorageLevel): StorageLevel {
  if (Object.hasOwn(StorageLevel, level)) return level;
  const expected = `one of ${Object.keys(StorageLevel).join(', ')}`;
  throw badArgument('INVALID_PARAMETER_VALUE', 'The storage level', expected, level);
}

/** @internal */
export function persistenceOf(level: StorageLevel): Persistence | undefined {
  if (level === 'NONE') return undefined;
  const useMemory = level.includes('MEMORY');
  const deserialized = useMemory && !level.endsWith('_SER');
  return { codec: recordCodec.name, useMemory, useDisk: level.includes('DISK'), deserialized };
}
