import { nameKey, quoted } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import { alias, attribute, toAttribute } from '../plan/build.js';
import type { Attribute, Expression, NamedExpression } from '../plan/expression.js';
import { collectExpressions } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { StructType } from '../types/data-type.js';
import { hasAggregate, hasWindow, isGroupingCall } from './clause.js';
import type { Context } from './context.js';
import { columnsRead } from './correlation.js';
import { resolve } from './expressions.js';
import { findColumn, type Reference } from './lookup.js';
import { placeIn, type Place, type Resolved } from './place.js';
import { readFields } from './references.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn, type ScopeColumn, type ScopeLinks } from './scope.js';
import { resolveStar } from './stars.js';

/** One column of a select list, or a generator of several. */
export interface SelectItem extends Resolved {
  /** The column of the input that it passes on, if it does no more than that. */
  readonly passes?: ScopeColumn;
  /** The aliases that it was given. */
  readonly names?: readonly string[];
  /** How later items and HAVING refer to what it gives. These columns are made only if something reads them. */
  readonly results?: readonly Attribute[];
  /** What it was resolved from, without any alias. */
  readonly written?: UnresolvedExpression;
  readonly origin?: Origin;
}

export function passOn(column: ScopeColumn): SelectItem {
  return { expression: column.attribute, name: column.attribute.name, passes: column };
}

export function resolveSelectList(
  list: readonly UnresolvedExpression[],
  scope: Scope,
  context: Context,
  find = placeIn(scope, context).find,
): SelectItem[] {
  const aliases = new LateralAliases(context);
  const place: Place = { context, scope, find, findAlias: (reference) => aliases.find(reference) };
  return list.flatMap((written): SelectItem[] => {
    const { origin } = written;
    const items: SelectItem[] =
      written.kind === 'Star'
        ? resolveStar(written, place).map(({ expression, label, passes }) => ({
            expression,
            name: label,
            passes,
            origin,
          }))
        : [resolveItem(written, place)];
    return items.map((plain) => {
      if (plain.passes) return plain;
      aliases.check(plain);
      const item = { ...plain, results: resultsOf(plain) };
      const isField = written.kind === 'Star' || (written.kind === 'Column' && written.name.length > 1);
      if (item.names || isField || item.expression.kind === 'Generator') aliases.add(item);
      return item;
    });
  });
}

export function resolveItem(written: UnresolvedExpression, place: Place): SelectItem {
  const { origin } = written;
  if (written.kind === 'Alias' || written.kind === 'MultiAlias') {
    const names = written.kind === 'Alias' ? [written.name] : written.names;
    return { ...resolveItem(written.child, place), name: names[0], names, passes: undefined };
  }
  if (written.kind === 'ColumnAt') return { ...passOn(place.scope.columns[written.index]), written };
  const { expression, name, label } = resolve(written, place);
  const passes = written.kind === 'Column' ? findColumn(written, place.scope, place.context) : undefined;
  return { expression, name: label ?? name, passes, written, origin };
}

function resultsOf({ expression: { kind, dataType }, name, names }: SelectItem): Attribute[] {
  if (kind !== 'Generator') return [attribute(name, dataType, true)];
  const { fields } = dataType as StructType;
  return fields.map((field, i) => attribute(names?.[i] ?? field.name, field.dataType, true));
}

/** The names that the items of a select list give to the items after them. */
class LateralAliases {
  private readonly byName = new Map<string, Attribute[]>();
  private readonly aliasIds = new Set<number>();

  constructor(private readonly context: Context) {}

  add({ expression, results = [] }: SelectItem): void {
    for (const column of results) {
      const key = nameKey(column.name, this.context.caseSensitive);
      if (!this.byName.get(key)?.push(column)) this.byName.set(key, [column]);
      if (expression.kind !== 'Generator') this.aliasIds.add(column.id);
    }
  }

  find(reference: Reference): Resolved | undefined {
    const { name, planId, origin } = reference;
    const [first, ...fields] = name;
    const found = this.byName.get(nameKey(first, this.context.caseSensitive));
    if (!found || planId !== undefined) return undefined;
    if (found.length > 1) {
      const reason = `${found.length} earlier columns of the select list are named ${quoted(first)}. Give them different aliases.`;
      throw new SparkError('AMBIGUOUS_LATERAL_COLUMN_ALIAS', reason, { origin });
    }
    const value = readFields(
      { expression: found[0], name: first, label: first },
      fields,
      reference,
      this.context,
    );
    return this.aliasIds.has(found[0].id)
      ? { ...value, name: `lateralAliasReference(${value.label})` }
      : value;
  }

  /** As in Spark, neither an aggregate nor a window function may read an alias. */
  check({ expression, origin }: SelectItem): void {
    if (!hasAggregate(expression) && !hasWindow(expression)) return;
    const isOverRows = (part: Expression): part is Expression =>
      part.kind === 'WindowCall' || (part.kind === 'AggregateCall' && !isGroupingCall(part));
    for (const call of collectExpressions(expression, isOverRows)) {
      const name = columnsRead(call).find(({ id }) => this.aliasIds.has(id))?.name;
      if (name === undefined) continue;
      const [feature, reader] =
        call.kind === 'WindowCall' ? ['WINDOW', 'A window function'] : ['AGGREGATE_FUNC', 'An aggregate'];
      const reason = `${reader} cannot read ${quoted(name)}, an alias of its own select list. Repeat what the alias stands for.`;
      throw new SparkError(`UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${feature}`, reason, { origin });
    }
  }
}

/** For items that hold no aggregate, window function or generator, and do not read each other. */
export function project(child: LogicalPlan, items: readonly SelectItem[], links: ScopeLinks): Relation {
  const passed = new Set<number>();
  const expressions = items.map(({ expression, name, passes }): NamedExpression => {
    // A column that is selected twice gets a second id, so that no output repeats one.
    if (!passes || expression.kind !== 'Attribute' || passed.has(expression.id))
      return alias(expression, name);
    passed.add(expression.id);
    return name === expression.name ? expression : { ...expression, name };
  });
  const columns = expressions.map(toAttribute).map((column, i) => {
    const { passes } = items[i];
    return passes ? { ...passes, attribute: column, hidden: false } : scopeColumn(column);
  });
  return { plan: { kind: 'Project', child, expressions }, scope: new Scope(columns, links) };
}
