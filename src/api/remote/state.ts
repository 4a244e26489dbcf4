import { setMaxListeners } from 'node:events';
import type { Config } from '../../common/config.js';
import { SparkError, internalError } from '../../common/errors.js';
import { needsLocalEngine } from '../../common/needs-engine.js';
import { settings } from '../../common/settings.js';
import type { Command } from '../../plan/statements.js';
import type { Environment } from '../../plan/unresolved.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { Commands, type Claim } from '../commands.js';
import type { WrittenSql } from '../parameters.js';
import type { Query } from '../query.js';
import type { Services } from '../services.js';
import type { PreparedQuery, SessionState, StartedStatement } from '../session-state.js';
import type { SparkSession } from '../session.js';
import { shownAddress } from './address.js';
import { connections, type Connection, type RemoteServer, type Turn } from './server.js';
import { remoteServices } from './services.js';
import { RemoteSettings } from './settings.js';
import { startRemotely } from './statements.js';
import { Turns } from './turns.js';

type Request<Result> = (server: RemoteServer) => Promise<Result>;

/** What the sessions of `newSession` have in common: one order of commands, and one end. */
interface Family {
  readonly turns: Turns;
  readonly members: RemoteState[];
  isStopped: boolean;
}

/** A session whose plans a Spark Connect server runs. It connects when it first has something to send. */
export class RemoteState implements SessionState {
  owner!: SparkSession;
  readonly isRemote = true;
  readonly commands = new Commands();
  readonly services: Services = remoteServices(this);
  readonly settings: RemoteSettings;
  readonly environment: Environment;
  private connection: Promise<Connection> | undefined;
  private interruption = sharedController();

  constructor(
    readonly initialConfig: Config,
    readonly family: Family = { turns: new Turns(), members: [], isStopped: false },
  ) {
    family.members.push(this);
    this.settings = new RemoteSettings(this);
    this.environment = environmentOf(this.settings);
    this.settings.sendInitial();
  }

  get config(): Config {
    return this.settings.config;
  }

  get place(): string {
    return `remote ${shownAddress(this.initialConfig.get(settings.remote))}`;
  }

  get sparkContext(): never {
    throw needsLocalEngine('sparkContext, with its RDDs,');
  }

  local(feature: string): never {
    throw needsLocalEngine(feature);
  }

  sibling(): RemoteState {
    return new RemoteState(this.initialConfig, this.family);
  }

  start(sql: WrittenSql): StartedStatement {
    return startRemotely(this, sql);
  }

  prepare({ plan }: Query, _ready: Promise<unknown>, signal?: AbortSignal): Promise<PreparedQuery> {
    return this.ask((server) => server.prepare(plan, signal));
  }

  run(command: Command, signal?: AbortSignal): Claim {
    return this.inTurn((server) => server.run(command, signal));
  }

  version(): Promise<string> {
    return this.afterCommands((server) => server.version());
  }

  /** Runs a command after those before it, and sees that its failure is reported. */
  inTurn<Result>(work: Request<Result>): Claim<Result> {
    return this.commands.track(this.send(work));
  }

  /** `inTurn`, for a caller that tracks the outcome itself. */
  send<Result>(work: Request<Result>): Promise<Result> {
    const turn = this.turn();
    return this.family.turns.command(() => this.serve(turn, work));
  }

  /** `inTurn`, for a change of settings. That is no job, so `interruptAll()` leaves it alone. */
  configure(work: Request<void>): void {
    const { config } = this;
    this.commands.track(this.family.turns.command(() => this.serve({ config }, work)));
  }

  /** An action's turn: it waits for the commands before it, and reports one that has failed. */
  async afterCommands<Result>(work: Request<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const result = this.ask(work);
    const ready = Promise.all([this.commands.settled(), Promise.allSettled([result])]);
    const [throwUnclaimed] = await (signal ? Cancellation.of(signal).race(ready) : ready);
    throwUnclaimed();
    return result;
  }

  /** For a request that is part of another's turn, such as one that opens a `ServerRelation`. */
  withinTurn<Result>(work: Request<Result>): Promise<Result> {
    return this.serve(this.turn(), work);
  }

  interruptAll(): void {
    this.interrupt('The query was cancelled.');
    this.interruption = sharedController();
  }

  async stop(): Promise<void> {
    const throwUnclaimed = await this.commands.settled();
    this.family.isStopped = true;
    await Promise.all(this.family.members.splice(0).map((member) => member.close()));
    throwUnclaimed();
  }

  private async close(): Promise<void> {
    this.interrupt('The query was cancelled, since its session has been stopped.');
    // A failure to connect has gone to the request that met it.
    await (await this.connection?.catch(() => undefined))?.close();
  }

  private interrupt(reason: string): void {
    this.interruption.abort(new SparkError('SPARK_JOB_CANCELLED', reason));
  }

  private ask<Result>(work: Request<Result>): Promise<Result> {
    const turn = this.turn();
    return this.family.turns.action((hold) => this.serve({ ...turn, hold }, work));
  }

  private turn(): Turn {
    return { config: this.config, signal: this.interruption.signal };
  }

  private async serve<Result>(turn: Turn, work: Request<Result>): Promise<Result> {
    if (this.family.isStopped)
      throw new SparkError('SPARK_JOB_CANCELLED', 'The session has been stopped. Create a new session.');
    if (!connections.open) throw internalError('Spark Connect has not been wired in.');
    const connection = await (this.connection ??= connections.open(this.initialConfig.get(settings.remote)));
    turn.signal?.throwIfAborted();
    return work(connection.serve(turn));
  }
}

/** Any number of requests listen to it. */
function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** There is only one, as names mean what they do when the server meets them. It tells whose a pinned plan is. */
function environmentOf(own: RemoteSettings): Environment {
  const refuse = (): Promise<never> => {
    const reason =
      'A DataFrame of a remote session cannot be part of a local query. Collect it, and pass the rows to createDataFrame().';
    return Promise.reject(new SparkError('SESSION_NOT_SAME', reason));
  };
  return {
    get config() {
      return own.config;
    },
    open: refuse,
    currentDatabase: refuse,
    userFunctions: refuse,
  };
}
