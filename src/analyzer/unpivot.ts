import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import { describeTypes } from '../functions/mismatch.js';
import { attribute, isNull, literal, not, or } from '../plan/build.js';
import type { Attribute } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { STRING } from '../types/data-type.js';
import { strictCommonType } from './column-types.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place } from './place.js';
import { counted, type Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';

type WrittenUnpivot = UnresolvedPlanOf<'Unpivot'>;

/** Each row becomes one for each group: the columns that no group has, the group's name, and its values. */
export function translateUnpivot(node: WrittenUnpivot, input: Relation, context: Context): Relation {
  const site = siteOf(context, node);
  const place = placeIn(input.scope, context);
  const groups = node.groups.map(({ columns }) => columns.map((column) => sourceColumn(column, place)));
  const values = valueColumns(node, groups, context);
  const used = new Set(groups.flat().map(({ id }) => id));
  const kept = input.scope.visible.filter((column) => !used.has(column.attribute.id));
  const projections = groups.map((group, at) => [
    ...kept.map((column) => column.attribute),
    literal(node.groups[at].alias ?? group.map(({ name }) => name).join('_'), STRING),
    ...group.map((column, i) => castTo(column, values[i].dataType, site)),
  ]);
  const columns = [
    ...kept.map((column) => {
      const { name, dataType, nullable } = column.attribute;
      return { ...column, attribute: attribute(name, dataType, nullable) };
    }),
    ...[attribute(node.nameColumn, STRING, false), ...values].map((column) => scopeColumn(column)),
  ];
  const output = columns.map((column) => column.attribute);
  const rows: LogicalPlan = { kind: 'Expand', child: input.plan, projections, output };
  const condition = or(values.map((value) => not(isNull(value))));
  return {
    plan: node.includeNulls ? rows : { kind: 'Filter', child: rows, condition },
    scope: new Scope(columns, { inputs: [input.scope] }),
  };
}

function sourceColumn(written: UnresolvedExpression, place: Place): Attribute {
  const { expression, name } = resolve(written, place);
  if (expression.kind === 'Attribute') return { ...expression, name };
  const reason = `UNPIVOT takes whole columns, and ${name} is not one. Select it in a subquery.`;
  throw new SparkError('UNPIVOT_REQUIRES_ATTRIBUTES', reason, { origin: written.origin });
}

function valueColumns(
  { valueColumns: names, origin }: WrittenUnpivot,
  groups: readonly (readonly Attribute[])[],
  { semantics }: Context,
): Attribute[] {
  if (groups.some((group) => group.length !== names.length)) {
    const reason = `UNPIVOT names ${counted(names.length, 'value column')}, so each item after IN needs as many columns.`;
    throw new SparkError('UNPIVOT_VALUE_SIZE_MISMATCH', reason, { origin });
  }
  return names.map((name, i) => {
    const sources = groups.map((group) => group[i]);
    const types = sources.map(({ dataType }) => dataType);
    const type = strictCommonType(types, semantics);
    if (type) return attribute(name, type, true);
    const reason = `\`${name}\` of UNPIVOT would mix ${describeTypes(...sources)}. CAST the columns to one type.`;
    throw new SparkError('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', reason, { origin });
  });
}
