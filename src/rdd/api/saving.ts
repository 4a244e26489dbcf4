import { join } from 'node:path';
import { noteChange } from '../../common/changes.js';
import { writing } from '../../common/commit/disk.js';
import { publish } from '../../common/commit/publish.js';
import { entryAt } from '../../common/commit/record.js';
import { withStaging } from '../../common/commit/staging.js';
import { alreadyThere } from '../../common/commit/target.js';
import { pipe } from '../lineage.js';
import { writePart, type PartFormat } from '../records/files/writing.js';
import type { RecordNode } from './definition.js';
import type { Job } from './job.js';

export function refuseExisting(target: string): void {
  if (writing(target, () => entryAt(target))) throw alreadyThere(target);
}

/** Writes a file for each partition into the new folder `target`, which appears whole, and gives their paths. */
export function saveParts(
  job: Pick<Job, 'scope' | 'signal'>,
  node: RecordNode<unknown>,
  target: string,
  format: PartFormat,
): Promise<string[]> {
  return withStaging(target, async (staging) => {
    const written = await job.scope.collect(
      pipe(writePart, { format, attemptsFolder: staging, target }, [node]),
    );
    const files = written.map((staged, partition) => ({ staged, name: partName(partition, format) }));
    await publish({ target, staging, files, ifExists: 'error', signal: job.signal });
    noteChange(target);
    return files.map(({ name }) => join(target, name));
  });
}

function partName(partition: number, format: PartFormat): string {
  return `part-${String(partition).padStart(5, '0')}${format === 'gzip' ? '.gz' : ''}`;
}
