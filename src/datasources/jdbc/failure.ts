import { SparkError } from '../../common/errors.js';
import { maskSecrets } from '../../common/redact.js';
import type { Database } from './database.js';

/** A driver's error in our words. It is not kept as the cause, since nothing controls what that holds. */
export function failure(
  kind: 'CONNECTION' | 'UNCLASSIFIED',
  database: Database,
  message: string,
  advice = '',
): SparkError {
  const lead = kind === 'CONNECTION' ? `Cannot connect to ${database.label}` : `${database.label} reports`;
  let said = maskSecrets(message).replace(/\.?$/, '.');
  for (const secret of database.kind === 'postgres' ? [database.password, database.sslpassword] : []) {
    if (secret) said = said.replace(wholeWord(secret), '***');
  }
  return new SparkError(`FAILED_JDBC.${kind}`, `${lead}: ${said}${advice && ` ${advice}`}`);
}

/** So that a password of one letter does not tear the message apart. */
function wholeWord(text: string): RegExp {
  return new RegExp(String.raw`(?<!\w)${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?!\w)`, 'g');
}

export function missingTable(database: Database, name: string, advice: string): SparkError {
  return new SparkError('TABLE_OR_VIEW_NOT_FOUND', `${database.label} has no table ${name}.${advice}`);
}
