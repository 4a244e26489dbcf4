/** Values that go between the driver and executors through the shared directory, each in a file of its own. */
import { createHash } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { messageOf, SparkError } from '../../common/errors.js';
import type { Parcel } from '../../rdd/packing.js';
import { readFully, writeFully } from '../../rdd/storage/file-io.js';
import { removeQuietly } from '../../rdd/storage/local-folder.js';
import { createSharedFile, sharedWriteFailure } from '../../rdd/storage/shared-folder.js';
import { parcelFrom, type Image } from './image.js';

/** What a reader must know of a file. It is plain JSON. */
export interface ValueFile {
  readonly path: string;
  readonly byteLength: number;
  /** SHA-256. A signed message that holds it vouches for the file as well. */
  readonly digest?: string;
}

/** The file must be new. Its own folder is made if need be, but none above that. */
export function writeValueFile(
  path: string,
  { pieces, byteLength }: Image,
  { digest = false } = {},
): ValueFile {
  const descriptor = createSharedFile(path);
  try {
    try {
      writeFully(descriptor, pieces, 0);
    } finally {
      // A network file system may report a failed write only now.
      closeSync(descriptor);
    }
  } catch (error) {
    removeQuietly(path);
    throw sharedWriteFailure(path, error);
  }
  if (!digest) return { path, byteLength };
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return { path, byteLength, digest: hash.digest('base64') };
}

/** Reads straight into shared memory, and checks the digest, if there is one, before anything is decoded. */
export function readValueFile({ path, byteLength, digest }: ValueFile): Parcel {
  const hash = digest === undefined ? undefined : createHash('sha256');
  let descriptor: number | undefined;
  let position = 0;
  try {
    descriptor = openSync(path, 'r');
    const parcel = parcelFrom(byteLength, (target) => {
      readFully(descriptor!, target, position);
      position += target.length;
      hash?.update(target);
    });
    if (hash?.digest('base64') !== digest) throw new Error('it has changed since it was written');
    return parcel;
  } catch (cause) {
    const reason =
      `The file ${path} cannot be read: ${messageOf(cause)}. Check that spark.cluster.sharedDir is the same ` +
      'directory on every host, and that nothing else changes it.';
    throw new SparkError('FETCH_FAILED', reason, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
