import type { Config } from '../../common/config.js';
import type { Command } from '../../plan/statements.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import type { StorageLevel } from '../../rdd/api/storage-level.js';
import type { CatalogService, Checkpointing } from '../services.js';
import type { PreparedQuery } from '../session-state.js';

/** They lie in a higher layer, so `index.ts` says how to open one. */
export const connections: { open?: (address: string) => Promise<Connection> } = {};

/** One session on a Spark Connect server. */
export interface Connection {
  serve(turn: Turn): RemoteServer;
  /** It never fails. */
  close(): Promise<void>;
}

/** What an action or a command brings to each of its requests. */
export interface Turn {
  /** The settings at its call. */
  readonly config: Config;
  /** Aborted by `interruptAll()` and `stop()`. */
  readonly signal?: AbortSignal;
  /** Keeps later commands waiting until the result is called, which is once the server has resolved the names. */
  readonly hold?: () => () => void;
}

/** The server as one action or command uses it. It keeps no order: `RemoteState` does that. */
export interface RemoteServer {
  readonly catalog: CatalogService;
  readonly frames: ServerFrames;
  prepare(plan: UnresolvedPlan, signal?: AbortSignal): Promise<PreparedQuery>;
  run(command: Command, signal?: AbortSignal): Promise<void>;
  /** Runs SQL if it is a command, and gives the Relation of its rows. */
  runSql(plan: UnresolvedPlan): Promise<object>;
  getSetting(key: string, fallback?: string): Promise<string>;
  setSetting(key: string, value: string): Promise<void>;
  unsetSetting(key: string): Promise<void>;
  version(): Promise<string>;
}

/** What a `FrameService` asks of the server. */
export interface ServerFrames {
  persist(plan: UnresolvedPlan, level: StorageLevel): Promise<void>;
  unpersist(plan: UnresolvedPlan): Promise<void>;
  storageLevel(plan: UnresolvedPlan): Promise<StorageLevel>;
  checkpoint(
    plan: UnresolvedPlan,
    how: Checkpointing,
    eager: boolean,
    signal?: AbortSignal,
  ): Promise<ServerCheckpoint>;
  releaseCheckpoint(id: string): Promise<void>;
  inputFiles(plan: UnresolvedPlan, signal?: AbortSignal): Promise<string[]>;
  isLocal(plan: UnresolvedPlan, signal?: AbortSignal): Promise<boolean>;
  sameSemantics(plan: UnresolvedPlan, other: UnresolvedPlan, signal?: AbortSignal): Promise<boolean>;
  semanticHash(plan: UnresolvedPlan, signal?: AbortSignal): Promise<number>;
}

export interface ServerCheckpoint {
  readonly id: string;
  /** The protocol's Relation that reads it. */
  readonly relation: object;
  /** The part of `relation` that every request which reads the checkpoint holds. */
  readonly reference: object;
}
