/** Pipe syntax: each operator after `|>` works on the table that the text before it gives. */
import type { UnresolvedExpression, UnresolvedPlan, UnresolvedPlanOf } from '../../plan/unresolved.js';
import type { Kind } from '../tokens.js';
import { action, node, position, reject } from './actions.js';
import { join } from './from.js';
import { groupBy } from './groupings.js';
import { startsOperand } from './lookahead.js';
import { standaloneName } from './names.js';
import { pivotOrUnpivot } from './pivots.js';
import { nestedExpression, nestedNamedExpression, nestedTerm } from './recursion.js';
import { arranged, limited } from './result-clauses.js';
import { sample } from './sample.js';
import { finishSelect, selectClause } from './select.js';
import { combine, setOperand } from './set-operations.js';
import { at, choice, commaList, consume, kindAt, optional } from './steps.js';
import { windowClause } from './windows.js';

type Operator = (child: UnresolvedPlan) => UnresolvedPlan;

function step(start: number, fields: Omit<UnresolvedPlanOf<'Pipe'>, 'kind'>): UnresolvedPlan {
  return node(start, () => ({ kind: 'Pipe', ...fields }));
}

function boundary(start: number, child: UnresolvedPlan): UnresolvedPlan {
  return step(start, { operator: 'boundary', child, expressions: [] });
}

const select: Operator = (child) => {
  const start = position();
  const clause = selectClause();
  windowClause(start);
  return finishSelect(
    start,
    clause,
    step(start, { operator: 'select', child, expressions: clause.expressions }),
  );
};

const extend: Operator = (child) => {
  const start = position();
  consume('EXTEND');
  return step(start, { operator: 'extend', child, expressions: commaList(nestedNamedExpression) });
};

/** Each assignment sees the ones before it. */
const set: Operator = (input) => {
  consume('SET');
  let plan = input;
  commaList(() => {
    const start = position();
    const name = standaloneName();
    reject(
      () => at('.'),
      '_LEGACY_ERROR_TEMP_0035',
      '|> SET replaces whole columns. Use a name without dots.',
    );
    consume('=');
    const child = nestedExpression();
    const assignment: UnresolvedExpression = node(start, () => ({ kind: 'Alias', child, name }));
    plan = step(start, { operator: 'set', child: plan, expressions: [assignment] });
  });
  return plan;
};

const drop: Operator = (child) => {
  const start = position();
  consume('DROP');
  const except = commaList(() => [standaloneName()]);
  const rest: UnresolvedExpression = node(start, () => ({ kind: 'Star', qualifier: [], except }));
  return node(start, () => ({ kind: 'Project', child, expressions: [rest] }));
};

const alias: Operator = (child) => {
  const start = position();
  consume('AS');
  const name = standaloneName();
  return node(start, () => ({ kind: 'SubqueryAlias', child, alias: name }));
};

const where: Operator = (child) => {
  const start = position();
  consume('WHERE');
  const condition = nestedExpression();
  reject(
    () => at('WINDOW'),
    'NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE',
    '|> WHERE cannot use windows. Compute them with |> EXTEND before it.',
  );
  return node(start, () => ({ kind: 'Filter', child: boundary(start, child), condition }));
};

const aggregate: Operator = (child) => {
  const start = position();
  consume('AGGREGATE');
  reject(
    () => !startsOperand(1) && !at('GROUP', 'BY'),
    '_LEGACY_ERROR_TEMP_0035',
    '|> AGGREGATE needs aggregates, a GROUP BY, or both.',
  );
  const expressions = optional(
    () => !at('GROUP', 'BY'),
    () => commaList(nestedNamedExpression),
  );
  const groupings = optional(() => at('GROUP'), groupBy);
  return step(start, { operator: 'aggregate', child, expressions: expressions ?? [], groupings });
};

const pivot: Operator = (child) => {
  const other = at('PIVOT') ? 'UNPIVOT' : 'PIVOT';
  const plan = pivotOrUnpivot(child);
  const second = optional(
    () => at(other),
    () => pivotOrUnpivot(plan),
  );
  reject(
    () => second !== undefined && !at('PIVOT') && !at('UNPIVOT'),
    'NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT',
    'PIVOT and UNPIVOT each need a |> of their own.',
  );
  return plan;
};

const setOperation: Operator = (child) => {
  const start = position();
  const operand = setOperand(['UNION', 'EXCEPT', 'MINUS', 'INTERSECT'], nestedTerm);
  return action(start, () => combine(start, child, [operand]));
};

const resultClauses: Operator = (child) => {
  const input = boundary(position(), child);
  const sorted = arranged(input);
  reject(
    () => at('WINDOW'),
    'UNSUPPORTED_FEATURE.CLAUSE_WITH_PIPE_OPERATORS',
    'In a pipe, WINDOW goes after the |> SELECT that uses it.',
  );
  reject(
    () => sorted !== input && (at('LIMIT') || at('OFFSET')),
    'MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS',
    'LIMIT and OFFSET need a |> of their own.',
  );
  return limited(sorted);
};

const RESULT_CLAUSES: readonly Kind[] = [
  'ORDER',
  'CLUSTER',
  'DISTRIBUTE',
  'SORT',
  'WINDOW',
  'LIMIT',
  'OFFSET',
];

const operator = choice<UnresolvedPlan, [UnresolvedPlan]>(
  'pipeOperator',
  'an operator, such as SELECT or WHERE',
  [
    select,
    extend,
    set,
    drop,
    alias,
    where,
    aggregate,
    pivot,
    sample,
    join,
    setOperation,
    [() => RESULT_CLAUSES.includes(kindAt()), resultClauses],
  ],
);

export function pipe(child: UnresolvedPlan): UnresolvedPlan {
  consume('|>');
  return operator(child);
}
