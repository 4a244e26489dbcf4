import { SparkError } from '../../common/errors.js';
import type { UnresolvedPlan, WrittenJoinType } from '../../plan/unresolved.js';
import { action, type Features, node, position, refuse } from './actions.js';
import { argumentList } from './calls.js';
import { stringToken } from './literals.js';
import { isStrictKeyword, isTableAlias, opensQuery, startsJoin, startsValues } from './lookahead.js';
import { acceptAs, identifier, nameList, objectName, standaloneName } from './names.js';
import { boundPlan } from './parameters.js';
import { rowValues } from './primaries.js';
import { nestedExpression, nestedQuery, nestedRelation } from './recursion.js';
import {
  accept,
  acceptOneOf,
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

const UNSUPPORTED_SUFFIXES: Features = {
  PIVOT: 'PIVOT',
  UNPIVOT: 'UNPIVOT',
  TABLESAMPLE: 'TABLESAMPLE',
  WITH: 'options after a table name',
};
const TIME_TRAVEL: Features = { VERSION: 'time travel', TIMESTAMP: 'time travel', FOR: 'time travel' };

function refuseSuffixes(): void {
  refuse(UNSUPPORTED_SUFFIXES, () => isAt(2, '(') || isAt(3, 'NULLS'));
  refuse(TIME_TRAVEL, () => isAt(2, 'AS', 'OF') || isAt(3, 'AS', 'OF'));
}

function tableAlias(): string {
  const start = position();
  const alias = standaloneName();
  return action(start, () => {
    if (!isStrictKeyword(0)) return alias;
    throw new SparkError('PARSE_SYNTAX_ERROR', `As the alias of a table, ${alias} needs backquotes.`);
  });
}

/** A derived table gets a `SubqueryAlias` even without a name: the columns of its insides end there. */
const aliased = rule('aliased', (start: number, child: UnresolvedPlan, derived: boolean): UnresolvedPlan => {
  refuseSuffixes();
  const names = optional(
    () => isTableAlias(1),
    () => {
      acceptAs();
      const alias = tableAlias();
      const columnNames = optional(() => at('('), nameList);
      return { alias, ...(columnNames && { columnNames }) };
    },
  );
  refuseSuffixes();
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
  const name = identifier();
  const args = parenthesized(() => argumentList(nestedExpression));
  return node(start, () => ({ kind: 'TableFunction', name, args }));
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

const source = choice('source', 'a table, a file name in quotes or a subquery', [
  [() => opensQuery(1), withAlias(() => parenthesized(nestedQuery), true)],
  withAlias(() => parenthesized(nestedRelation)),
  withAlias(file),
  withAlias(boundPlan, true),
  [() => startsValues(1), inlineTable],
  [() => isAt(2, '('), withAlias(tableFunction)],
  withAlias(table),
]);

function joinOperand(): UnresolvedPlan {
  refuse({ LATERAL: 'LATERAL' }, () => isAt(2, '(') || isAt(2, 'Name', '('));
  return source();
}

const joinType = rule('joinType', (): WrittenJoinType => {
  const written = either(
    () => at('LEFT', 'SEMI') || at('LEFT', 'ANTI'),
    () => {
      consume('LEFT');
      return consumeOneOf(['SEMI', 'ANTI']);
    },
    () => acceptOneOf('INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI'),
  );
  optional(
    () => at('OUTER') && (written === 'LEFT' || written === 'RIGHT' || written === 'FULL'),
    () => consume('OUTER'),
  );
  return action(position(), () => (written ?? 'INNER').toLowerCase() as WrittenJoinType);
});

const join = rule('join', (left: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  const natural = accept('NATURAL');
  const type = joinType();
  consume('JOIN');
  const right = joinOperand();
  const condition = optional(
    () => !natural && at('ON'),
    () => {
      consume('ON');
      return nestedExpression();
    },
  );
  const columns = optional(
    () => !natural && !condition && at('USING'),
    () => {
      consume('USING');
      return nameList();
    },
  );
  refuseSuffixes();
  return node(start, () => {
    if (natural && (type === 'cross' || type === 'semi' || type === 'anti')) {
      throw new SparkError('INCOMPATIBLE_JOIN_TYPES', `A ${type.toUpperCase()} join cannot be NATURAL.`);
    }
    const using = natural ? 'natural' : columns;
    return {
      kind: 'Join',
      joinType: type,
      left,
      right,
      ...(condition && { condition }),
      ...(using && { using }),
    };
  });
});

function joinsOn(first: UnresolvedPlan): UnresolvedPlan {
  let plan = first;
  many(
    () => startsJoin(1),
    () => (plan = join(plan)),
  );
  return plan;
}

const relation = rule('relation', () => joinsOn(joinOperand()));

/** As in Spark, a comma binds as tightly as JOIN: in `a, b JOIN c ON ...` the condition can use `a`. */
export const fromClause = rule('fromClause', (): UnresolvedPlan => {
  consume('FROM');
  let left = relation();
  many(
    () => at(','),
    () => {
      consume(',');
      const start = position();
      const right = joinOperand();
      left = joinsOn(node(start, () => ({ kind: 'Join', joinType: 'inner', left, right })));
    },
  );
  return left;
});
