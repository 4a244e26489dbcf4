import { listFiles } from '../../common/files.js';
import { wholeFile } from '../../common/text-files.js';
import { saveParts } from '../../rdd/api/saving.js';
import type { StorageLevel } from '../../rdd/api/storage-level.js';
import type { Engine } from '../../rdd/engine.js';
import { fromPartitions, pipe, replaceLineage, type RddNode } from '../../rdd/lineage.js';
import { readObjects } from '../../rdd/records/files/reading.js';
import { nodeOfSplits } from '../../rdd/records/files/splits.js';
import type { Field } from '../../types/data-type.js';
import { CachedTable, type Contents, type Producer } from './cached-table.js';
import { asRecords, fromRecords, reportLostCheckpoint, type CachedBatch } from './operations.js';

export interface CheckpointRequest {
  /** A new folder for object files, whose records are batches. Without it the rows stay in the session's storage. */
  readonly folder?: string;
  /** It must have DISK, since nothing can be computed again. */
  readonly level: StorageLevel;
}

/** Cached rows that forget where they came from. They never change, and are freed once no plan holds them. */
export class CheckpointTable extends CachedTable {
  private readonly folder?: string;

  constructor(
    schema: readonly Field[],
    producer: Producer,
    engine: Engine,
    { folder, level }: CheckpointRequest,
  ) {
    super(folder ?? 'local checkpoint', schema, level, producer, engine, () => {});
    this.folder = folder;
  }

  protected override async compute(signal: AbortSignal | undefined): Promise<Contents> {
    const contents = await super.compute(signal);
    const { batches } = contents;
    if (this.folder === undefined) {
      const partitions = fromPartitions(Array.from({ length: batches.partitionCount }, () => []));
      replaceLineage(batches, pipe(reportLostCheckpoint, null, [partitions]));
    } else {
      try {
        replaceLineage(batches, await this.save(contents, this.folder, signal));
      } finally {
        this.engine.cache.persist(batches, undefined);
      }
    }
    return { ...contents, broadcasts: new Map() };
  }

  private async save(
    { batches, broadcasts }: Contents,
    folder: string,
    signal: AbortSignal | undefined,
  ): Promise<RddNode<CachedBatch>> {
    const scope = this.engine.openScope({ signal, name: 'checkpoint' });
    try {
      for (const [id, value] of broadcasts) scope.broadcasts.set(id, value);
      const paths = await saveParts({ scope, signal }, pipe(asRecords, null, [batches]), folder, 'objects');
      const splits = await Promise.all(paths.map(async (path) => (await listFiles([path])).map(wholeFile)));
      return pipe(fromRecords, null, [nodeOfSplits(readObjects, undefined, splits)]);
    } finally {
      scope.close();
    }
  }
}
