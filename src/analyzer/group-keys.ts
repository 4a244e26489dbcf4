/** Resolves the items of GROUP BY. */
import { nameKey } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import type { Expression } from '../plan/expression.js';
import { operandsOf } from '../plan/expression-tree.js';
import type { UnresolvedExpression, UnresolvedExpressionOf, UnresolvedPlanOf } from '../plan/unresolved.js';
import { hasAggregate, refuseGrouping, requirePlain } from './clause.js';
import type { Context } from './context.js';
import { columnsRead } from './correlation.js';
import { resolve } from './expressions.js';
import { writtenKeys, writtenSets } from './grouping-sets.js';
import { placeIn, type Place, type Resolved } from './place.js';
import { readFields } from './references.js';
import { counted } from './relation.js';
import type { Scope } from './scope.js';
import type { SelectItem } from './select-list.js';

export interface GroupKeys {
  readonly keys: readonly Resolved[];
  readonly sets?: readonly (readonly Resolved[])[];
}

export function hasGroupingSets({ groupings }: UnresolvedPlanOf<'Aggregate'>): boolean {
  return groupings.some(({ kind }) => kind === 'GroupingSets');
}

export function resolveGroupKeys(
  node: UnresolvedPlanOf<'Aggregate'>,
  items: readonly SelectItem[],
  scope: Scope,
  context: Context,
): GroupKeys {
  const { groupings, expressions } = node;
  const place = groupingPlace(placeIn(scope, context), items);
  const aliasIds = new Set(items.flatMap(({ results = [] }) => results.map(({ id }) => id)));
  const checked = (key: Resolved, origin: Origin | undefined): Resolved => checkKey(key, aliasIds, origin);
  if (isAll(groupings, place))
    return { keys: inferKeys(items, aliasIds, groupings[0]).map((key) => checked(key, key.origin)) };

  const hasStar = expressions.some(({ kind }) => kind === 'Star');
  const selected = new Map(items.map((item) => [item.written, item]));
  const resolveKey = (written: UnresolvedExpression): Resolved => {
    if (written.kind === 'Ordinal') return itemAt(written, hasStar, items);
    // A DataFrame selects the very expressions that it groups by, and `rand()` resolved twice would be two.
    const own = written.kind === 'Alias' ? written.child : written;
    return selected.get(own) ?? resolve(own, place);
  };
  const keys = new Map(writtenKeys(groupings).map((key) => [key, checked(resolveKey(key), key.origin)]));
  const sets = hasGroupingSets(node) ? writtenSets(groupings) : undefined;
  return { keys: [...keys.values()], sets: sets?.map((set) => set.map((key) => keys.get(key)!)) };
}

/** Whether the whole list of a GROUP BY or ORDER BY is the word ALL, and no column has that name. */
export function isAll([first, ...more]: readonly UnresolvedExpression[], place: Place): boolean {
  if (first?.kind !== 'Column' || more.length > 0 || first.planId !== undefined) return false;
  return first.name.join('.').toLowerCase() === 'all' && !place.find(first) && !place.findAlias?.(first);
}

/** In GROUP BY a name is a column of the input or, failing that, of the select list. */
function groupingPlace(rows: Place, items: readonly SelectItem[]): Place {
  const { context } = rows;
  const byName = new Map(items.toReversed().map((item) => [nameKey(item.name, context.caseSensitive), item]));
  return {
    ...rows,
    findAlias(reference) {
      const [first, ...fields] = reference.name;
      const item = byName.get(nameKey(first, context.caseSensitive));
      return item && readFields(item, fields, reference, context);
    },
  };
}

function inferKeys(
  items: readonly SelectItem[],
  aliasIds: ReadonlySet<number>,
  { origin }: UnresolvedExpression,
): SelectItem[] {
  const keys = items.filter(({ expression }) => !hasAggregate(expression));
  const readsRow = (part: Expression): boolean =>
    hasAggregate(part)
      ? part.kind !== 'AggregateCall' && operandsOf(part).some(readsRow)
      : columnsRead(part).some(({ id }) => !aliasIds.has(id));
  const mixed = keys.length === 0 && items.find(({ expression }) => readsRow(expression));
  if (!mixed) return keys;
  const reason = `GROUP BY ALL finds no key, since ${mixed.name} mixes columns with aggregates. List the keys.`;
  throw new SparkError('UNRESOLVED_ALL_IN_GROUP_BY', reason, { origin });
}

function checkKey(key: Resolved, aliasIds: ReadonlySet<number>, origin: Origin | undefined): Resolved {
  refuseGrouping(key.expression, origin);
  if (hasAggregate(key.expression)) {
    const reason = `Rows cannot be grouped by ${key.name}, which is computed from the groups. Remove it from GROUP BY.`;
    throw new SparkError('GROUP_BY_AGGREGATE', reason, { origin });
  }
  requirePlain(key, 'GROUP BY', origin);
  const alias = columnsRead(key.expression).find(({ id }) => aliasIds.has(id));
  if (!alias) return key;
  const reason = `Rows cannot be grouped by ${key.name}, which reads the alias \`${alias.name}\`. Repeat what that stands for.`;
  throw new SparkError('UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY', reason, { origin });
}

function itemAt(
  { position, origin }: UnresolvedExpressionOf<'Ordinal'>,
  hasStar: boolean,
  items: readonly SelectItem[],
): SelectItem {
  if (hasStar) {
    const reason = 'GROUP BY cannot use positions when the select list has a `*`. Name the columns.';
    throw new SparkError('STAR_GROUP_BY_POS', reason, { origin });
  }
  const item = items[position - 1];
  if (!item) {
    const reason = `GROUP BY ${position} is not in the select list, which has ${counted(items.length, 'column')}. Positions start at 1.`;
    throw new SparkError('GROUP_BY_POS_OUT_OF_RANGE', reason, { origin });
  }
  if (!hasAggregate(item.expression)) return item;
  const reason = `GROUP BY ${position} means ${item.name}, which is computed from the groups. Remove it from GROUP BY.`;
  throw new SparkError('GROUP_BY_POS_AGGREGATE', reason, { origin });
}
