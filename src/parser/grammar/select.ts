import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, type Features, node, position, refuse } from './actions.js';
import { setQuantifier } from './calls.js';
import { endsItem, pastGroup, startsClause } from './lookahead.js';
import { nestedExpression, nestedNamedExpression } from './recursion.js';
import { fromClause } from './relations.js';
import { after, at, commaList, consume, isAt, kindAt, optional, peek, rule } from './steps.js';

const GROUPING_ANALYTICS: Features = { ROLLUP: 'ROLLUP', CUBE: 'CUBE', GROUPING: 'GROUPING SETS' };

function refuseGroupingAnalytics(): void {
  refuse(GROUPING_ANALYTICS, () => isAt(2, at('GROUPING') ? 'SETS' : '('));
  refuse({ WITH: 'WITH ROLLUP and WITH CUBE' }, () => isAt(2, 'ROLLUP') || isAt(2, 'CUBE'));
}

/** A key of GROUP BY or ORDER BY, where an INT literal is a position in the select list. */
export const key = rule('key', (clause: string): UnresolvedExpression => {
  const start = position();
  refuse(
    { ALL: `${clause} ALL` },
    () => isAt(0, 'BY') && (endsItem(2) || startsClause(2) || ['ASC', 'DESC', 'NULLS'].includes(kindAt(2))),
  );
  const written = nestedExpression();
  return action(start, () =>
    written.kind === 'Literal' && written.dataType.kind === 'int' && written.value !== null
      ? node(start, () => ({ kind: 'Ordinal', position: written.value as number }))
      : written,
  );
});

function grouping(): UnresolvedExpression {
  refuseGroupingAnalytics();
  const result = key('GROUP BY');
  refuseGroupingAnalytics();
  return result;
}

/** `SELECT a, FROM t` parses: its last item is a column called `from`, with the alias `t`. */
function checkTrailingComma(expressions: readonly UnresolvedExpression[]): void {
  for (const item of expressions.slice(1)) {
    const { origin } = item;
    if (item.kind === 'Alias' && origin && /^from\s/i.test(origin.text.slice(origin.start, origin.end))) {
      throw new SparkError('TRAILING_COMMA_IN_SELECT', 'Remove the comma before FROM.', { origin });
    }
  }
}

/** Tells the clause that pipes rows through a script from the function of the same name. */
function atScriptTransform(): boolean {
  const next = pastGroup(2);
  return isAt(next, 'USING', 'String') || (/^row$/i.test(peek(next).image) && isAt(next + 1, 'Word'));
}

/** `leadingFrom` is the FROM clause of a query that starts with it. */
export const select = rule('select', (leadingFrom?: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  consume('SELECT');
  refuse({ TRANSFORM: 'SELECT TRANSFORM' }, atScriptTransform);
  const distinct = setQuantifier();
  const expressions = commaList(nestedNamedExpression);
  const from = optional(() => !leadingFrom && at('FROM'), fromClause) ?? leadingFrom;
  action(start, () => from ?? checkTrailingComma(expressions));
  const input: UnresolvedPlan = from ?? node(start, () => ({ kind: 'OneRow' }));
  refuse({ LATERAL: 'LATERAL VIEW' }, () => isAt(2, 'VIEW'));

  const whereStart = position();
  const condition = after(['WHERE'], nestedExpression);
  const child: UnresolvedPlan = condition
    ? node(whereStart, () => ({ kind: 'Filter', child: input, condition }))
    : input;

  const groupings = after(['GROUP'], () => {
    consume('BY');
    return commaList(grouping);
  });
  const having = after(['HAVING'], nestedExpression);
  const plan: UnresolvedPlan = node(start, () =>
    groupings || having
      ? { kind: 'Aggregate', child, groupings: groupings ?? [], expressions, ...(having && { having }) }
      : { kind: 'Project', child, expressions },
  );
  return distinct ? node(start, () => ({ kind: 'Distinct', child: plan })) : plan;
});
