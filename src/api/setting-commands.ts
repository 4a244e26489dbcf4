import type { Config } from '../common/config.js';
import { NO_RESULT, resultOf, shownProperties } from '../physical/commands/results.js';
import type { LocalRelation } from '../plan/logical.js';
import type { SettingCommand, Statement } from '../plan/statements.js';
import { declared } from './declared-settings.js';
import { checkFixed, valueIn, warnIfMisspelt, withSetting } from './runtime-config.js';
import type { LocalState } from './local-state.js';
import type { SessionSettings } from './session-state.js';

const COLUMNS = ['key', 'value'];

function changeSettings(session: LocalState, config: Config): void {
  checkFixed(session.config, config);
  session.configure(config);
}

export function localSettings(session: LocalState): SessionSettings {
  return {
    get: (key, fallback) => valueIn(session.config, key, fallback),
    fetch: (key, fallback) => new Promise((resolve) => resolve(valueIn(session.config, key, fallback))),
    set: (key, value) => changeSettings(session, withSetting(session.config, key, value)),
    unset(key) {
      warnIfMisspelt(key);
      changeSettings(session, session.config.without(key));
    },
  };
}

export function isSettingCommand(statement: Statement): statement is SettingCommand {
  return statement.kind === 'Set' || statement.kind === 'ShowSettings' || statement.kind === 'Reset';
}

/** Unlike `spark.conf.unset`, RESET goes back to what the session was built with. */
export function runSettingCommand(command: SettingCommand, session: LocalState): LocalRelation {
  const { config, initialConfig } = session;
  const { key } = command;
  if (command.kind === 'Set') {
    changeSettings(session, withSetting(config, command.key, command.value));
    return resultOf(COLUMNS, shownProperties([[command.key, command.value]]));
  }
  if (key !== undefined) warnIfMisspelt(key);
  if (command.kind === 'ShowSettings') {
    if (key === undefined) return resultOf(COLUMNS, shownProperties(config.entries));
    const value = config.entries.get(key) ?? declared.get(key)?.fallback ?? '<undefined>';
    return resultOf(COLUMNS, shownProperties([[key, value]]));
  }
  if (key === undefined) {
    changeSettings(session, initialConfig);
  } else {
    const initial = initialConfig.entries.get(key);
    changeSettings(session, initial === undefined ? config.without(key) : config.with(key, initial));
  }
  return NO_RESULT;
}
