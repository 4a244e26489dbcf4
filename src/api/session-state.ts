import { environmentOf } from '../analyzer/environment.js';
import { applyViewCommand, type ViewCommand } from '../analyzer/view-commands.js';
import { Catalog } from '../catalog/catalog.js';
import type { Config } from '../common/config.js';
import { repertoire } from '../physical/repertoire.js';
import type { Environment } from '../plan/unresolved.js';
import { Engine } from '../rdd/engine.js';
import { Commands, type Claim } from './commands.js';

/** What a session and its DataFrames share. */
export class SessionState {
  readonly engine: Engine;
  readonly commands = new Commands();
  /** As it will be once the commands so far have run, so nothing has to wait before it takes its snapshot. */
  private catalog = Promise.resolve(new Catalog());
  private current: Environment;

  constructor(config: Config) {
    this.engine = new Engine({ config, ...repertoire });
    this.current = environmentOf({ catalog: this.catalog, config });
  }

  /** What names and settings mean now. Each change makes a new one. */
  get environment(): Environment {
    return this.current;
  }

  get config(): Config {
    return this.current.config;
  }

  configure(config: Config): void {
    this.current = environmentOf({ catalog: this.catalog, config });
  }

  /** Runs a command after those before it. One that fails changes nothing. */
  run(command: ViewCommand): Claim {
    const { catalog: before, config } = this;
    const after = before.then((catalog) => applyViewCommand(command, catalog, config));
    this.catalog = after.catch(() => before);
    this.configure(config);
    return this.commands.track(after);
  }

  async stop(): Promise<void> {
    const throwUnclaimed = await this.commands.settled();
    await this.engine.stop();
    throwUnclaimed();
  }
}
