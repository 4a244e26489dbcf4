import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { castTo, explicitCast } from '../functions/cast/resolve.js';
import { describeTypes } from '../functions/mismatch.js';
import { alias, and, compare, literal, toAttribute } from '../plan/build.js';
import type { Attribute, Expression, Literal } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import { replaceOutermost } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedExpression, UnresolvedPlan, UnresolvedPlanOf } from '../plan/unresolved.js';
import { isOrderable } from '../types/coercion.js';
import { STRING, isNumeric } from '../types/data-type.js';
import { Aggregation } from './aggregation.js';
import { refuseGenerator, refuseWindow, requirePlain } from './clause.js';
import { siteOf, type Context } from './context.js';
import { columnsRead } from './correlation.js';
import { resolve } from './expressions.js';
import { comparable } from './grouping-key.js';
import { firstInOrder, neededRows } from './needed-rows.js';
import { placeIn, type Place, type Resolved } from './place.js';
import { relationOf, type Relation } from './relation.js';
import { Scope, scopeColumn, type ScopeColumn } from './scope.js';
import { resolveItem } from './select-list.js';

/** What the cells of a pivot are computed from: rows, the pivot column's value in them, and the aggregates. */
interface Cells {
  readonly input: Relation;
  readonly pivot: Expression;
  readonly aggregates: readonly Expression[];
}

/** What a pivot computes for each group. */
interface Layout {
  readonly pivot: Expression;
  readonly values: readonly Resolved[];
  readonly aggregates: readonly Resolved[];
}

interface GroupedPivot {
  readonly keys: readonly UnresolvedExpression[];
  readonly column: UnresolvedExpression;
  readonly values: readonly UnresolvedExpression[];
  readonly aggregates: readonly UnresolvedExpression[];
}

/** Groups by every column that the clause does not read, and computes each aggregate once for each value. */
export function translatePivot(node: UnresolvedPlanOf<'Pivot'>, input: Relation, context: Context): Relation {
  const place = placeIn(input.scope, context);
  const { expression: pivot } = resolvePivotColumn(node.column, place);
  const aggregates = node.aggregates.map((written) => resolveAggregate(written, input, place));
  const values = node.values.map((written) => resolveValue(written, pivot, place));
  const parts = [pivot, ...aggregates.map(({ expression }) => expression)];
  const read = new Set(parts.flatMap(columnsRead).map(({ id }) => id));
  const kept = input.scope.visible.filter(({ attribute }) => !read.has(attribute.id));
  return pivoted(input, kept, { pivot, values, aggregates });
}

/** The pivot of a DataFrame, which names its keys. */
export function translateGroupedPivot(written: GroupedPivot, input: Relation, context: Context): Relation {
  const place = placeIn(input.scope, context);
  const keys = written.keys.map((key) => resolveItem(key, place));
  for (const key of keys) requirePlain(key, 'GROUP BY', key.origin);
  const { expression: pivot } = resolvePivotColumn(written.column, place);
  const aggregates = written.aggregates.map((aggregate) => resolveAggregate(aggregate, input, place));
  const values = written.values.map((value) => resolveValue(value, pivot, place));
  const computed = keys.map(({ expression, name }) => alias(comparable(expression), name));
  const kept = computed.map((key, i) => ({
    ...scopeColumn(toAttribute(key)),
    ...keys[i].passes,
    attribute: toAttribute(key),
    hidden: false,
  }));
  const plan: LogicalPlan = {
    kind: 'Project',
    child: input.plan,
    expressions: [...outputOf(input.plan), ...computed],
  };
  return pivoted({ plan, scope: input.scope }, kept, { pivot, values, aggregates });
}

/** The values of a pivot column in order, which a job finds for `node`. */
export function pivotValues(
  node: UnresolvedPlan,
  written: UnresolvedExpression,
  input: Relation,
  context: Context,
): UnresolvedExpression[] {
  const column = resolvePivotColumn(written, placeIn(input.scope, context));
  const most = context.environment.config.get(settings.pivotMaxValues);
  const distinct = groupedBy(input, [column.expression]).toPlan();
  const rows = neededRows(node, firstInOrder(distinct, outputOf(distinct)[0], most + 1), context);
  if (rows.length > most) {
    const reason = `The pivot column ${column.name} has more than ${most} different values. List those you need, or raise ${settings.pivotMaxValues.key}.`;
    throw new SparkError('_LEGACY_ERROR_TEMP_1324', reason);
  }
  return rows.map(([value]) => ({ kind: 'Literal', value, dataType: column.expression.dataType }));
}

