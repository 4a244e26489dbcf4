import { SparkError } from '../common/errors.js';
import { repeatRows } from '../functions/builtin/generator/rows.js';
import { sqlName } from '../functions/cast/conversion.js';
import { resolveFunction } from '../functions/registry.js';
import { alias, and, attribute, compare, isNull, literal, not, toAttribute } from '../plan/build.js';
import type { Alias, Attribute, Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { isNullableInSchema } from '../plan/expression-properties.js';
import { BIGINT, INT } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { holdsMap } from './grouping-key.js';
import { planOf, type Relation } from './relation.js';
import { castColumns, inheritingFrom, unionOf, widen } from './union.js';

/** INTERSECT and EXCEPT count how often each row is on each side, and keep it as often as the counts say. */
export function translateSetOperation(
  node: UnresolvedPlanOf<'SetOperation'>,
  left: Relation,
  context: Context,
): Relation {
  const site = siteOf(context, node);
  const operator = node.operator.toUpperCase();
  const inputs = [planOf(left), planOf(context.translate(node.right, context))];
  const types = widen(operator, outputOf(inputs[0]), outputOf(inputs[1]), site);
  const unfit = types.findIndex(holdsMap);
  if (unfit >= 0) {
    const reason = `${operator} compares rows, and column ${unfit + 1} is ${sqlName(types[unfit])}. Turn maps into arrays with map_entries.`;
    throw new SparkError('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason, { origin: node.origin });
  }
  const sides = inputs.map((input) => castColumns(input, types, site));
  const both = unionOf(sides.map(tagged));
  const keys = outputOf(both).slice(0, types.length);
  const aggregates = outputOf(both)
    .slice(types.length)
    .map((tag) => presenceOf(tag, node.all));
  const [inLeft, inRight] = aggregates.map(toAttribute);
  const counts: LogicalPlan = { kind: 'Aggregate', child: both, keys, aggregates };
  const intersects = node.operator === 'intersect';
  // A null is given only if the left side has it and, for INTERSECT, the right side too.
  const deciding = sides.slice(0, intersects ? 2 : 1).map(outputOf);
  const expressions = keys.map((key, i) => ({
    ...key,
    nullable: deciding.every((columns) => columns[i].nullable),
    nullableInSchema: deciding.every((columns) => isNullableInSchema(columns[i])),
  }));
  const resultOf = (child: LogicalPlan): Relation =>
    inheritingFrom(left, { kind: 'Project', child, expressions });
  if (!node.all) {
    const condition = and([not(isNull(inLeft)), intersects ? not(isNull(inRight)) : isNull(inRight)]);
    return resultOf({ kind: 'Filter', child: counts, condition });
  }
  const surplus = resolveFunction('-', [inLeft, inRight], site);
  const copies: Expression = !intersects
    ? surplus
    : {
        kind: 'Case',
        conditions: [compare(inLeft, '<', inRight)],
        results: [inLeft],
        otherwise: inRight,
        dataType: BIGINT,
      };
  const generator = repeatRows(copies, site);
  const columns = [attribute('copy', INT, true)];
  return resultOf({ kind: 'Generate', child: counts, generator, columns });
}

/** Adds a column for each side, which is null in the rows of the other. */
function tagged(child: LogicalPlan, side: number): LogicalPlan {
  const tags = ['left', 'right'].map((name, at) => alias(literal(at === side ? 1 : null, INT), name));
  return { kind: 'Project', child, expressions: [...outputOf(child), ...tags] };
}

/** How many rows have the tag; or, where that is not needed, the tag if any has it, which duplicates do not change. */
function presenceOf(tag: Attribute, isCounted: boolean): Alias {
  const call = { kind: 'AggregateCall', args: [tag], distinct: false, ansi: true } as const;
  return alias(
    isCounted
      ? { ...call, accumulator: 'count', dataType: BIGINT }
      : { ...call, accumulator: 'max', dataType: INT },
    tag.name,
  );
}
