import { checkText, settingText, type SettingValue } from '../common/arguments.js';
import { Config } from '../common/config.js';
import { inheritedConfig } from '../common/inherited-config.js';
import { isSecretName } from '../common/redact.js';
import { settings } from '../common/settings.js';
import { active } from './active-session.js';
import { checkValue, declared, isUnread, staysInClient, unreadWarning } from './declared-settings.js';
import { LocalState } from './local-state.js';
import { addressIn, sessionConfig } from './remote/address.js';
import { RemoteState } from './remote/state.js';
import { isFixed, warnOnce } from './runtime-config.js';
import type { SessionState } from './session-state.js';
import type { SparkSession } from './session.js';

export class SparkSessionBuilder {
  #config = new Config();
  #launched: Config | undefined;
  readonly #sessionOf: (state: SessionState) => SparkSession;

  /** @internal */
  constructor(sessionOf: (state: SessionState) => SparkSession) {
    this.#sessionOf = sessionOf;
  }

  /** @internal Settings from files and flags. They are checked already, and rank below those of `config()`. */
  launchedWith(config: Config): this {
    this.#launched = config;
    return this;
  }

  /** `local`, `local[N]` or `local[*]`: one thread, N, or one for each core. `inline` uses none. */
  master(master: string): this {
    return this.config(settings.master.key, master);
  }

  /** Runs SQL and DataFrames on the Spark Connect server at an address such as `sc://host:15002`. */
  remote(address: string): this {
    return this.config(settings.remote.key, checkText('The address of a server', address));
  }

  appName(name: string): this {
    return this.config(settings.appName.key, name);
  }

  config(key: string, value: SettingValue): this;
  config(entries: Readonly<Record<string, SettingValue>>): this;
  config(key: string | Readonly<Record<string, SettingValue>>, value?: SettingValue): this {
    const entries = typeof key === 'object' ? Object.entries(key) : [[key, value!] as const];
    for (const [name, given] of entries) {
      const text = settingText(checkText('The key of a setting', name), given);
      // Now, so that the error is raised where the value was set.
      if (this.#isReadHere(name)) checkValue(name, text);
      this.#config = this.#config.with(name, text);
    }
    return this;
  }

  /** The session that an earlier call made, with these settings applied; or a new one, if that has stopped. */
  getOrCreate(): SparkSession {
    if (!active.session) return (active.session = this.create());
    const { conf, state } = active.session;
    for (const [key, value] of this.#config.entries) {
      if (!isFixed(key)) {
        conf.set(key, value);
        continue;
      }
      const running = state.config.entries.get(key) ?? declared.get(key)?.fallback;
      if (value === running) continue;
      const mayBeSecret = !declared.has(key) || isSecretName(key) || `${running}${value}`.includes('@');
      warnOnce(
        key === settings.remote.key || state instanceof RemoteState
          ? `The session is already running with ${state.place}. Stop it first to change ${key}.`
          : mayBeSecret
            ? `The session is already running with another ${key}. Stop it first to change that.`
            : `The session is already running with ${key} at ${running}. Stop it first to use ${value}.`,
      );
    }
    return active.session;
  }

  /** A session of its own, which shares no views, settings or threads. */
  create(): SparkSession {
    const config = sessionConfig(this.#launched ?? inheritedConfig(), this.#config);
    for (const key of this.#config.entries.keys())
      if (isUnread(key) && this.#isReadHere(key)) warnOnce(unreadWarning(key));
    return this.#sessionOf(config.get(settings.remote) ? new RemoteState(config) : new LocalState(config));
  }

  /** A server judges its own keys, and has many that Firesteel does not. */
  #isReadHere(key: string): boolean {
    const decider = this.#config.entries.has(settings.remote.key)
      ? this.#config
      : (this.#launched ?? inheritedConfig());
    return staysInClient(key) || addressIn(decider) === '';
  }
}
