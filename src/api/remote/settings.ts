import { checkText, settingText, type SettingValue } from '../../common/arguments.js';
import { Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import type { SettingCommand } from '../../plan/statements.js';
import { staysInClient } from '../declared-settings.js';
import { checkFixed, valueIn, warnIfMisspelt, warnOnce, withSetting } from '../runtime-config.js';
import type { SessionSettings } from '../session-state.js';
import type { RemoteServer } from './server.js';
import type { RemoteState } from './state.js';

function ownPart({ entries }: Config): Config {
  return new Config(new Map([...entries].filter(([key]) => staysInClient(key))));
}

/** The settings of a remote session. Its own keys stay here; the others are the server's, and go there in turn. */
export class RemoteSettings implements SessionSettings {
  /** Its own keys, and those of the server's that this program has set and so knows. */
  config: Config;

  constructor(private readonly session: RemoteState) {
    this.config = session.initialConfig;
  }

  get(key: string, fallback?: string): string {
    if (staysInClient(key)) return valueIn(this.config, key, fallback);
    const value = this.config.entries.get(key);
    if (value !== undefined) return value;
    const reason = `Only the server knows the value of ${key}. Ask it with await spark.conf.fetch('${key}').`;
    throw new SparkError('UNSUPPORTED_CONNECT_FEATURE', reason);
  }

  async fetch(key: string, fallback?: string): Promise<string> {
    if (staysInClient(key)) return valueIn(this.config, key, fallback);
    return this.session.afterCommands((server) => server.getSetting(key, fallback));
  }

  set(key: string, value: SettingValue): void {
    if (staysInClient(checkText('The key of a setting', key)))
      return this.change(withSetting(this.config, key, value));
    const text = settingText(key, value);
    this.config = this.config.with(key, text);
    this.session.configure((server) => this.expecting(key, text, server.setSetting(key, text)));
  }

  unset(key: string): void {
    if (staysInClient(key)) warnIfMisspelt(key);
    else this.session.configure((server) => server.unsetSetting(key));
    this.change(this.config.without(key));
  }

  /** Sends the builder's settings, or one of them. A running server cannot take those that it reads as it starts. */
  sendInitial(only?: string): void {
    for (const [key, value] of this.session.initialConfig.entries) {
      if (staysInClient(key) || (only !== undefined && key !== only)) continue;
      this.config = this.config.with(key, value);
      this.session.configure((server) => this.offer(server, key, value));
    }
  }

  /** Notes at the call what a statement will do to the settings. Without a `command`, it may do anything. */
  foresee(command: SettingCommand | undefined, outcome: Promise<unknown>): void {
    if (command?.kind === 'ShowSettings') return;
    if (command?.kind === 'Set') {
      this.config = this.config.with(command.key, command.value.trim());
      this.expecting(command.key, command.value.trim(), outcome).catch(() => {});
      return;
    }
    const kept = command && command.key === undefined ? this.session.initialConfig : this.config;
    this.config = command?.key === undefined ? ownPart(kept) : kept.without(command.key);
    // RESET goes back to what the session was built with, which to the server were changes like any other.
    if (command) this.sendInitial(command.key);
  }

  private async offer(server: RemoteServer, key: string, value: string): Promise<void> {
    try {
      await this.expecting(key, value, server.setSetting(key, value));
    } catch (error) {
      if (!(error instanceof SparkError && error.errorClass.startsWith('CANNOT_MODIFY'))) throw error;
      warnOnce(`The server keeps its own value of ${key}, which is fixed when it starts.`);
    }
  }

  /** A value that the server refuses is not the server's. */
  private async expecting(key: string, value: string, outcome: Promise<unknown>): Promise<void> {
    try {
      await outcome;
    } catch (error) {
      if (this.config.entries.get(key) === value) this.config = this.config.without(key);
      throw error;
    }
  }

  private change(config: Config): void {
    checkFixed(ownPart(this.config), ownPart(config));
    this.config = config;
  }
}
