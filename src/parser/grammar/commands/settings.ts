import { SparkError, unsupported } from '../../../common/errors.js';
import { settings } from '../../../common/settings.js';
import type { Command, SettingCommand } from '../../../plan/statements.js';
import { atInterval, intervalLiteral } from '../intervals.js';
import { text } from '../literals.js';
import { standaloneName } from '../names.js';
import { at } from '../steps.js';
import { expectWords, hasWords, refuseWords } from './words.js';

const START = /^(?:\s|--[^\r\n]*[\r\n]|\/\*(?:(?!\*\/)[^])*\*\/)*(SET|RESET)\b/i;
const IN_GRAMMAR = /^(?:TIME\s+ZONE\b|(?:VAR|VARIABLE|CATALOG|ROLE)\s+[^\s=])/i;
const KEY = /^(?:([\w.:\\]+)|`([^`]+)`)\s*/;

/** The value in SET is any text at all, so these statements are not cut into tokens. */
export function rawSettingCommand(statement: string): SettingCommand | undefined {
  const [start, verb] = START.exec(statement) ?? [];
  if (start === undefined) return undefined;
  let end = statement.length;
  while (/[\s;]/.test(statement[end - 1])) end--;
  const rest = statement.slice(start.length, end).trimStart();
  const isSet = verb.toUpperCase() === 'SET';
  if (isSet && IN_GRAMMAR.test(rest)) return undefined;

  const origin = { text: statement, start: start.length - verb.length, end };
  if (isSet && rest === '-v') throw unsupported('SET -v', 'Name a key, or use SET alone.', origin);
  const [keyText = '', plain, backquoted] = KEY.exec(rest) ?? [];
  const key: string | undefined = plain ?? backquoted;
  const assignment = rest.slice(keyText.length);
  if (assignment === '') return { kind: isSet ? 'ShowSettings' : 'Reset', key, origin };
  if (!isSet) {
    const reason = 'Write RESET, or RESET and a key. A key with unusual characters goes in backquotes.';
    throw new SparkError('INVALID_RESET_COMMAND_FORMAT', reason, { origin });
  }
  const value = /^=\s*(?:`([^`]*)`|([^;]*))$/.exec(assignment);
  if (key !== undefined && value) return { kind: 'Set', key, value: value[1] ?? value[2], origin };
  const reason =
    'Write SET, SET key or SET key = value. An unusual key, or a value with `;`, goes in backquotes.';
  throw new SparkError('INVALID_SET_SYNTAX', reason, { origin });
}

const MAX_OFFSET_SECONDS = 18 * 3600;

function offsetZone(): string {
  const interval = intervalLiteral();
  const isTime = interval.kind === 'Literal' && interval.dataType.kind === 'dayTimeInterval';
  const seconds = isTime ? Number(interval.value) / 1e6 : NaN;
  if (!Number.isInteger(seconds) || Math.abs(seconds) > MAX_OFFSET_SECONDS) {
    const reason = 'The offset of a time zone is whole seconds, and at most 18 hours.';
    throw new SparkError('INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE', reason);
  }
  if (seconds === 0) return 'Z';
  const clock = new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 19);
  return `${seconds < 0 ? '-' : '+'}${clock.replace(/:00$/, '')}`;
}

export function set(): SettingCommand | Command {
  refuseWords('SET', 'VAR', 'VARIABLE', 'ROLE');
  if (hasWords('CATALOG')) return { kind: 'UseCatalog', name: at('String') ? text() : standaloneName() };
  expectWords('TIME ZONE');
  const local = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const value = hasWords('LOCAL') ? local() : atInterval() ? offsetZone() : text();
  return { kind: 'Set', key: settings.timeZone.key, value };
}
