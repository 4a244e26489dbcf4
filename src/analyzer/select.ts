import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import type { Attribute } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { findHiddenKey, planFor } from './above-select.js';
import { hasAggregate } from './clause.js';
import type { Context } from './context.js';
import { aggregateRows } from './group-by.js';
import { holdsMap } from './grouping-key.js';
import { findMatch } from './lookup.js';
import { planOf, type Relation } from './relation.js';
import { Scope } from './scope.js';
import { passOn, project, resolveSelectList, type SelectItem } from './select-list.js';
import { computeAhead } from './select-stages.js';

export function translateProject(
  node: UnresolvedPlanOf<'Project'>,
  input: Relation,
  context: Context,
): Relation {
  return select(...resolveOver(input, node.expressions, context));
}

/** Resolves a select list, and makes the input give any hidden keys that it reads. */
function resolveOver(
  input: Relation,
  list: readonly UnresolvedExpression[],
  context: Context,
): [Relation, SelectItem[]] {
  const keys: Attribute[] = [];
  const items = resolveSelectList(list, input.scope, context, (reference) => {
    const match = findMatch(reference, input.scope, context);
    const key = match ? undefined : findHiddenKey(reference, input.scope, context);
    if (key) keys.push(key.column.attribute);
    return match ?? key;
  });
  return [keys.length === 0 ? input : { ...input, plan: planFor(keys, input) }, items];
}

export function translateWithColumns(
  { names, expressions }: UnresolvedPlanOf<'WithColumns'>,
  input: Relation,
  context: Context,
): Relation {
  const keyOf = (name: string): string => nameKey(name, context.caseSensitive);
  const byName = new Map<string, UnresolvedExpression>();
  names.forEach((name, i) => {
    if (byName.has(keyOf(name)))
      throw new SparkError('COLUMN_ALREADY_EXISTS', `${quoted(name)} is given twice. Keep one.`);
    byName.set(keyOf(name), { kind: 'Alias', child: expressions[i], name });
  });
  const { visible } = input.scope;
  const replacements = visible.map(({ attribute }) => byName.get(keyOf(attribute.name)));
  const added = [...byName.values()].filter((written) => !replacements.includes(written));
  // In the order of the result, since each may read those before it.
  const [source, items] = resolveOver(
    input,
    [...replacements.filter((written) => !!written), ...added],
    context,
  );
  const kept = visible.map((column, i) => (replacements[i] ? items.shift()! : passOn(column)));
  return select(source, [...kept, ...items]);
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
