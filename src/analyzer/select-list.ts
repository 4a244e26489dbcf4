import type { Origin } from '../common/errors.js';
import { alias, toAttribute } from '../plan/build.js';
import type { NamedExpression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { columnName, resolve } from './expressions.js';
import { expandStar, findColumn } from './lookup.js';
import { placeIn, type Resolved } from './place.js';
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
  return list.flatMap((written): SelectItem | SelectItem[] => {
    if (written.kind !== 'Star') return resolveItem(written, scope, context);
    return expandStar(written, scope, context).map((column) => ({
      ...passOn(column),
      origin: written.origin,
    }));
  });
}

export function resolveItem(written: UnresolvedExpression, scope: Scope, context: Context): SelectItem {
  const { origin } = written;
  if (written.kind === 'Alias') {
    return { ...resolveItem(written.child, scope, context), name: written.name, passes: undefined };
  }
  const { expression, name } = resolve(written, placeIn(scope, context));
  if (written.kind === 'Cast' && written.child.kind === 'Column') {
    return { expression, name: columnName(written.child), written, origin };
  }
  const passes = written.kind === 'Column' ? findColumn(written, scope, context) : undefined;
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
