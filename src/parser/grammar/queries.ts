import { SparkError } from '../../common/errors.js';
import type { NamedQuery, UnresolvedPlan, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { action, node, position } from './actions.js';
import { fromClause } from './from.js';
import { opensQuery } from './lookahead.js';
import { firstRepeated, nameList, standaloneName } from './names.js';
import { boundPlan, startsMarker } from './parameters.js';
import { pipe } from './pipes.js';
import { nestedQuery } from './recursion.js';
import { inlineTable, table } from './relations.js';
import { arranged, limited } from './result-clauses.js';
import { select } from './select.js';
import { setOperations } from './set-operations.js';
import {
  accept,
  after,
  at,
  choice,
  commaList,
  consume,
  either,
  isAt,
  many,
  optional,
  parenthesized,
  rule,
} from './steps.js';
import { windowClause } from './windows.js';

function tableQuery(): UnresolvedPlan {
  const start = position();
  consume('TABLE');
  return either(
    () => startsMarker(1),
    () => {
      const child = boundPlan();
      return node(start, () => ({ kind: 'SubqueryAlias', child }));
    },
    table,
  );
}

function withResultClauses(start: number, body: UnresolvedPlan): UnresolvedPlan {
  const sorted = arranged(body);
  windowClause(start);
  return limited(sorted);
}

/** Several SELECTs after one FROM give the rows of all of them. */
function fromFirst(): UnresolvedPlan {
  const start = position();
  const from = fromClause();
  const children: UnresolvedPlan[] = [];
  many(
    () => at('SELECT'),
    () => children.push(withResultClauses(position(), select(from))),
  );
  return children.length > 1 ? node(start, () => ({ kind: 'Union', children })) : (children[0] ?? from);
}

const term = choice('term', 'a query', [
  () => select(),
  fromFirst,
  tableQuery,
  inlineTable,
  () => parenthesized(nestedQuery),
]);

function levelLimit(): number {
  const start = position();
  const { image } = consume('Number');
  return action(start, () => {
    if (/^\d+$/.test(image)) return Number(image);
    throw new SparkError('PARSE_SYNTAX_ERROR', 'MAX RECURSION LEVEL takes a whole number.');
  });
}

const namedQuery = rule('namedQuery', (): NamedQuery => {
  const start = position();
  const name = standaloneName();
  const columnNames = optional(() => at('(') && !opensQuery(1), nameList);
  const maxLevels = after(['MAX', 'RECURSION', 'LEVEL'], levelLimit);
  accept('AS');
  const plan = parenthesized(nestedQuery);
  return node(start, () => ({
    name,
    plan,
    ...(columnNames && { columnNames }),
    ...(maxLevels !== undefined && { maxLevels }),
  }));
});

export const withClause = rule(
  'withClause',
  (): Pick<UnresolvedPlanOf<'With'>, 'definitions' | 'recursive'> => {
    consume('WITH');
    const recursive = optional(
      () => at('RECURSIVE', 'Name') && !isAt(2, 'AS', '('),
      () => consume('RECURSIVE'),
    );
    const definitions = commaList(namedQuery);
    return action(position(), () => {
      const repeated = firstRepeated(definitions.map(({ name }) => name));
      if (repeated === undefined) return { definitions, ...(recursive && { recursive: true }) };
      throw new SparkError('DUPLICATED_CTE_NAMES', `WITH defines \`${repeated}\` twice. Rename one.`, {
        origin: definitions.findLast(({ name }) => name === repeated)?.origin,
      });
    });
  },
);

export const query = rule('query', (): UnresolvedPlan => {
  const start = position();
  const ctes = optional(() => at('WITH'), withClause);
  const bodyStart = position();
  let body = setOperations(bodyStart, term(), term);
  many(
    () => at('|>'),
    () => (body = setOperations(bodyStart, pipe(body), term)),
  );
  const child = withResultClauses(bodyStart, body);
  return ctes ? node(start, () => ({ kind: 'With', ...ctes, child })) : child;
});
