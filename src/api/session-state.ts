import type { Batch } from '../columnar/column.js';
import type { SettingValue } from '../common/arguments.js';
import type { Config } from '../common/config.js';
import type { Attribute } from '../plan/expression.js';
import type { Command, ExplainMode } from '../plan/statements.js';
import type { Environment } from '../plan/unresolved.js';
import type { SparkContext } from '../rdd/api/spark-context.js';
import type { Claim, Commands } from './commands.js';
import type { LocalState } from './local-state.js';
import type { WrittenSql } from './parameters.js';
import type { Query } from './query.js';
import type { Services } from './services.js';
import type { SparkSession } from './session.js';

/**
 * What a session and its DataFrames need of whoever runs their plans: the engine in this process (`LocalState`) or a
 * Spark Connect server (`RemoteState`).
 */
export interface SessionState {
  /** Set by the session as soon as it has this state. */
  owner: SparkSession;
  /** Whether a Spark Connect server runs the plans. */
  readonly isRemote?: boolean;
  readonly commands: Commands;
  readonly settings: SessionSettings;
  readonly services: Services;
  /** The settings as far as this process knows them. */
  readonly config: Config;
  /** What names and settings mean now. Each change makes a new one. */
  readonly environment: Environment;
  /** The same for all the sessions of `newSession`, which stop together. */
  readonly family: object;
  /** Where its plans run, for people: `master local[2]`. */
  readonly place: string;
  /** Only a local session has one; another's throws. */
  readonly sparkContext: SparkContext;

  /** Finds a query's columns once `ready`, the end of the commands before it, has settled. */
  prepare(query: Query, ready: Promise<unknown>, signal?: AbortSignal): Promise<PreparedQuery>;
  /** Runs a command after those before it. */
  run(command: Command, signal?: AbortSignal): Claim;
  /** Runs a command or describes a query. It never throws: bad text is reported as a failed command is. */
  start(sql: WrittenSql): StartedStatement;
  /** For what needs the engine in this process. `feature` is what the error of a remote session calls it. */
  local(feature: string): LocalState;
  version(): Promise<string>;
  interruptAll(): void;
  /** The state of `newSession()`. */
  sibling(): SessionState;
  stop(): Promise<void>;
}

/** What `spark.conf` stands on. */
export interface SessionSettings {
  get(key: string, fallback?: string): string;
  fetch(key: string, fallback?: string): Promise<string>;
  set(key: string, value: SettingValue): void;
  unset(key: string): void;
}

export interface StartedStatement {
  readonly query: Query;
  /** Absent if the statement is a query. */
  readonly claim?: Claim;
}

export interface PreparedQuery<Run extends Execution = Execution> {
  readonly output: readonly Attribute[];
  /** The zone in which its timestamps are shown. */
  readonly timeZone: string;
  readonly execution: Run;
}

/** Each call runs the query anew. */
export interface Execution {
  /** Absent where nothing is known of the size. */
  readonly estimatedRows?: number;
  collect(signal?: AbortSignal): Promise<Batch[]>;
  stream(signal?: AbortSignal): AsyncIterable<Batch>;
  tail(count: number, signal?: AbortSignal): Promise<Batch[]>;
  explain(mode: ExplainMode, signal?: AbortSignal): Promise<string>;
}
