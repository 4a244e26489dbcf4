import { SparkError } from '../../common/errors.js';
import type { NamedQuery, SortItem, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, type Features, node, position, refuse } from './actions.js';
import { opensQuery, startsClause } from './lookahead.js';
import { firstRepeated, nameList, standaloneName } from './names.js';
import { boundPlan, startsMarker } from './parameters.js';
import { nestedExpression, nestedQuery } from './recursion.js';
import { fromClause, inlineTable, table } from './relations.js';
import { key, select } from './select.js';
import {
  accept,
  acceptOneOf,
  after,
  at,
  choice,
  commaList,
  consume,
  consumeOneOf,
  either,
  isAt,
  many,
  optional,
  parenthesized,
  rule,
} from './steps.js';
import { refuseCommand } from './unsupported-commands.js';

const UNSUPPORTED_SET_OPERATORS: Features = { INTERSECT: 'INTERSECT', EXCEPT: 'EXCEPT', MINUS: 'MINUS' };
const UNSUPPORTED_CLAUSES: Features = {
  SORT: 'SORT BY',
  CLUSTER: 'CLUSTER BY',
  DISTRIBUTE: 'DISTRIBUTE BY',
  WINDOW: 'named windows',
};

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

function fromFirst(): UnresolvedPlan {
  const from = fromClause();
  refuse({ LATERAL: 'LATERAL VIEW' });
  return (
    optional(
      () => at('SELECT'),
      () => select(from),
    ) ?? from
  );
}

const term = choice('term', 'a query', [
  () => select(),
  fromFirst,
  tableQuery,
  inlineTable,
  () => parenthesized(nestedQuery),
]);

/**
 * However long a chain of unions is, its tree is shallow: the last UNION without ALL removes every duplicate
 * that the ones before it would, so they can all be one UNION ALL.
 */
function unions(): UnresolvedPlan {
  const start = position();
  const terms = [term()];
  let distinctTerms = 0;
  many(
    () => at('UNION'),
    () => {
      consume('UNION');
      const quantifier = acceptOneOf('ALL', 'DISTINCT');
      terms.push(term());
      if (quantifier !== 'ALL') distinctTerms = terms.length;
    },
  );
  refuse(UNSUPPORTED_SET_OPERATORS);
  const union = (children: readonly UnresolvedPlan[]): UnresolvedPlan =>
    children.length === 1 ? children[0] : node(start, () => ({ kind: 'Union', children }));
  if (distinctTerms === 0) return union(terms);
  const child = union(terms.slice(0, distinctTerms));
  return union([node(start, () => ({ kind: 'Distinct', child })), ...terms.slice(distinctTerms)]);
}

const sortItem = rule('sortItem', (): SortItem => {
  const start = position();
  const child = key('ORDER BY');
  const ascending = acceptOneOf('ASC', 'DESC') !== 'DESC';
  const nulls = after(['NULLS'], () => consumeOneOf(['FIRST', 'LAST']));
  return node(start, () => ({ child, ascending, nullsFirst: nulls ? nulls === 'FIRST' : ascending }));
});

function orderBy(child: UnresolvedPlan): UnresolvedPlan {
  const start = position();
  const order = after(['ORDER'], () => {
    consume('BY');
    return commaList(sortItem);
  });
  return order ? node(start, () => ({ kind: 'Sort', child, order })) : child;
}

function limit(child: UnresolvedPlan): UnresolvedPlan {
  const start = position();
  const count = after(['LIMIT'], () =>
    either(
      () => at('ALL'),
      () => void consume('ALL'),
      nestedExpression,
    ),
  );
  const offset = after(['OFFSET'], nestedExpression);
  if (!count && !offset) return child;
  return node(start, () => ({ kind: 'Limit', child, ...(count && { count }), ...(offset && { offset }) }));
}

const namedQuery = rule('namedQuery', (): NamedQuery => {
  const start = position();
  const name = standaloneName();
  const columnNames = optional(() => at('(') && !opensQuery(1), nameList);
  accept('AS');
  const plan = parenthesized(nestedQuery);
  return node(start, () => ({ name, plan, ...(columnNames && { columnNames }) }));
});

function withClause(): NamedQuery[] {
  refuse({ RECURSIVE: 'WITH RECURSIVE' }, () => isAt(2, 'Name') && !isAt(2, 'AS'));
  const definitions = commaList(namedQuery);
  refuseCommand();
  return action(position(), () => {
    const repeated = firstRepeated(definitions.map(({ name }) => name));
    if (repeated === undefined) return definitions;
    throw new SparkError('DUPLICATED_CTE_NAMES', `WITH defines \`${repeated}\` twice. Rename one.`, {
      origin: definitions.findLast(({ name }) => name === repeated)?.origin,
    });
  });
}

export const query = rule('query', (): UnresolvedPlan => {
  const start = position();
  const definitions = after(['WITH'], withClause);
  const sorted = orderBy(unions());
  refuse(UNSUPPORTED_CLAUSES, () => startsClause(1));
  const child = limit(sorted);
  refuse({ '|>': 'pipe syntax' });
  return definitions ? node(start, () => ({ kind: 'With', definitions, child })) : child;
});
