import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import { describeTypes } from '../functions/mismatch.js';
import { attribute, isNull, literal, not, or, attributeFor } from '../plan/build.js';
import type { Attribute, Expression } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { STRING } from '../types/data-type.js';
import { strictCommonType } from './column-types.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place } from './place.js';
import { counted, type Relation } from './relation.js';
import { Scope, scopeColumn, type ScopeColumn } from './scope.js';
import { passOn, resolveSelectList, type SelectItem } from './select-list.js';
import { select } from './select.js';

type WrittenUnpivot = UnresolvedPlanOf<'Unpivot'>;

/** Each row becomes one for each group: the columns that no group has, the group's name, and its values. */
export function translateUnpivot(node: WrittenUnpivot, input: Relation, context: Context): Relation {
  const site = siteOf(context, node);
  const place = placeIn(input.scope, context);
  const groups = node.groups.map(({ columns }) => columns.map((column) => sourceColumn(column, place)));
  const values = valueColumns(node, groups, context);
  const used = new Set(groups.flat().map(({ id }) => id));
  const kept = input.scope.visible.filter((column) => !used.has(column.attribute.id));
  const names = groups.map((group, at) => node.groups[at].alias ?? group.map(({ name }) => name).join('_'));
  const cells = groups.map((group) => group.map((column, i) => castTo(column, values[i].dataType, site)));
  const rows = stacked(input, kept, node.nameColumn, names, values, cells);
  if (node.includeNulls) return rows;
  const condition = or(values.map((value) => not(isNull(value))));
  return { ...rows, plan: { kind: 'Filter', child: rows.plan, condition } };
}

/** The unpivot of a DataFrame, which lists the columns to keep, takes expressions, and keeps nulls. */
export function translateMelt(node: UnresolvedPlanOf<'Melt'>, rows: Relation, context: Context): Relation {
  const ids = resolveSelectList(node.ids, rows.scope, context);
  const listed = node.values ? resolveSelectList(node.values, rows.scope, context) : columnsBeside(ids, rows);
  if (listed.length === 0) {
    const reason = 'unpivot() has no column of values. List some, or leave some out of the ids.';
    throw new SparkError('UNPIVOT_REQUIRES_VALUE_COLUMNS', reason);
  }
  const input = select(rows, [...ids, ...listed]);
  const kept = input.scope.visible.slice(0, ids.length);
  const sources = input.scope.visible.slice(ids.length).map((column) => column.attribute);
  const groups = sources.map((source) => [source]);
  const [{ dataType }] = valueColumns({ valueColumns: [node.valueColumn] }, groups, context);
  const values = sources.map((source) => castTo(source, dataType, siteOf(context, node)));
  const names = sources.map(({ name }) => name);
  const value = attributeFor(values, node.valueColumn, dataType);
  return stacked(
    input,
    kept,
    node.nameColumn,
    names,
    [value],
    values.map((cell) => [cell]),
  );
}

function columnsBeside(ids: readonly SelectItem[], { scope }: Relation): SelectItem[] {
  const computed = ids.find(({ passes }) => !passes);
  if (computed) {
    const reason = `Without a list of values, the ids of unpivot() must be whole columns, and ${computed.name} is not one.`;
    throw new SparkError('UNPIVOT_REQUIRES_ATTRIBUTES', reason);
  }
  const taken = new Set(ids.map(({ passes }) => passes!.identity));
  return scope.visible.filter(({ identity }) => !taken.has(identity)).map(passOn);
}

/** Repeats the `kept` columns of a row once for each of `names`, with that name and its `cells` as the `values`. */
function stacked(
  input: Relation,
  kept: readonly ScopeColumn[],
  nameColumn: string,
  names: readonly string[],
  values: readonly Attribute[],
  cells: readonly (readonly Expression[])[],
): Relation {
  const projections = names.map((name, at) => [
    ...kept.map((column) => column.attribute),
    literal(name, STRING),
    ...cells[at],
  ]);
  const columns = [
    ...kept.map((column) => {
      const { name, dataType } = column.attribute;
      return { ...column, attribute: attributeFor([column.attribute], name, dataType) };
    }),
    ...[attribute(nameColumn, STRING, false), ...values].map((column) => scopeColumn(column)),
  ];
  const output = columns.map((column) => column.attribute);
  return {
    plan: { kind: 'Expand', child: input.plan, projections, output },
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
  { valueColumns: names, origin }: Pick<WrittenUnpivot, 'valueColumns' | 'origin'>,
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
