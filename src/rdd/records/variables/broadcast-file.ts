/** On a cluster, a large broadcast is written once for the application, and closures carry only where it lies. */
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { messageOf, SparkError } from '../../../common/errors.js';
import { readFully, writeFully } from '../../storage/file-io.js';
import { removeQuietly } from '../../storage/local-folder.js';
import { createSharedFile, sharedWriteFailure } from '../../storage/shared-folder.js';

export interface BroadcastFile {
  readonly path: string;
  readonly byteLength: number;
  /** By this, the signature of a task covers the file too. */
  readonly digest: string;
}

/** Less is sent sooner with each closure than read from a file of its own. */
export const LEAST_FILE_BYTES = 64 * 1024;

const digestOf = (data: Uint8Array): string => createHash('sha256').update(data).digest('base64');

export function writeBroadcastFile(folder: string, data: Uint8Array): BroadcastFile {
  const path = `${folder}/broadcast-${randomUUID()}`;
  const descriptor = createSharedFile(path);
  try {
    writeFully(descriptor, [data], 0);
  } catch (error) {
    removeQuietly(path);
    throw sharedWriteFailure(path, error);
  } finally {
    closeSync(descriptor);
  }
  return { path, byteLength: data.length, digest: digestOf(data) };
}

export function readBroadcastFile({ path, byteLength, digest }: BroadcastFile): Uint8Array {
  const data = new Uint8Array(byteLength);
  let descriptor: number | undefined;
  try {
    readFully((descriptor = openSync(path, 'r')), data, 0);
    if (digestOf(data) !== digest) throw new Error('it has changed since it was written');
    return data;
  } catch (cause) {
    const reason =
      `The broadcast in ${path} cannot be read: ${messageOf(cause)}. Check that nothing else changes ` +
      'spark.cluster.sharedDir, and broadcast the value again.';
    throw new SparkError('FETCH_FAILED', reason, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
