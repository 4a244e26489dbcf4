import { unsupported } from '../../../common/errors.js';
import { didYouMean } from '../../../common/suggest.js';
import type { Command, SettingCommand } from '../../../plan/statements.js';
import { nextTokenOrigin } from '../actions.js';
import { alterDatabase, alterTable, alterView } from './alter.js';
import { createDatabase, DATABASE, dropDatabase, use } from './databases.js';
import { describe, functionName, show } from './inquiries.js';
import { atInsert, insert } from './insert.js';
import { analyze, cache, clear, comment, refresh, uncache } from './maintenance.js';
import { set } from './settings.js';
import { createTable, dropTable, repair, truncate } from './tables.js';
import { createView, dropView } from './views.js';
import { acceptWords, expectWords, hasWords, refuseMisspelling, refuseWords, wordAt } from './words.js';

/** The first words of Spark's other statements. */
// prettier-ignore
const UNSUPPORTED = [
  'ADD', 'BEGIN', 'CALL', 'DECLARE', 'DELETE', 'EXECUTE', 'LIST', 'LOAD', 'MERGE', 'REPLACE', 'UPDATE',
];
const QUERY_STARTS = ['SELECT', 'WITH', 'FROM', 'VALUES', 'TABLE', 'EXPLAIN'];
const UNSUPPORTED_OBJECTS = [
  'FUNCTION',
  'INDEX',
  'MATERIALIZED VIEW',
  'PROCEDURE',
  'STREAMING TABLE',
  'VAR',
  'VARIABLE',
];

function create(): Command {
  const replace = hasWords('OR REPLACE');
  const global = hasWords('GLOBAL TEMPORARY', 'GLOBAL TEMP');
  const temporary = global || hasWords('TEMPORARY', 'TEMP');
  refuseWords('CREATE', ...UNSUPPORTED_OBJECTS);
  if (replace || temporary) refuseWords(temporary ? 'CREATE TEMPORARY' : 'CREATE OR REPLACE', 'TABLE');
  else if (hasWords(...DATABASE)) return createDatabase();
  refuseMisspelling('TEMPORARY', 'GLOBAL', ...DATABASE);
  const object = replace || temporary ? expectWords('VIEW') : expectWords('TABLE', 'EXTERNAL TABLE', 'VIEW');
  return object === 'VIEW' ? createView({ replace, temporary, global }) : createTable(object !== 'TABLE');
}

function drop(): Command {
  if (hasWords('TEMPORARY FUNCTION', 'TEMP FUNCTION')) {
    const ifExists = hasWords('IF EXISTS');
    return { kind: 'DropFunction', name: functionName(), ifExists };
  }
  refuseWords('DROP', 'TEMPORARY', ...UNSUPPORTED_OBJECTS);
  const object = expectWords('TABLE', 'VIEW', ...DATABASE);
  return object === 'TABLE' ? dropTable() : object === 'VIEW' ? dropView() : dropDatabase();
}

function alter(): Command {
  if (hasWords(...DATABASE)) return alterDatabase();
  return expectWords('TABLE', 'VIEW') === 'TABLE' ? alterTable() : alterView();
}

/** What reads the rest of a command, by its first words. */
const commands: Readonly<Record<string, () => Command | SettingCommand>> = {
  CREATE: create,
  DROP: drop,
  ALTER: alter,
  TRUNCATE: truncate,
  'MSCK REPAIR TABLE': repair,
  'REPAIR TABLE': repair,
  USE: use,
  SET: set,
  SHOW: show,
  DESCRIBE: describe,
  DESC: describe,
  CACHE: cache,
  UNCACHE: uncache,
  CLEAR: clear,
  REFRESH: refresh,
  ANALYZE: analyze,
  COMMENT: comment,
};

/** Consumes nothing if the statement is no command. */
export function command(): Command | SettingCommand | undefined {
  if (UNSUPPORTED.includes(wordAt()))
    throw unsupported(`${wordAt()} statements`, undefined, nextTokenOrigin());
  if (atInsert()) return insert();
  const start = acceptWords(...Object.keys(commands));
  if (start !== undefined) return commands[start]();
  if (!didYouMean(wordAt(), QUERY_STARTS)) refuseMisspelling('INSERT', ...Object.keys(commands));
  return undefined;
}
