import { environmentOf } from '../analyzer/analyze.js';
import { Catalog } from '../catalog/catalog.js';
import { Metastore } from '../catalog/metastore.js';
import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import { Sources, type DriverSource } from '../datasources/sources.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import type { AddedRule } from '../optimizer/added-rules.js';
import type { CommandContext, Outcome } from '../physical/commands/context.js';
import { runCommand } from '../physical/commands/run.js';
import { repertoire } from '../physical/repertoire.js';
import { surveyorOn } from '../physical/surveyor.js';
import type { Command } from '../plan/statements.js';
import type { Environment } from '../plan/unresolved.js';
import { Engine } from '../rdd/engine.js';
import { Commands, type Claim } from './commands.js';

/** What a session and its DataFrames share. */
export class SessionState {
  readonly engine: Engine;
  readonly commands = new Commands();
  /** The user's optimizer rules by name. Each is bound to what names and settings mean at an action. */
  readonly addedRules = new Map<string, (environment: Environment) => Promise<AddedRule>>();
  /** As it will be once the commands so far have run, so nothing has to wait before it takes its snapshot. */
  private catalog: Promise<Catalog>;
  private current: Environment;

  constructor(readonly initialConfig: Config) {
    const config = initialConfig;
    this.engine = new Engine({ config, ...repertoire });
    const sources = new Sources(surveyorOn(this.engine, () => this.config));
    const metastore = new Metastore(config.get(settings.warehouse));
    this.catalog = Promise.resolve(new Catalog(metastore).withSources(sources));
    this.current = environmentOf({ catalog: this.catalog, config });
  }

  /** What names and settings mean now. Each change makes a new one. */
  get environment(): Environment {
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
    this.current = environmentOf({ catalog: this.catalog, config });
  }

  registerSource(name: string, source: DriverSource): void {
    this.catalog = this.catalog.then((catalog) => catalog.withSources(catalog.sources.with(name, source)));
    this.configure(this.config);
  }

  /** Like a command, it takes effect after those before it. */
  registerFunction(name: string, declaration: FunctionDeclaration): void {
    this.catalog = this.catalog.then((catalog) =>
      catalog.withFunctions(catalog.functions.with(name, declaration)),
    );
    this.configure(this.config);
  }

  /** Runs a command after those before it. One that fails changes nothing. */
  run(command: Command, signal?: AbortSignal): Claim<Outcome> {
    return this.perform((context) => runCommand(command, { ...context, signal }));
  }

  /** Like `run`, for what no statement says. */
  perform<Extra>(work: (context: CommandContext) => Promise<Outcome & Extra>): Claim<Outcome & Extra> {
    const { catalog: before, config, engine, rules } = this;
    const caseSensitive = config.get(settings.caseSensitive);
    const outcome = before.then((catalog) => work({ catalog, config, caseSensitive, engine, rules }));
    this.catalog = outcome
      .then(
        ({ catalog }) => catalog ?? before,
        () => before,
      )
      .then((catalog) => catalog.upToDate());
    this.configure(config);
    return this.commands.track(outcome);
  }

  async stop(): Promise<void> {
    const throwUnclaimed = await this.commands.settled();
    await this.engine.stop();
    throwUnclaimed();
  }
}
