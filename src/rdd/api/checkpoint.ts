import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { listFiles } from '../../common/files.js';
import { wholeFile } from '../../common/text-files.js';
import { replaceLineage } from '../lineage.js';
import { readObjects } from '../records/files/reading.js';
import { nodeOfSplits } from '../records/files/splits.js';
import type { Definition } from './definition.js';
import type { Job } from './job.js';
import { saveParts } from './saving.js';

/** A copy of an RDD in object files, which takes the place of its lineage after the next action. */
export class Checkpoint {
  readonly folder: string;
  isWritten = false;
  private writing: Promise<void> | undefined;

  /** Without a `directory` the checkpoint is local: it lies among the session's temporary files. */
  constructor(
    private readonly definition: Definition<unknown>,
    readonly directory: string | undefined,
  ) {
    this.folder = directory
      ? join(directory, `rdd-${definition.id}`)
      : join(definition.driver.engine.commonFolder, `checkpoint-${randomUUID()}`);
    definition.afterAction = (job) => this.writeOnce(job);
  }

  private async writeOnce(job: Job): Promise<void> {
    // Another action's attempt may be cancelled, which is no reason for this one to fail.
    while (this.writing) await job.race(this.writing.catch(() => {}));
    if (!this.isWritten) await (this.writing = this.write(job).finally(() => (this.writing = undefined)));
  }

  private async write(job: Job): Promise<void> {
    const { definition } = this;
    const node = await job.nodeOf(definition);
    const paths = await saveParts(job, node, this.folder, 'objects');
    const listings = await Promise.all(paths.map((path) => listFiles([path])));
    const splits = listings.map((files) => files.map(wholeFile));
    replaceLineage(node, nodeOfSplits(readObjects, undefined, splits));
    definition.parents = [];
    definition.afterAction = undefined;
    this.isWritten = true;
  }
}
