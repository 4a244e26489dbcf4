import { create } from '@bufbuild/protobuf';
import { persistenceOf, type StorageLevel } from '../../rdd/api/storage-level.js';
import { StorageLevelSchema, type StorageLevel as LevelMessage } from '../proto/common_pb.js';

export function levelMessage(level: StorageLevel): LevelMessage {
  const { useDisk, useMemory, deserialized } = persistenceOf(level) ?? {};
  return create(StorageLevelSchema, { useDisk, useMemory, deserialized, replication: 1 });
}

/** The nearest one, where another client has asked for replicas or memory off the heap. */
export function levelOfMessage(level: LevelMessage | undefined): StorageLevel {
  if (!level?.useMemory) return level?.useDisk ? 'DISK_ONLY' : 'NONE';
  return `MEMORY_${level.useDisk ? 'AND_DISK' : 'ONLY'}${level.deserialized ? '' : '_SER'}`;
}
