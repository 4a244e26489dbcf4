import { SparkError } from '../../common/errors.js';
import type {
  UnresolvedExpression,
  UnresolvedPlan,
  UnresolvedPlanOf,
  WrittenJoinType,
} from '../../plan/unresolved.js';
import { action, node, nextTokenOrigin, position } from './actions.js';
import { argumentList } from './calls.js';
import { isTableAlias, opensQuery, startsCall, startsJoin, startsPivot, startsValues } from './lookahead.js';
import { acceptAs, dottedName, identifier, nameList } from './names.js';
import { pivotOrUnpivot } from './pivots.js';
import { nestedExpression } from './recursion.js';
import { source } from './relations.js';
import {
  accept,
  acceptOneOf,
  at,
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

function acceptLateral(): boolean {
  const lateral = optional(
    () => at('LATERAL') && (isAt(2, '(') || (isTableAlias(2) && !isAt(2, 'AS'))),
    () => consume('LATERAL'),
  );
  return lateral !== undefined;
}

function joinOperand(): Pick<UnresolvedPlanOf<'Join'>, 'right' | 'lateral'> {
  const start = position();
  const lateral = acceptLateral();
  action(start, () => {
    if (!lateral || opensQuery(1) || (startsCall(1) && !startsValues(1))) return;
    const reason = 'LATERAL goes before a subquery or a table function. Remove it here.';
    throw new SparkError('INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC', reason);
  });
  return { right: source(), ...(lateral && { lateral }) };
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

function checkJoin(plan: UnresolvedPlanOf<'Join'>): UnresolvedPlan {
  const { joinType: type, using, lateral } = plan;
  if (using === 'natural' && (lateral || ['cross', 'semi', 'anti'].includes(type))) {
    const kind = lateral ? 'LATERAL' : type.toUpperCase();
    throw new SparkError('INCOMPATIBLE_JOIN_TYPES', `A ${kind} join cannot be NATURAL.`);
  }
  if (lateral && using) {
    throw new SparkError('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A LATERAL join takes ON, not USING.');
  }
  if (lateral && !['inner', 'cross', 'left'].includes(type)) {
    throw new SparkError('INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join is INNER, CROSS or LEFT.');
  }
  return plan;
}

export const join = rule('join', (left: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  const natural = accept('NATURAL');
  const type = joinType();
  consume('JOIN');
  const operand = joinOperand();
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
  const using = natural ? 'natural' : columns;
  return node(start, () =>
    checkJoin({
      kind: 'Join',
      joinType: type,
      left,
      ...operand,
      ...(condition && { condition }),
      ...(using && { using }),
    }),
  );
});

/** The joins and pivots after a relation. */
const extended = rule('extended', (first: UnresolvedPlan): UnresolvedPlan => {
  let plan = first;
  many(
    () => startsJoin(1) || startsPivot(1),
    () =>
      (plan = either(
        () => startsJoin(1),
        () => join(plan),
        () => pivotOrUnpivot(plan),
      )),
  );
  return plan;
});

const relation = rule('relation', () => {
  acceptLateral();
  return extended(source());
});

function lateralView(child: UnresolvedPlan): UnresolvedPlan {
  const start = position();
  consume('LATERAL');
  consume('VIEW');
  const outer = accept('OUTER');
  const callStart = position();
  const name = dottedName();
  const args = parenthesized(() => argumentList(nestedExpression));
  const generator = node<UnresolvedExpression>(callStart, () => ({ kind: 'Function', name, args }));
  const alias = identifier();
  const columnNames = optional(
    () => isTableAlias(1),
    () => {
      acceptAs();
      return commaList(identifier);
    },
  );
  return node(start, () => ({
    kind: 'LateralView',
    child,
    generator,
    outer,
    alias,
    columnNames: columnNames ?? [],
  }));
}

export const lateralViews = rule('lateralViews', (first: UnresolvedPlan): UnresolvedPlan => {
  let plan = first;
  many(
    () => at('LATERAL', 'VIEW'),
    () => (plan = lateralView(plan)),
  );
  return action(position(), () => {
    if (!startsPivot(1) || plan === first) return plan;
    const clause = at('PIVOT') ? 'PIVOT' : 'UNPIVOT';
    const reason = `${clause} cannot follow LATERAL VIEW. Put the LATERAL VIEW in a subquery.`;
    throw new SparkError(`NOT_ALLOWED_IN_FROM.LATERAL_WITH_${clause}`, reason, { origin: nextTokenOrigin() });
  });
});

/** As in Spark, a comma binds as tightly as JOIN: in `a, b JOIN c ON ...` the condition can use `a`. */
export const fromClause = rule('fromClause', (): UnresolvedPlan => {
  consume('FROM');
  let left = relation();
  many(
    () => at(','),
    () => {
      consume(',');
      const start = position();
      const operand = joinOperand();
      left = extended(node(start, () => ({ kind: 'Join', joinType: 'inner', left, ...operand })));
    },
  );
  return lateralViews(left);
});
