import { SparkError } from '../../common/errors.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { action, type Features, node, position, refuse } from './actions.js';
import { argument, argumentList } from './calls.js';
import { stringToken } from './literals.js';
import {
  isNameList,
  isStrictKeyword,
  isTableAlias,
  opensQuery,
  startsCall,
  startsValues,
} from './lookahead.js';
import { acceptAs, dottedName, nameList, objectName, standaloneName } from './names.js';
import { boundPlan } from './parameters.js';
import { rowValues } from './primaries.js';
import { nestedExpression, nestedQuery, nestedRelation } from './recursion.js';
import { sample } from './sample.js';
import { at, choice, commaList, consume, isAt, optional, parenthesized, rule } from './steps.js';

const TIME_TRAVEL: Features = { VERSION: 'time travel', TIMESTAMP: 'time travel', FOR: 'time travel' };

function tableAlias(): string {
  const start = position();
  const alias = standaloneName();
  return action(start, () => {
    if (!isStrictKeyword(0)) return alias;
    throw new SparkError('PARSE_SYNTAX_ERROR', `As the alias of a table, ${alias} needs backquotes.`);
  });
}

/** A derived table gets a `SubqueryAlias` even without a name: the columns of its insides end there. */
const aliased = rule('aliased', (start: number, source: UnresolvedPlan, derived: boolean): UnresolvedPlan => {
  refuse({ WITH: 'options after a table name' }, () => isAt(2, '(') && !isNameList(2));
  refuse(TIME_TRAVEL, () => isAt(2, 'AS', 'OF') || isAt(3, 'AS', 'OF'));
  const child =
    optional(
      () => at('TABLESAMPLE', '('),
      () => sample(source),
    ) ?? source;
  const names = optional(
    () => isTableAlias(1),
    () => {
      acceptAs();
      const alias = tableAlias();
      const columnNames = optional(() => at('('), nameList);
      return { alias, ...(columnNames && { columnNames }) };
    },
  );
  return names || derived ? node(start, () => ({ kind: 'SubqueryAlias', child, ...names })) : child;
});

function withAlias(source: () => UnresolvedPlan, derived = false): () => UnresolvedPlan {
  return () => aliased(position(), source(), derived);
}

export function table(): UnresolvedPlan {
  const start = position();
  const name = objectName();
  return node(start, () => ({ kind: 'Table', name }));
}

function file(): UnresolvedPlan {
  const start = position();
  const path = stringToken();
  return node(start, () => ({ kind: 'File', path }));
}

function tableFunction(): UnresolvedPlan {
  const start = position();
  const isQualified = isAt(2, '.');
  const name = dottedName();
  const args = parenthesized(() => argumentList(argument));
  return node(start, () => {
    if (!isQualified) return { kind: 'TableFunction', name, args };
    const reason = 'A table function belongs to no database. Use its name alone.';
    throw new SparkError('INVALID_SQL_SYNTAX.INVALID_TABLE_VALUED_FUNC_NAME', reason);
  });
}

export const inlineTable = rule(
  'inlineTable',
  withAlias(() => {
    const start = position();
    consume('VALUES');
    const rows = commaList(nestedExpression);
    return node(start, () => ({ kind: 'Values', rows: rows.map(rowValues) }));
  }),
);

export const source = choice('source', 'a table, a file name in quotes or a subquery', [
  [() => opensQuery(1), withAlias(() => parenthesized(nestedQuery), true)],
  withAlias(() => parenthesized(nestedRelation)),
  withAlias(file),
  withAlias(boundPlan, true),
  [() => startsValues(1), inlineTable],
  [() => startsCall(1), withAlias(tableFunction)],
  withAlias(table),
]);
