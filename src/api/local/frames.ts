import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tablesIn } from '../../analyzer/opened-tables.js';
import { withStoredData } from '../../analyzer/stored-data.js';
import { SparkError } from '../../common/errors.js';
import type { CheckpointRequest } from '../../physical/caching/checkpoint.js';
import { semanticKeyOf } from '../../physical/caching/matching.js';
import { cachePlan, storageLevelOf, uncachePlan } from '../../physical/commands/caching.js';
import type { CommandContext } from '../../physical/commands/context.js';
import { LocalTable } from '../../physical/driver-table.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { persistenceOf, type StorageLevel } from '../../rdd/api/storage-level.js';
import type { Claim } from '../commands.js';
import type { Query } from '../query.js';
import type { Checkpointing, FrameService } from '../services.js';
import type { LocalState } from '../local-state.js';
import { checkpointLater, checkpointNow } from './checkpoints.js';

/** Keeps and inspects DataFrames with the session's own analyzer and engine. */
export class LocalFrames implements FrameService {
  constructor(private readonly session: LocalState) {}

  persist(query: Query, level: StorageLevel): void {
    this.inOrder(query, (plan, context) => cachePlan(plan, { level }, context));
  }

  unpersist(query: Query): void {
    this.inOrder(query, uncachePlan);
  }

  async storageLevel(query: Query): Promise<StorageLevel> {
    return (await this.inOrder(query, storageLevelOf)()).value;
  }

  checkpointNow(query: Query, how: Checkpointing, signal?: AbortSignal): Promise<Query> {
    return checkpointNow(query, this.requestOf(how), signal);
  }

  checkpointLater(query: Query, how: Checkpointing): Query {
    return checkpointLater(query, this.requestOf(how));
  }

  async inputFiles(query: Query, signal?: AbortSignal): Promise<string[]> {
    const plan = await withStoredData(await analyzed(query, signal), this.session.config);
    const paths = new Set(tablesIn(plan).flatMap((table) => table.files?.() ?? []));
    return [...paths].map((path) => pathToFileURL(path).href);
  }

  async isLocal(query: Query, signal?: AbortSignal): Promise<boolean> {
    const plan = await analyzed(query, signal);
    return plan.kind === 'LocalRelation' || (plan.kind === 'Relation' && plan.table instanceof LocalTable);
  }

  async sameSemantics(query: Query, other: Query, signal?: AbortSignal): Promise<boolean> {
    const plans = await Promise.all([analyzed(query, signal), analyzed(other, signal)]);
    return semanticKeyOf(plans[0]) === semanticKeyOf(plans[1]);
  }

  async semanticHash(query: Query, signal?: AbortSignal): Promise<number> {
    return createHash('sha256')
      .update(semanticKeyOf(await analyzed(query, signal)))
      .digest()
      .readInt32BE();
  }

  private requestOf(how: Checkpointing): CheckpointRequest {
    if (how.kind === 'local')
      return { level: persistenceOf(how.level)?.useMemory ? 'MEMORY_AND_DISK' : 'DISK_ONLY' };
    const directory = this.session.sparkContext.getCheckpointDir();
    if (directory !== undefined)
      return { folder: join(directory, `rows-${randomUUID()}`), level: 'MEMORY_AND_DISK' };
    throw new SparkError(
      'CHECKPOINT_DIRECTORY_NOT_SET',
      'checkpoint() has nowhere to write. Call sparkContext.setCheckpointDir() first, or use localCheckpoint().',
    );
  }

  /** Works on the analysed plan, in its turn among the session's commands. */
  private inOrder<Value>(
    query: Query,
    work: (plan: LogicalPlan, context: CommandContext) => Value,
  ): Claim<{ value: Value }> {
    return this.session.perform(async (context) => ({ value: work(await query.resolve(), context) }));
  }
}

async function analyzed(query: Query, signal: AbortSignal | undefined): Promise<LogicalPlan> {
  await query.prepare(signal);
  return query.resolve();
}
