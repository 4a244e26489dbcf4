import type { Command, Insertion } from '../../../plan/statements.js';
import type { UnresolvedPlan } from '../../../plan/unresolved.js';
import { position, since } from '../actions.js';
import { fromClause } from '../from.js';
import { opensQuery, pastGroup, startsInsert } from '../lookahead.js';
import { nameList, objectName } from '../names.js';
import { query, withClause } from '../queries.js';
import { arranged, limited } from '../result-clauses.js';
import { select } from '../select.js';
import { at, isAt } from '../steps.js';
import { partitionSpec } from './clauses.js';
import { atEnd, atWords, expectWords, hasWords, refuseWords } from './words.js';

/** WITH and FROM may stand before the word that tells an INSERT from a query. */
export function atInsert(): boolean {
  if (!at('WITH') && !at('FROM')) return atWords('INSERT');
  for (let offset = 2; !atEnd(offset); offset = isAt(offset, '(') ? pastGroup(offset) : offset + 1) {
    if (startsInsert(offset)) return true;
  }
  return false;
}

function target(): Omit<Insertion, 'query'> {
  const start = position();
  expectWords('INSERT');
  const overwrite = expectWords('INTO', 'OVERWRITE') === 'OVERWRITE';
  if (overwrite) refuseWords('INSERT OVERWRITE', 'LOCAL DIRECTORY', 'DIRECTORY');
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
  const targets: Insertion[] = [];
  do {
    const into = target();
    const child: UnresolvedPlan = from ? limited(arranged(select(from))) : query();
    targets.push({ ...into, query: ctes ? { kind: 'With', ...ctes, child } : child });
  } while (from && atWords('INSERT'));
  return { kind: 'Insert', targets };
}
