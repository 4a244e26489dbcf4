/** CACHE, REFRESH, ANALYZE and COMMENT. */
import { SparkError } from '../../../common/errors.js';
import type { Command } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { objectName, standaloneName } from '../names.js';
import { query } from '../queries.js';
import { accept, at, commaList } from '../steps.js';
import { partitionSpec, properties } from './clauses.js';
import { DATABASE } from './databases.js';
import { atEnd, expectWords, hasWords, unexpected } from './words.js';

export function cache(): Command {
  const lazy = hasWords('LAZY');
  expectWords('TABLE');
  const name = objectName();
  const options = Object.entries(hasWords('OPTIONS') ? properties((key) => key.toLowerCase()) : {});
  const unknown = options.find(([key]) => key.toLowerCase() !== 'storagelevel');
  if (unknown)
    throw new SparkError(
      'INVALID_OPTIONS',
      `CACHE TABLE has no option \`${unknown[0]}\`, only storageLevel.`,
    );
  const command = { kind: 'CacheTable', name, lazy, level: options[0]?.[1] } as const;
  if (atEnd()) return command;
  if (name.length > 1) {
    const reason =
      'CACHE TABLE with a query makes a temporary view, which belongs to no database. Drop the dots.';
    throw new SparkError('_LEGACY_ERROR_TEMP_0037', reason);
  }
  accept('AS');
  return { ...command, query: query() };
}

export function uncache(): Command {
  expectWords('TABLE');
  const ifExists = hasWords('IF EXISTS');
  return { kind: 'UncacheTable', name: objectName(), ifExists };
}

export function clear(): Command {
  expectWords('CACHE');
  return { kind: 'ClearCache' };
}

export function refresh(): Command {
  if (hasWords('TABLE')) return { kind: 'RefreshTable', name: objectName() };
  if (!at('String')) throw unexpected(' Expected TABLE and a name, or a path in quotes.');
  return { kind: 'RefreshPath', path: text() };
}

export function analyze(): Command {
  if (expectWords('TABLE', 'TABLES') === 'TABLES') {
    const database = hasWords('FROM', 'IN') ? objectName() : undefined;
    expectWords('COMPUTE STATISTICS');
    return { kind: 'AnalyzeTables', database, scan: !hasWords('NOSCAN') };
  }
  const command = {
    kind: 'AnalyzeTable',
    name: objectName(),
    partition: partitionSpec(),
    scan: true,
  } as const;
  expectWords('COMPUTE STATISTICS');
  if (atEnd()) return command;
  const clause = expectWords('NOSCAN', 'FOR COLUMNS', 'FOR ALL COLUMNS');
  if (clause === 'NOSCAN') return { ...command, scan: false };
  return { ...command, columns: clause === 'FOR COLUMNS' ? commaList(standaloneName) : 'all' };
}

export function comment(): Command {
  expectWords('ON');
  const object = expectWords('TABLE', ...DATABASE);
  const name = objectName();
  expectWords('IS');
  const change = { kind: 'setComment', comment: hasWords('NULL') ? undefined : text() } as const;
  return object === 'TABLE'
    ? { kind: 'Alter', of: 'table', name, change }
    : { kind: 'AlterDatabase', name, change };
}
