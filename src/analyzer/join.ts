import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import { asCondition } from '../functions/coerce.js';
import { resolveFunction } from '../functions/registry.js';
import { alias, and, toAttribute } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import type { Join } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { requirePlain } from './clause.js';
import { siteOf, type Context } from './context.js';
import { outerColumnsOf } from './correlation.js';
import { checkJoinCondition, checkJoinSides, checkLateralSide } from './correlation-checks.js';
import { resolve } from './expressions.js';
import { ancestorOf, candidates, listColumns } from './lookup.js';
import { placeIn } from './place.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn, type ScopeColumn } from './scope.js';

type WrittenJoin = UnresolvedPlanOf<'Join'>;

export function translateJoin(node: WrittenJoin, left: Relation, context: Context): Relation {
  const right = context.translate(
    node.right,
    node.lateral ? { ...context, outer: placeIn(left.scope, context) } : context,
  );
  const both = new Scope([...left.scope.columns, ...right.scope.columns], {
    inputs: [left.scope, right.scope],
  });
  const joinType = node.joinType === 'cross' ? 'inner' : node.joinType;
  const isLateral = node.lateral && outerColumnsOf(right.plan).length > 0;
  const join: Join = {
    kind: 'Join',
    joinType,
    left: left.plan,
    right: right.plan,
    ...(isLateral && { lateral: true }),
  };
  (node.lateral ? checkLateralSide : checkJoinSides)(join, node.origin);
  if (node.using) return joinUsing(node, join, both, context);
  const plan = node.condition ? { ...join, condition: joinCondition(node.condition, both, context) } : join;
  if (plan.condition) checkJoinCondition(plan.condition, node.lateral ?? false, node.condition?.origin);
  return { plan, scope: scopeOver(plan, both.columns, both) };
}

/** Keeps the columns that the join gives, as it gives them: an outer join makes some nullable. */
function scopeOver(plan: Relation['plan'], columns: readonly ScopeColumn[], both: Scope): Scope {
  const output = new Map(outputOf(plan).map((attribute) => [attribute.id, attribute]));
  const given = columns.filter(({ attribute }) => output.has(attribute.id));
  const current = given.map((column) => ({ ...column, attribute: output.get(column.attribute.id)! }));
  return new Scope(current, both.links);
}

function joinCondition(written: UnresolvedExpression, both: Scope, context: Context): Expression {
  const condition = resolveAcross(written, both, context);
  requirePlain({ expression: condition, name: 'this condition' }, 'ON', written.origin);
  return asCondition(condition, siteOf(context, written), 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE');
}

/** `df.col('a').equalTo(df.col('a'))` in a self-join can only be meant to compare the two sides. */
function resolveAcross(written: UnresolvedExpression, both: Scope, context: Context): Expression {
  if (written.kind === 'Function') {
    const { name, args } = written;
    if (name === 'and' || name === 'or' || name === 'not') {
      const operands = args.map((arg) => resolveAcross(arg, both, context));
      return resolveFunction(name, operands, siteOf(context, written));
    }
    const sides = name === '=' || name === '<=>' ? onBothSides(args[0], args[1], both, context) : [];
    if (sides.length === 2) return resolveFunction(name, sides, siteOf(context, written));
  }
  return resolve(written, placeIn(both, context)).expression;
}

function onBothSides(
  a: UnresolvedExpression,
  b: UnresolvedExpression,
  both: Scope,
  context: Context,
): Expression[] {
  if (a.kind !== 'Column' || b.kind !== 'Column' || a.planId === undefined || b.planId === undefined)
    return [];
  const meanings = [a, b].map((reference) => candidates(reference, both, context));
  const meant = new Set(meanings.flat());
  const isPlain = meanings.every(({ length }) => length === 1) && meant.size === 2;
  const ancestors = new Set([...meant].map((column) => ancestorOf(column, both)));
  if (isPlain || ancestors.size !== 1 || meanings.some(({ length }) => length === 0)) return [];
  return both.links.inputs!.flatMap((side) => {
    const named = [...meant].flatMap((column) => side.follow(column) ?? []);
    const found =
      named.length > 0 ? named : side.visible.filter((column) => ancestors.has(ancestorOf(column, side)));
    return found.length === 1 ? found[0].attribute : [];
  });
}

/** Each pair of keys becomes one column at the front, and the keys that it stands for are hidden. */
function joinUsing(node: WrittenJoin, join: Join, both: Scope, context: Context): Relation {
  const site = siteOf(context, node);
  const [left, right] = both.links.inputs!;
  const names = node.using === 'natural' ? sharedNames(left, right, context) : node.using!;
  const pairs = names.map((name) => [
    usingColumn(name, left, 'left', node, context),
    usingColumn(name, right, 'right', node, context),
  ]);
  const equalities = pairs.map((pair) =>
    resolveFunction(
      '=',
      pair.map((key) => key.attribute),
      site,
    ),
  );
  const joined: Join = pairs.length > 0 ? { ...join, condition: and(equalities) } : join;
  const keys = new Set(pairs.flat());
  const others = both.columns.filter((column) => !keys.has(column));
  const hide = (column: ScopeColumn): ScopeColumn => ({ ...column, hidden: true });
  if (join.joinType !== 'full') {
    const shown = new Set(pairs.map((pair) => pair[join.joinType === 'right' ? 1 : 0]));
    const hidden = [...keys].filter((key) => !shown.has(key)).map(hide);
    return { plan: joined, scope: scopeOver(joined, [...shown, ...others, ...hidden], both) };
  }
  const padded = scopeOver(joined, [...keys], both);
  const merged = pairs.map((pair) => {
    const sides = pair.map((key) => padded.follow(key)!.attribute);
    return alias(resolveFunction('coalesce', sides, site), sides[0].name);
  });
  const plan = { kind: 'Project', child: joined, expressions: [...merged, ...outputOf(joined)] } as const;
  const shown = merged.map((key) => scopeColumn(toAttribute(key)));
  return { plan, scope: scopeOver(plan, [...shown, ...others, ...[...keys].map(hide)], both) };
}

function sharedNames(left: Scope, right: Scope, { caseSensitive }: Context): string[] {
  const names = left.visible.map(({ attribute }) => attribute.name);
  const distinct = new Set(names.map((name) => nameKey(name, caseSensitive)));
  return [...distinct].filter((name) => right.lookUp([name], caseSensitive).length > 0);
}

function usingColumn(
  name: string,
  scope: Scope,
  side: string,
  { origin }: WrittenJoin,
  context: Context,
): ScopeColumn {
  const [column] = candidates({ kind: 'Column', name: [name] }, scope, context);
  if (column) return column;
  const names = scope.visible.map(({ attribute }) => attribute.name);
  const advice = didYouMean(name, names) || ` ${listColumns(names)}`;
  const reason = `The ${side} side of the join has no column ${quoted(name)}.${advice}`;
  throw new SparkError('UNRESOLVED_USING_COLUMN_FOR_JOIN', reason, { origin });
}
