import { nameKey, quoted } from '../catalog/names.js';
import { unsupported, type Origin } from '../common/errors.js';
import { alias, toAttribute } from '../plan/build.js';
import type { NamedExpression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { columnName, resolve } from './expressions.js';
import { expandStar, findColumn, type Reference } from './lookup.js';
import { placeIn, type Place, type Resolved } from './place.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn, type ScopeColumn, type ScopeLinks } from './scope.js';

/** One column of a select list. */
export interface SelectItem extends Resolved {
  /** The column of the input that it passes on, if it does no more than that. */
  readonly passes?: ScopeColumn;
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
): SelectItem[] {
  const aliases = new Set<string>();
  const rows = placeIn(scope, context);
  const place = {
    ...rows,
    find: (reference: Reference) => rows.find(reference) ?? refuseAlias(reference, aliases, context),
  };
  return list.flatMap((written): SelectItem | SelectItem[] => {
    if (written.kind === 'Star') {
      return expandStar(written, scope, context).map((column) => ({
        ...passOn(column),
        origin: written.origin,
      }));
    }
    const item = resolveItem(written, place);
    if (written.kind === 'Alias') aliases.add(nameKey(written.name, context.caseSensitive));
    return item;
  });
}

/** Spark would read the earlier alias, so the name must not fall through to a column of an enclosing query. */
function refuseAlias(
  { name, planId, origin }: Reference,
  aliases: ReadonlySet<string>,
  context: Context,
): undefined {
  if (name.length > 1 || planId !== undefined || !aliases.has(nameKey(name[0], context.caseSensitive)))
    return;
  const instead = `Repeat the expression that ${quoted(...name)} stands for, or define it in a subquery.`;
  throw unsupported('using an alias in the select list that defines it', instead, origin);
}

export function resolveItem(written: UnresolvedExpression, place: Place): SelectItem {
  const { origin } = written;
  if (written.kind === 'Alias')
    return { ...resolveItem(written.child, place), name: written.name, passes: undefined };
  const { expression, name } = resolve(written, place);
  if (written.kind === 'Cast' && written.child.kind === 'Column') {
    return { expression, name: columnName(written.child), written, origin };
  }
  const passes = written.kind === 'Column' ? findColumn(written, place.scope, place.context) : undefined;
  return { expression, name, passes, written, origin };
}

export function project(child: LogicalPlan, items: readonly SelectItem[], links: ScopeLinks): Relation {
  const passed = new Set<number>();
  const expressions = items.map(({ expression, name, passes }): NamedExpression => {
    // A column that is selected twice gets a second id, so that no output repeats one.
    if (!passes || passed.has(passes.attribute.id)) return alias(expression, name);
    passed.add(passes.attribute.id);
    return name === passes.attribute.name ? passes.attribute : { ...passes.attribute, name };
  });
  const columns = expressions.map(toAttribute).map((attribute, i) => {
    const { passes } = items[i];
    return passes ? { ...passes, attribute, hidden: false } : scopeColumn(attribute);
  });
  return { plan: { kind: 'Project', child, expressions }, scope: new Scope(columns, links) };
}
