import { maskSecrets } from '../../common/redact.js';
import { rawSettingCommand } from '../../parser/grammar/commands/settings.js';
import { shownProperties } from '../../physical/commands/results.js';
import type { SettingCommand } from '../../plan/statements.js';
import type { Claim } from '../commands.js';
import { declared, staysInClient } from '../declared-settings.js';
import { checkedSql, type CheckedSql, type WrittenSql } from '../parameters.js';
import { Query } from '../query.js';
import type { StartedStatement } from '../session-state.js';
import { kindOfSql, sqlPlan } from './sql.js';
import type { RemoteState } from './state.js';

/** A query waits for an action. Anything else is sent once, in its turn, and its actions read the rows that it gave. */
export function startRemotely(session: RemoteState, written: WrittenSql): StartedStatement {
  try {
    return start(session, checkedSql(written));
  } catch (error) {
    return commandResult(session, 'a failed statement', session.commands.track(Promise.reject(error)));
  }
}

function start(session: RemoteState, sql: CheckedSql): StartedStatement {
  const kind = kindOfSql(sql.text);
  const setting = kind === 'mayChangeSettings' ? settingCommandOf(sql.text) : undefined;
  if (setting?.key !== undefined && staysInClient(setting.key))
    return start(session, runInClient(session, setting, setting.key));
  const plan = sqlPlan(sql, session);
  if (kind === 'query') return { query: new Query(session, plan) };
  const outcome = session.send((server) => server.runSql(plan));
  const claim = session.commands.track(outcome);
  if (kind === 'mayChangeSettings') session.settings.foresee(setting, outcome);
  return commandResult(session, maskSecrets(sql.text).replace(/\s+/g, ' ').trim(), claim);
}

function commandResult(session: RemoteState, description: string, claim: Claim<object>): StartedStatement {
  return { query: new Query(session, { kind: 'ServerRelation', description, open: claim }), claim };
}

function settingCommandOf(text: string): SettingCommand | undefined {
  try {
    return rawSettingCommand(text);
  } catch {
    // The server has the last word on what is valid.
    return undefined;
  }
}

/** Gives a query of the command's rows. */
function runInClient(session: RemoteState, command: SettingCommand, key: string): CheckedSql {
  const value = command.kind === 'Set' ? command.value : session.initialConfig.entries.get(key);
  if (command.kind !== 'ShowSettings') {
    if (value === undefined) session.settings.unset(key);
    else session.settings.set(key, value);
  }
  if (command.kind === 'Reset') return { text: 'SELECT * EXCEPT (id) FROM range(0)', values: [] };
  const now = session.config.entries.get(key) ?? declared.get(key)?.fallback ?? '<undefined>';
  return { text: 'SELECT ? AS key, ? AS value', values: shownProperties([[key, now]])[0] as string[] };
}
