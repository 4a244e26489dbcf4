import { SparkError, unsupported } from '../../../common/errors.js';
import type { Command, CommandOf, Insertion } from '../../../plan/statements.js';
import type { UnresolvedPlan } from '../../../plan/unresolved.js';
import { position, since } from '../actions.js';
import { fromClause } from '../from.js';
import { startsText, text } from '../literals.js';
import { opensQuery, pastGroup, startsInsert } from '../lookahead.js';
import { dottedName, nameList, objectName } from '../names.js';
import { query, withClause } from '../queries.js';
import { arranged, limited } from '../result-clauses.js';
import { select } from '../select.js';
import { after, at, isAt } from '../steps.js';
import { partitionSpec, sourceOptions } from './clauses.js';
import { atEnd, atWords, expectWords, hasWords, refuseWords } from './words.js';

/** WITH and FROM may stand before the word that tells an INSERT from a query. */
export function atInsert(): boolean {
  if (!at('WITH') && !at('FROM')) return atWords('INSERT');
  for (let offset = 2; !atEnd(offset); offset = isAt(offset, '(') ? pastGroup(offset) : offset + 1) {
    if (startsInsert(offset)) return true;
  }
  return false;
}

/** A table may be named `directory`. */
function atDirectory(offset: number): boolean {
  if (atWords('LOCAL DIRECTORY', offset)) return true;
  return atWords('DIRECTORY', offset) && (startsText(offset + 1) || atWords('USING', offset + 1));
}

function directory(): Omit<CommandOf<'Save'>, 'query'> {
  expectWords('INSERT OVERWRITE');
  expectWords('LOCAL DIRECTORY', 'DIRECTORY');
  const named = startsText(1) ? text() : undefined;
  if (!hasWords('USING'))
    throw unsupported("writing a DIRECTORY in Hive's formats", 'Add USING and a format, such as csv.');
  const format = dottedName();
  const { path, options = {} } = after(['OPTIONS'], sourceOptions) ?? {};
  if ((named === undefined) === (path === undefined))
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0049',
      'Give the directory either after DIRECTORY or as the option `path`.',
    );
  return {
    kind: 'Save',
    needsFiles: true,
    format,
    path: named ?? path,
    options,
    mode: 'overwrite',
    partitionedBy: [],
  };
}

function target(): Omit<Insertion, 'query'> {
  const start = position();
  expectWords('INSERT');
  const overwrite = expectWords('INTO', 'OVERWRITE') === 'OVERWRITE';
  if (overwrite && atDirectory(1))
    throw unsupported('a DIRECTORY among several INSERTs', 'Give it a statement of its own.');
  if (at('TABLE', 'Name')) hasWords('TABLE');
  const name = objectName();
  refuseWords('INSERT with', 'REPLACE WHERE');
  const partition = partitionSpec();
  const ifNotExists = overwrite && partition.length > 0 && hasWords('IF NOT EXISTS');
  const columns = hasWords('BY NAME') ? 'byName' : at('(') && !opensQuery(1) ? nameList() : undefined;
  return { name, overwrite, partition, ifNotExists, columns, origin: since(start) };
}

export function insert(): Command {
  const ctes = at('WITH') ? withClause() : undefined;
  const from = at('FROM') ? fromClause() : undefined;
  const rows = (): UnresolvedPlan => {
    const child: UnresolvedPlan = from ? limited(arranged(select(from))) : query();
    return ctes ? { kind: 'With', ...ctes, child } : child;
  };
  if (atWords('INSERT OVERWRITE') && atDirectory(3)) return { ...directory(), query: rows() };
  const targets: Insertion[] = [];
  do targets.push({ ...target(), query: rows() });
  while (from && atWords('INSERT'));
  return { kind: 'Insert', targets };
}
