import { environmentOf } from '../analyzer/analyze.js';
import { Catalog } from '../catalog/catalog.js';
import { Metastore } from '../catalog/metastore.js';
import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import { Sources, type DriverSource } from '../datasources/sources.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import type { AddedRule } from '../optimizer/added-rules.js';
import { callerOn } from '../physical/caller.js';
import { collectorOn } from '../physical/collector.js';
import type { CommandContext, Outcome } from '../physical/commands/context.js';
import { runCommand } from '../physical/commands/run.js';
import { executionOf } from '../physical/execution.js';
import type { QueryExecution } from '../physical/query-execution.js';
import { repertoire } from '../physical/repertoire.js';
import { surveyorOn } from '../physical/surveyor.js';
import type { Command } from '../plan/statements.js';
import type { Environment } from '../plan/unresolved.js';
import { SparkContext } from '../rdd/api/spark-context.js';
import { Engine } from '../rdd/engine.js';
import { Commands, type Claim } from './commands.js';
import type { SchemaOrNames } from './dataset/local-data.js';
import { startLocally } from './local-statements.js';
import { localServices } from './local/services.js';
import type { Services } from './services.js';
import { needsMonitor, startMonitor, type Monitor } from './monitor.js';
import type { WrittenSql } from './parameters.js';
import type { Query } from './query.js';
import { localSettings } from './setting-commands.js';
import type { PreparedQuery, SessionSettings, SessionState, StartedStatement } from './session-state.js';
import type { SparkSession } from './session.js';
import { EarlyCapture } from './early-capture.js';
import { timeZoneOf } from './values.js';

/** What the sessions of `newSession` have in common. Their commands take effect in one order. */
interface Family {
  readonly metastore: Metastore;
  /** The catalog of the session that ran the last command, once that has run. */
  latest: Promise<Catalog>;
  monitor?: Promise<Monitor>;
}

/** A session whose plans Firesteel's own engine runs. */
export class LocalState implements SessionState {
  readonly engine: Engine;
  readonly sparkContext: SparkContext;
  /** Set by the session as soon as it has this state. */
  owner!: SparkSession;
  readonly commands = new Commands();
  readonly services: Services = localServices(this);
  readonly settings: SessionSettings = localSettings(this);
  readonly userCode = new EarlyCapture();
  /** The user's optimizer rules by name. Each is bound to what names and settings mean at an action. */
  readonly addedRules = new Map<string, (environment: Environment) => Promise<AddedRule>>();
  /** As it will be once the commands so far have run, so nothing has to wait before it takes its snapshot. */
  private catalog: Promise<Catalog>;
  private current: Environment;
  readonly family: Family;
  /** The last of the family's catalogs that this session has taken in. */
  private followed: Promise<Catalog>;

  /** With a `relative`, it shares that session's threads, cache, metastore and global temporary views. */
  constructor(
    readonly initialConfig: Config,
    relative?: LocalState,
  ) {
    const config = initialConfig;
    const isMonitored = !relative && needsMonitor(config);
    this.engine = relative?.engine ?? new Engine({ config, ...repertoire });
    const { engine } = this;
    const currentConfig = (): Config => this.config;
    this.sparkContext =
      relative?.sparkContext ??
      new SparkContext({
        engine,
        get config() {
          return currentConfig();
        },
        frameOf: (rdd, schema) => this.owner.createDataFrame(rdd, schema as SchemaOrNames),
        uiWebUrl: async () => (await this.family.monitor)?.url,
      });
    const metastore = relative?.family.metastore ?? new Metastore(config.get(settings.warehouse));
    const sources = new Sources(surveyorOn(engine, currentConfig));
    this.followed = this.catalog = Promise.resolve(new Catalog(metastore).withSources(sources));
    this.family = relative?.family ?? { metastore, latest: this.catalog };
    this.current = this.environmentWith(config);
    if (isMonitored) {
      this.family.monitor = startMonitor(this.sparkContext.driver);
      // Actions wait for it as for a command, so even a program that exits right after one has its log.
      this.commands.track(this.family.monitor);
    }
  }

  /** What names and settings mean now. Each change makes a new one. */
  get environment(): Environment {
    this.follow();
    return this.current;
  }

  get config(): Config {
    return this.current.config;
  }