function resolvePivotColumn(written: UnresolvedExpression, place: Place): Resolved {
  const column = resolve(written, place);
  requirePlain(column, 'FOR', written.origin);
  if (isOrderable(column.expression.dataType)) return column;
  const reason = `Values of type ${describeTypes(column.expression)} cannot be compared. Pivot on another column.`;
  throw new SparkError('INCOMPARABLE_PIVOT_COLUMN', reason, { origin: written.origin });
}

function pivoted(
  input: Relation,
  kept: readonly ScopeColumn[],
  { pivot, values, aggregates }: Layout,
): Relation {
  const direct: Cells = { input, pivot, aggregates: aggregates.map(({ expression }) => expression) };
  const keys = kept.map(({ attribute }) => attribute);
  // As in Spark, numbers and booleans are computed in two steps, so that even a count is NULL in an empty cell.
  const isTwoStep = direct.aggregates.every(
    ({ dataType }) => isNumeric(dataType) || dataType.kind === 'boolean',
  );
  const cells = isTwoStep ? preAggregated(direct, keys) : direct;
  const aggregation = groupedBy(cells.input, keys);
  const computed = values.flatMap((value) => {
    const isInCell = compare(cells.pivot, '<=>', value.expression);
    return cells.aggregates.map((aggregate, i) =>
      alias(
        aggregation.lift(restricted(aggregate, isInCell)),
        aggregates.length === 1 ? value.name : `${value.name}_${aggregates[i].name}`,
      ),
    );
  });
  const plan: LogicalPlan = {
    kind: 'Project',
    child: aggregation.toPlan(),
    expressions: [...keys, ...computed],
  };
  const columns = [...kept, ...computed.map((cell) => scopeColumn(toAttribute(cell)))];
  return { plan, scope: new Scope(columns, { inputs: [input.scope] }) };
}

function groupedBy(input: Relation, keys: readonly Expression[]): Aggregation {
  return new Aggregation(
    input,
    keys.map((expression) => ({ expression, name: 'pivot' })),
  );
}

/** Computes one row for each cell, which leaves only the picking of it. */
function preAggregated({ input, pivot, aggregates }: Cells, keys: readonly Attribute[]): Cells {
  const aggregation = groupedBy(input, [...keys, pivot]);
  const computed = [pivot, ...aggregates].map((part) => alias(aggregation.lift(part), 'cell'));
  const [value, ...results] = computed.map(toAttribute);
  const picking = { kind: 'AggregateCall', accumulator: 'any', distinct: false, ansi: true } as const;
  return {
    input: relationOf({ kind: 'Project', child: aggregation.toPlan(), expressions: [...keys, ...computed] }),
    pivot: value,
    aggregates: results.map((result) => ({ ...picking, args: [result], dataType: result.dataType })),
  };
}

function restricted(aggregate: Expression, condition: Expression): Expression {
  return replaceOutermost(aggregate, (part) =>
    part.kind === 'AggregateCall'
      ? { ...part, filter: part.filter ? and([condition, part.filter]) : condition }
      : undefined,
  );
}

function resolveAggregate(written: UnresolvedExpression, input: Relation, place: Place): Resolved {
  const { expression, name } = resolve(written.kind === 'Alias' ? written.child : written, place);
  refuseWindow({ expression, name }, 'PIVOT', written.origin);
  refuseGenerator({ expression, name }, 'PIVOT', written.origin);
  const trial = groupedBy(input, []);
  const loose = trial.ungroupedIn(trial.lift(expression));
  if (!loose) return { expression, name: written.kind === 'Alias' ? written.name : name };
  const reason = `A cell of PIVOT stands for many rows, so \`${loose.name}\` has no one value. Put it in an aggregate function such as max(${loose.name}).`;
  throw new SparkError('_LEGACY_ERROR_TEMP_1006', reason, { origin: written.origin });
}

function resolveValue(written: UnresolvedExpression, pivot: Expression, place: Place): Resolved {
  const site = siteOf(place.context, written);
  const { origin } = written;
  const { expression, name } = resolve(written.kind === 'Alias' ? written.child : written, place);
  if (!isConstant(expression)) {
    const reason = `The values of PIVOT must be constants, and ${name} is not one.`;
    throw new SparkError('NON_LITERAL_PIVOT_VALUES', reason, { origin });
  }
  let cast: Expression;
  try {
    cast = explicitCast(expression, pivot.dataType, site, false);
  } catch (cause) {
    const reason = `${name} is ${describeTypes(expression)}, but the pivot column is ${describeTypes(pivot)}. List values of that type.`;
    throw new SparkError('PIVOT_VALUE_DATA_TYPE_MISMATCH', reason, { origin, cause });
  }
  const value: Literal = literal(evaluateConstant(cast), pivot.dataType);
  if (written.kind === 'Alias') return { expression: value, name: written.name };
  return {
    expression: value,
    name: (evaluateConstant(castTo(expression, STRING, site)) as string | null) ?? 'null',
  };
}
