import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { call, node, position } from './actions.js';
import { functionCall } from './calls.js';
import { atInterval, intervalLiteral } from './intervals.js';
import { atTypedLiteral, keywordLiteral, numberLiteral, stringLiteral, typedLiteral } from './literals.js';
import { opensQuery, pastGroup, startsCall, startsOperand } from './lookahead.js';
import { identifier, nameList, objectName } from './names.js';
import { boundExpression } from './parameters.js';
import { nestedExpression, nestedNamedExpression, nestedQuery } from './recursion.js';
import {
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
  separated,
} from './steps.js';

function star(start: number, qualifier: readonly string[]): UnresolvedExpression {
  consume('*');
  const except = optional(
    () => at('EXCEPT', '(') && !opensQuery(2),
    () => {
      consume('EXCEPT');
      return parenthesized(() => commaList(objectName));
    },
  );
  return node(start, () => ({ kind: 'Star', qualifier, ...(except && { except }) }));
}

function atLambda(): boolean {
  return at('Name', '->') || (at('(') && isAt(pastGroup(1), '->'));
}

function lambda(): UnresolvedExpression {
  const start = position();
  const parameters = either(
    () => at('(', 'Name', ','),
    nameList,
    () => [identifier()],
  );
  consume('->');
  const body = nestedExpression();
  return node(start, () => ({ kind: 'Lambda', parameters, body }));
}

function columnOrQualifiedStar(): UnresolvedExpression {
  const start = position();
  const name = separated('.', identifier, () => at('.') && !isAt(2, '*'));
  return after(['.'], () => star(start, name)) ?? node(start, () => ({ kind: 'Column', name }));
}

function caseExpression(): UnresolvedExpression {
  const start = position();
  const conditions: UnresolvedExpression[] = [];
  const results: UnresolvedExpression[] = [];
  consume('CASE');
  const subject = optional(() => !at('WHEN'), nestedExpression);
  const branch = (): void => {
    const when = position();
    consume('WHEN');
    const test = nestedExpression();
    conditions.push(subject ? call(when, '=', [subject, test]) : test);
    consume('THEN');
    results.push(nestedExpression());
  };
  branch();
  many(() => at('WHEN'), branch);
  const otherwise = after(['ELSE'], nestedExpression);
  consume('END');
  return node(start, () => ({ kind: 'Case', conditions, results, ...(otherwise && { otherwise }) }));
}

function scalarSubquery(): UnresolvedExpression {
  const start = position();
  const plan = parenthesized(nestedQuery);
  return node(start, () => ({ kind: 'ScalarSubquery', plan }));
}

/** One expression in parentheses is itself; several are a struct. */
function group(): UnresolvedExpression {
  const start = position();
  consume('(');
  const first = nestedNamedExpression();
  return either(
    () => at(',') || first.kind === 'Alias',
    () => {
      consume(',');
      const rest = separated(',', nestedNamedExpression);
      consume(')');
      return call(start, '(,)', [first, ...rest]);
    },
    () => {
      consume(')');
      return first;
    },
  );
}

/** The parts of `(a, b)` where that is a row rather than a struct; any other expression is a row of one. */
export function rowValues(row: UnresolvedExpression): readonly UnresolvedExpression[] {
  if (row.kind !== 'Function' || (row.name !== '(,)' && row.name !== 'struct')) return [row];
  return row.args.map((value) => (value.kind === 'Alias' ? value.child : value));
}

export const primary = choice('primary', 'an expression', [
  numberLiteral,
  stringLiteral,
  boundExpression,
  () => star(position(), []),
  [atLambda, lambda],
  [() => opensQuery(1), scalarSubquery],
  group,
  [() => at('CASE') && startsOperand(2), caseExpression],
  [atInterval, intervalLiteral],
  [() => startsCall(1), functionCall],
  [() => at('NULL') || at('TRUE') || at('FALSE'), keywordLiteral],
  [atTypedLiteral, typedLiteral],
  columnOrQualifiedStar,
]);