  /** The rules of this moment, for a query that may be planned later. */
  get rules(): () => Promise<AddedRule[]> {
    const [binders, { environment }] = [[...this.addedRules.values()], this];
    return () => Promise.all(binders.map((bind) => bind(environment)));
  }

  configure(config: Config): void {
    this.current = this.environmentWith(config);
  }

  registerSource(name: string, source: DriverSource): void {
    this.catalog = this.catalog.then((catalog) => catalog.withSources(catalog.sources.with(name, source)));
    this.configure(this.config);
  }

  /** Like a command, it takes effect after those before it. */
  registerFunction(name: string, declaration: FunctionDeclaration): void {
    this.userCode.noteFunction(name, declaration);
    this.catalog = this.catalog.then((catalog) =>
      catalog.withFunctions(catalog.functions.with(name, declaration)),
    );
    this.configure(this.config);
  }

  get place(): string {
    return `master ${this.sparkContext.master}`;
  }

  version(): Promise<string> {
    return Promise.resolve(this.sparkContext.version);
  }

  interruptAll(): void {
    this.sparkContext.cancelAllJobs();
  }

  local(): this {
    return this;
  }

  sibling(): LocalState {
    return new LocalState(this.initialConfig, this);
  }

  start(sql: WrittenSql): StartedStatement {
    return startLocally(this, sql);
  }

  prepare(
    query: Query,
    ready: Promise<unknown>,
    signal?: AbortSignal,
  ): Promise<PreparedQuery<QueryExecution>> {
    this.userCode.capture(query.plan);
    return this.analyze(query, ready, signal);
  }

  /**
   * The settings that shape a run, unlike those that give the query its meaning, are the latest. So are the rows of
   * tables, which are looked up once `ready` has settled.
   */
  async analyze(
    query: Query,
    ready?: Promise<unknown>,
    signal?: AbortSignal,
  ): Promise<PreparedQuery<QueryExecution>> {
    const { config, engine, rules } = this;
    const caller = callerOn(engine, query.sql);
    const [resolved] = await Promise.all([query.resolve(signal), ready]);
    const execution = await executionOf({ written: query.plan, resolved, config, engine, rules, caller });
    return { output: execution.output, timeZone: timeZoneOf(config), execution };
  }

  /** Runs a command after those before it. One that fails changes nothing. */
  run(command: Command, signal?: AbortSignal, sql?: string): Claim<Outcome> {
    if (command.kind === 'CreateTempView') this.userCode.noteView(command.name, command.plan);
    else this.userCode.capture(command);
    return this.perform((context) => runCommand(command, { ...context, signal }), sql);
  }

  /** Like `run`, for what no statement says. */
  perform<Extra>(
    work: (context: CommandContext) => Promise<Outcome & Extra>,
    sql?: string,
  ): Claim<Outcome & Extra> {
    this.follow();
    const { catalog: before, config, engine, rules } = this;
    const caseSensitive = config.get(settings.caseSensitive);
    const caller = callerOn(engine, sql);
    const outcome = before.then((catalog) => work({ catalog, config, caseSensitive, engine, rules, caller }));
    this.catalog = outcome
      .then(
        ({ catalog }) => catalog ?? before,
        () => before,
      )
      .then((catalog) => catalog.upToDate());
    this.family.latest = this.followed = this.catalog;
    this.configure(config);
    return this.commands.track(outcome);
  }

  async stop(): Promise<void> {
    const throwUnclaimed = await this.commands.settled();
    // A monitor that failed to start is reported as a command is.
    const monitor = await this.family.monitor?.catch(() => undefined);
    await Promise.all([this.engine.stop(), monitor?.stop()]);
    throwUnclaimed();
  }

  /** Takes in what the commands of the family's other sessions have changed. */
  private follow(): void {
    if (this.followed === this.family.latest) return;
    this.followed = this.family.latest;
    this.catalog = Promise.all([this.catalog, this.followed]).then(([own, latest]) =>
      own.withGlobalViewsOf(latest).upToDate(),
    );
    this.configure(this.config);
  }

  private environmentWith(config: Config): Environment {
    return environmentOf({
      catalog: this.catalog,
      config,
      collect: collectorOn(this.engine, () => this.config),
    });
  }
}
