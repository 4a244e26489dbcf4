/** The operations of `df.na`. A value is missing if it is null or NaN. */
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { builtinCall } from '../../plan/summaries.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { BOOLEAN, INT, isFloating, isNumeric, VOID, type DataType } from '../../types/data-type.js';
import type { Context } from '../context.js';
import { resolve } from '../expressions.js';
import { findMatch, unresolvedColumn, type Match } from '../lookup.js';
import { placeIn } from '../place.js';
import type { Relation } from '../relation.js';
import type { ScopeColumn } from '../scope.js';
import { passOn, resolveItem } from '../select-list.js';
import { select } from '../select.js';
import { cast, referenceTo } from './columns.js';

type Name = readonly string[];
/** The new value of a column; undefined leaves it as it is. */
type Change = (value: UnresolvedExpression, column: ScopeColumn) => UnresolvedExpression | undefined;

const NULL: UnresolvedExpression = { kind: 'Literal', value: null, dataType: VOID };

export function translateDropNa(
  node: UnresolvedPlanOf<'DropNa'>,
  input: Relation,
  context: Context,
): Relation {
  const place = placeIn(input.scope, context);
  const columns =
    node.subset?.map((name): UnresolvedExpression => ({ kind: 'Column', name })) ??
    input.scope.visible.map((column) => referenceTo(column, input.scope));
  const present = columns.map((column) =>
    builtinCall('isnotnull', nanAsNull(column, resolve(column, place).expression.dataType)),
  );
  const condition = resolve(atLeast(node.minNonNulls ?? present.length, present), place).expression;
  return { plan: { kind: 'Filter', child: input.plan, condition }, scope: input.scope };
}

/** Uses AND and OR where they do, since those can be pushed down to a scan. */
function atLeast(count: number, tests: readonly UnresolvedExpression[]): UnresolvedExpression {
  if (count <= 0 || count > tests.length) return { kind: 'Literal', value: count <= 0, dataType: BOOLEAN };
  if (tests.length === 1) return tests[0];
  if (count === 1 || count === tests.length) return builtinCall(count === 1 ? 'or' : 'and', ...tests);
  return builtinCall('>=', countTrue(tests), { kind: 'Literal', value: count, dataType: INT });
}

/** Adds by halves, so that many columns do not make a deep tree. */
function countTrue(tests: readonly UnresolvedExpression[]): UnresolvedExpression {
  if (tests.length === 1) return cast(tests[0], INT);
  const half = tests.length >> 1;
  return builtinCall('+', countTrue(tests.slice(0, half)), countTrue(tests.slice(half)));
}

export function translateFillNa(
  node: UnresolvedPlanOf<'FillNa'>,
  input: Relation,
  context: Context,
): Relation {
  const named = node.subset?.map((name) => matchOf(name, input, context));
  // As in Spark, the field of a struct is passed over.
  const chosen = named?.flatMap(({ column, fields }) => (fields.length === 0 ? column : []));
  const isTarget = targetTest(chosen, node.value, input, context);
  return changed(input, context, (value, column) =>
    isTarget(column) ? filled(value, column, node.value) : undefined,
  );
}

export function translateFillNaByColumn(
  node: UnresolvedPlanOf<'FillNaByColumn'>,
  input: Relation,
  context: Context,
): Relation {
  const fillers = new Map(
    node.columns.map((name, i) => [wholeColumn(name, input, context).identity, node.values[i]]),
  );
  return changed(input, context, (value, column) => {
    const filler = fillers.get(column.identity);
    return filler && filled(value, column, filler);
  });
}

export function translateReplace(
  node: UnresolvedPlanOf<'Replace'>,
  input: Relation,
  context: Context,
): Relation {
  const chosen = node.subset?.map((name) => wholeColumn(name, input, context));
  if (node.from.length === 0) return input;
  const isTarget = targetTest(chosen, node.from[0], input, context);
  return changed(input, context, (value, column) => {
    if (!isTarget(column)) return undefined;
    const conditions = node.from.map((old) => builtinCall('=', value, old));
    const results = node.to.map((replacement) => cast(replacement, column.attribute.dataType));
    return { kind: 'Case', conditions, results, otherwise: value };
  });
}

function nanAsNull(value: UnresolvedExpression, type: DataType): UnresolvedExpression {
  return isFloating(type) ? builtinCall('nanvl', value, cast(NULL, type)) : value;
}

function filled(
  value: UnresolvedExpression,
  { attribute: { dataType } }: ScopeColumn,
  filler: UnresolvedExpression,
): UnresolvedExpression {
  return builtinCall('coalesce', nanAsNull(value, dataType), cast(filler, dataType));
}

/** A number is for every numeric column, and any other value for the columns of its own type. */
function targetTest(
  chosen: readonly ScopeColumn[] | undefined,
  value: UnresolvedExpression,
  { scope }: Relation,
  context: Context,
): (column: ScopeColumn) => boolean {
  const own = resolve(value, placeIn(scope, context)).expression.dataType;
  const identities = new Set((chosen ?? scope.visible).map(({ identity }) => identity));
  return ({ identity, attribute: { dataType } }) =>
    identities.has(identity) && (isNumeric(own) ? isNumeric(dataType) : dataType.kind === own.kind);
}

function changed(input: Relation, context: Context, change: Change): Relation {
  const place = placeIn(input.scope, context);
  const items = input.scope.visible.map((column) => {
    const child = change(referenceTo(column, input.scope), column);
    if (!child) return passOn(column);
    return resolveItem({ kind: 'Alias', child, name: column.attribute.name }, place);
  });
  return select(input, items);
}

function matchOf(name: Name, { scope }: Relation, context: Context): Match {
  const reference = { kind: 'Column', name } as const;
  const match = findMatch(reference, scope, context);
  if (match) return match;
  throw unresolvedColumn(reference, [scope]);
}

function wholeColumn(name: Name, input: Relation, context: Context): ScopeColumn {
  const { column, fields } = matchOf(name, input, context);
  if (fields.length === 0) return column;
  const reason = `Values can be replaced only in whole columns, and ${quoted(...name)} is a field. Use withField().`;
  throw new SparkError('UNSUPPORTED_FEATURE.REPLACE_NESTED_COLUMN', reason);
}
