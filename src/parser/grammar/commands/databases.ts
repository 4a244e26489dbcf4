import type { Command } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { objectName } from '../names.js';
import { anyOrder, properties } from './clauses.js';
import { acceptWords, atEnd, hasWords } from './words.js';

export const DATABASE = ['DATABASE', 'SCHEMA', 'NAMESPACE'];

export function createDatabase(): Command {
  const ifNotExists = hasWords('IF NOT EXISTS');
  const name = objectName();
  const clauses = anyOrder({
    COMMENT: text,
    LOCATION: text,
    'WITH DBPROPERTIES': properties,
    'WITH PROPERTIES': properties,
  });
  return {
    kind: 'CreateDatabase',
    name,
    ifNotExists,
    location: clauses.LOCATION,
    comment: clauses.COMMENT,
    properties: { ...clauses['WITH DBPROPERTIES'], ...clauses['WITH PROPERTIES'] },
  };
}

export function dropDatabase(): Command {
  const ifExists = hasWords('IF EXISTS');
  const name = objectName();
  return { kind: 'DropDatabase', name, ifExists, cascade: acceptWords('CASCADE', 'RESTRICT') === 'CASCADE' };
}

export function use(): Command {
  if (!atEnd(2)) hasWords(...DATABASE);
  return { kind: 'Use', name: objectName() };
}
