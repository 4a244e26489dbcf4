import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { hasAggregate } from './clause.js';
import type { Context } from './context.js';
import { aggregateRows } from './group-by.js';
import { holdsMap } from './grouping-key.js';
import { placeIn } from './place.js';
import { planOf, type Relation } from './relation.js';
import { Scope } from './scope.js';
import { passOn, project, resolveItem, resolveSelectList, type SelectItem } from './select-list.js';
import { computeAhead } from './select-stages.js';

export function translateProject(
  node: UnresolvedPlanOf<'Project'>,
  input: Relation,
  context: Context,
): Relation {
  return select(input, resolveSelectList(node.expressions, input.scope, context));
}

export function translateWithColumns(
  { names, expressions }: UnresolvedPlanOf<'WithColumns'>,
  input: Relation,
  context: Context,
): Relation {
  const place = placeIn(input.scope, context);
  const added = names.map((name, i) => resolveItem({ kind: 'Alias', child: expressions[i], name }, place));
  const byName = new Map(added.toReversed().map((item) => [nameKey(item.name, context.caseSensitive), item]));
  const kept = input.scope.visible.map(
    (column) => byName.get(nameKey(column.attribute.name, context.caseSensitive)) ?? passOn(column),
  );
  const placed = new Set(kept);
  return select(input, [...kept, ...added.filter((item) => !placed.has(item))]);
}

export function select(input: Relation, list: readonly SelectItem[]): Relation {
  if (list.some(({ expression }) => hasAggregate(expression))) return aggregateRows(input, [], list);
  const { plan, items } = computeAhead({ plan: input.plan, items: list });
  return project(plan, items, { inputs: [input.scope], beneath: input.scope });
}

export function translateDistinct(input: Relation): Relation {
  const { visible } = input.scope;
  const scope = new Scope(visible, { inputs: [input.scope] });
  const child = planOf(input);
  // An Aggregate without keys would make a row out of none.
  if (visible.length === 0) return { plan: { kind: 'Limit', child, count: 1, offset: 0 }, scope };
  const keys = visible.map(({ attribute }) => attribute);
  const map = keys.find(({ dataType }) => holdsMap(dataType));
  if (map) {
    const reason = `Distinct rows cannot be told by ${quoted(map.name)}, which holds a map. Use GROUP BY, or map_entries().`;
    throw new SparkError('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason);
  }
  return { plan: { kind: 'Aggregate', child, keys, aggregates: [] }, scope };
}
