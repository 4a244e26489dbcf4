import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { hasAggregate } from './aggregation.js';
import type { Context } from './context.js';
import { aggregateRows } from './group-by.js';
import { placeIn } from './place.js';
import { planOf, type Relation } from './relation.js';
import { sameName, Scope } from './scope.js';
import { passOn, project, resolveItem, resolveSelectList, type SelectItem } from './select-list.js';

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
  const added = names.map((name, i) =>
    resolveItem({ kind: 'Alias', child: expressions[i], name }, placeIn(input.scope, context)),
  );
  const kept = input.scope.visible.map(
    (column) =>
      added.find(({ name }) => sameName(name, column.attribute.name, context.caseSensitive)) ??
      passOn(column),
  );
  return select(input, [...kept, ...added.filter((item) => !kept.includes(item))]);
}

function select(input: Relation, items: readonly SelectItem[]): Relation {
  if (items.some(({ expression }) => hasAggregate(expression))) return aggregateRows(input, [], items);
  return project(input.plan, items, { inputs: [input.scope], beneath: input.scope });
}

export function translateDistinct(input: Relation): Relation {
  const { visible } = input.scope;
  const scope = new Scope(visible, { inputs: [input.scope] });
  const child = planOf(input);
  // An Aggregate without keys would make a row out of none.
  if (visible.length === 0) return { plan: { kind: 'Limit', child, count: 1, offset: 0 }, scope };
  const keys = visible.map(({ attribute }) => attribute);
  return { plan: { kind: 'Aggregate', child, keys, aggregates: [] }, scope };
}
