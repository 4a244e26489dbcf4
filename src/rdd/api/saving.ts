import { lstatSync, mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SparkError } from '../../common/errors.js';
import { pipe } from '../lineage.js';
import { writePart, writing, type PartFormat } from '../records/files/writing.js';
import type { RecordNode } from './definition.js';
import type { Job } from './job.js';

/** Hidden, so that a reader of the folder around it never sees unfinished files. */
const STAGING_PREFIX = '.firesteel-staging-';

export function refuseExisting(target: string): void {
  if (!writing(target, () => lstatSync(target, { throwIfNoEntry: false }))) return;
  throw new SparkError('PATH_ALREADY_EXISTS', `${target} exists already. Delete it, or name a new folder.`);
}

/**
 * Writes a file for each partition into the new folder `target`, and gives their paths. The folder is put together
 * beside its place from the attempts that succeeded and is then renamed, so it appears whole or not at all.
 */
export async function saveParts(
  job: Job,
  node: RecordNode<unknown>,
  target: string,
  format: PartFormat,
): Promise<string[]> {
  const staging = writing(target, () => {
    mkdirSync(dirname(target), { recursive: true });
    return mkdtempSync(join(dirname(target), STAGING_PREFIX));
  });
  try {
    const written = await job.scope.collect(
      pipe(writePart, { format, attemptsFolder: staging, target }, [node]),
    );
    job.signal?.throwIfAborted();
    // Renaming would replace an empty folder that has appeared in the meantime.
    refuseExisting(target);
    const names = written.map((_, partition) => partName(partition, format));
    writing(target, () => {
      const output = join(staging, 'output');
      mkdirSync(output);
      written.forEach((path, partition) => renameSync(path, join(output, names[partition])));
      writeFileSync(join(output, '_SUCCESS'), '');
      renameSync(output, target);
    });
    return names.map((name) => join(target, name));
  } finally {
    // A task that has not yet heard of the job's end may add a file. What cannot be removed is no reason to fail.
    await rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}

function partName(partition: number, format: PartFormat): string {
  return `part-${String(partition).padStart(5, '0')}${format === 'gzip' ? '.gz' : ''}`;
}
