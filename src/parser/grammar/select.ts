import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { action, node, position, refuse } from './actions.js';
import { setQuantifier } from './calls.js';
import { fromClause, lateralViews } from './from.js';
import { groupBy } from './groupings.js';
import { pastGroup } from './lookahead.js';
import { identifier } from './names.js';
import { nestedExpression, nestedNamedExpression } from './recursion.js';
import { accept, after, at, commaList, consume, isAt, many, optional, parenthesized, rule } from './steps.js';
import { windowClause } from './windows.js';

interface Hint {
  readonly name: string;
  readonly args: readonly UnresolvedExpression[];
}

export interface SelectClause {
  readonly hints: readonly Hint[];
  readonly distinct: boolean;
  readonly expressions: readonly UnresolvedExpression[];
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
  return isAt(next, 'USING', 'String') || isAt(next, 'ROW', 'Name', 'Name');
}

function hint(): Hint {
  const start = position();
  const name = identifier();
  const args = optional(
    () => at('('),
    () => parenthesized(() => commaList(nestedExpression)),
  );
  return node(start, () => ({ name, args: args ?? [] }));
}

export const selectClause = rule('selectClause', (): SelectClause => {
  consume('SELECT');
  refuse({ TRANSFORM: 'SELECT TRANSFORM' }, atScriptTransform);
  const hints: Hint[] = [];
  many(
    () => at('/*+'),
    () => {
      consume('/*+');
      hints.push(hint());
      many(
        () => !at('*/'),
        () => {
          accept(',');
          hints.push(hint());
        },
      );
      consume('*/');
    },
  );
  return { hints, distinct: setQuantifier(), expressions: commaList(nestedNamedExpression) };
});

/** Puts the clause's DISTINCT and hints above the plan that computes its list. */
export function finishSelect(start: number, clause: SelectClause, plan: UnresolvedPlan): UnresolvedPlan {
  return action(start, () =>
    clause.hints.reduceRight<UnresolvedPlan>(
      (child, written) => node(start, () => ({ kind: 'Hint', child, ...written })),
      clause.distinct ? node(start, () => ({ kind: 'Distinct', child: plan })) : plan,
    ),
  );
}

/** `leading` is the FROM clause of a query that starts with it. */
export const select = rule('select', (leading?: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  const clause = selectClause();
  const { expressions } = clause;
  const from = optional(() => !leading && at('FROM'), fromClause) ?? leading;
  action(start, () => from ?? checkTrailingComma(expressions));
  const input = lateralViews(from ?? node(start, () => ({ kind: 'OneRow' })));

  const whereStart = position();
  const condition = after(['WHERE'], nestedExpression);
  const child: UnresolvedPlan = condition
    ? node(whereStart, () => ({ kind: 'Filter', child: input, condition }))
    : input;

  const groupings = optional(() => at('GROUP'), groupBy);
  const having = after(['HAVING'], nestedExpression);
  windowClause(start);
  const plan: UnresolvedPlan = node(start, () =>
    groupings || having
      ? { kind: 'Aggregate', child, groupings: groupings ?? [], expressions, ...(having && { having }) }
      : { kind: 'Project', child, expressions },
  );
  return finishSelect(start, clause, plan);
});
