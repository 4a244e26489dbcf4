import { create } from '@bufbuild/protobuf';
import type { ServerCheckpoint, ServerFrames as Frames } from '../../api/remote/server.js';
import type { Checkpointing } from '../../api/services.js';
import { SparkError, internalError } from '../../common/errors.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import type { StorageLevel } from '../../rdd/api/storage-level.js';
import type { PlanInit } from '../client/client.js';
import { RelationSchema } from '../proto/relations_pb.js';
import { sendCommand, type Link } from './requests.js';
import { levelMessage, levelOfMessage } from './storage-levels.js';

/** Has the server keep and inspect DataFrames. */
export class ServerFrames implements Frames {
  constructor(private readonly link: Link) {}

  async persist(plan: UnresolvedPlan, level: StorageLevel): Promise<void> {
    const value = { relation: await this.link.relationOf(plan), storageLevel: levelMessage(level) };
    await this.link.client.analyze({ case: 'persist', value }, this.link.options());
  }

  async unpersist(plan: UnresolvedPlan): Promise<void> {
    const value = { relation: await this.link.relationOf(plan) };
    await this.link.client.analyze({ case: 'unpersist', value }, this.link.options());
  }

  async storageLevel(plan: UnresolvedPlan): Promise<StorageLevel> {
    const value = { relation: await this.link.relationOf(plan) };
    const { storageLevel } = await this.link.client.analyze(
      { case: 'getStorageLevel', value },
      this.link.options(),
    );
    return levelOfMessage(storageLevel);
  }

  async checkpoint(
    plan: UnresolvedPlan,
    how: Checkpointing,
    eager: boolean,
    signal?: AbortSignal,
  ): Promise<ServerCheckpoint> {
    const local = how.kind === 'local';
    // As in a local session, the rows must outlast a shortage of memory.
    const storageLevel = local ? { ...levelMessage(how.level), useDisk: true } : undefined;
    const value = { relation: await this.link.relationOf(plan, signal), local, eager, storageLevel };
    const responses = await sendCommand(this.link, { case: 'checkpointCommand', value }, signal).catch(
      explainNoDirectory,
    );
    for (const { responseType } of responses) {
      const kept = responseType.case === 'checkpointCommandResult' && responseType.value.relation;
      if (!kept) continue;
      const relation = create(RelationSchema, { relType: { case: 'cachedRemoteRelation', value: kept } });
      return { id: kept.relationId, relation, reference: kept };
    }
    throw internalError('The server did not name the checkpoint that it made.');
  }

  async releaseCheckpoint(relationId: string): Promise<void> {
    await sendCommand(this.link, {
      case: 'removeCachedRemoteRelationCommand',
      value: { relation: { relationId } },
    });
  }

  async inputFiles(plan: UnresolvedPlan, signal?: AbortSignal): Promise<string[]> {
    const value = { plan: await this.rootOf(plan, signal) };
    return (await this.link.client.analyze({ case: 'inputFiles', value }, this.link.options(signal))).files;
  }

  async isLocal(plan: UnresolvedPlan, signal?: AbortSignal): Promise<boolean> {
    const value = { plan: await this.rootOf(plan, signal) };
    return (await this.link.client.analyze({ case: 'isLocal', value }, this.link.options(signal))).isLocal;
  }

  async sameSemantics(plan: UnresolvedPlan, other: UnresolvedPlan, signal?: AbortSignal): Promise<boolean> {
    const value = {
      targetPlan: await this.rootOf(plan, signal),
      otherPlan: await this.rootOf(other, signal),
    };
    return (await this.link.client.analyze({ case: 'sameSemantics', value }, this.link.options(signal)))
      .result;
  }

  async semanticHash(plan: UnresolvedPlan, signal?: AbortSignal): Promise<number> {
    const value = { plan: await this.rootOf(plan, signal) };
    return (await this.link.client.analyze({ case: 'semanticHash', value }, this.link.options(signal)))
      .result;
  }

  private async rootOf(plan: UnresolvedPlan, signal?: AbortSignal): Promise<PlanInit> {
    return { opType: { case: 'root', value: await this.link.relationOf(plan, signal) } };
  }
}

/** Spark has no class of its own for this, and its advice is of no use to a client. */
function explainNoDirectory(error: unknown): never {
  if (!(error instanceof SparkError && /checkpoint directory has not been set/i.test(error.message)))
    throw error;
  const reason =
    'checkpoint() has nowhere to write. Start the server with spark.checkpoint.dir, or use localCheckpoint().';
  throw new SparkError('CHECKPOINT_DIRECTORY_NOT_SET', reason, { cause: error });
}
