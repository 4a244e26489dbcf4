/** One plan that does the work of several, and the steps on it that do not depend on a kind of node. */
import { and, or } from '../../plan/build.js';
import type { Alias, Attribute, Expression } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { replaceOutermost } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { isHarmless } from '../evaluation.js';
import { partition, uniqueBy } from '../lists.js';
import { filter, withColumns } from '../nodes.js';

/** How to get the rows of one of the original plans back. */
export interface View {
  /** For each of its columns, by id, the id of the overlay's. */
  readonly ids: ReadonlyMap<number, number>;
  /** They pick its rows, and cannot raise an error. */
  readonly conditions: readonly Expression[];
}

/**
 * `plan` has the rows of all views and no others. So an expression that all the originals evaluate raises no error
 * that none of them would.
 */
export interface Overlay {
  readonly plan: LogicalPlan;
  readonly views: readonly View[];
}

/** An expression of an original, for the columns of the overlay. */
export function restated<E extends Expression>(expression: E, { ids }: View): E {
  return replaceOutermost(expression, (part) => {
    if (part.kind !== 'Attribute') return undefined;
    const id = ids.get(part.id)!;
    return id === part.id ? part : { ...part, id };
  }) as E;
}

export function seesAllRows({ conditions }: View): boolean {
  return conditions.length === 0;
}

/** Whether the lists hold the same expressions, in any order. */
export function areAlike(lists: readonly (readonly Expression[])[]): boolean {
  const keys = lists.map((list) => [...new Set(list.map(semanticKey))].sort().join());
  return keys.every((key) => key === keys[0]);
}

/** A condition that holds for the rows that meet any one of the lists. */
export function anyOf(lists: readonly (readonly Expression[])[]): Expression[] {
  if (lists.some((list) => list.length === 0)) return [];
  return [or(uniqueBy(lists.map(and), semanticKey))];
}

/** Each view is filtered by its own conjuncts. Those that all of them have are tested once. */
export function withFilters(input: Overlay, lists: readonly (readonly Expression[])[]): Overlay | undefined {
  const all = lists.map((list, at) => list.map((condition) => restated(condition, input.views[at])));
  const keys = all.map((list) => new Set(list.map(semanticKey)));
  const isCommon = (condition: Expression): boolean => keys.every((own) => own.has(semanticKey(condition)));
  const rests = all.map((list) => list.filter((condition) => !isCommon(condition)));
  if (!rests.flat().every(isHarmless)) return undefined;
  // One that can raise an error may be the guard of the next.
  const orders = all.map((list) => list.filter((condition) => !isHarmless(condition)).map(semanticKey));
  if (orders.some((order) => order.join() !== orders[0].join())) return undefined;

  const views = input.views.map(({ ids, conditions }, at) => ({
    ids,
    conditions: [...conditions, ...rests[at]],
  }));
  const either = rests.flat().length > 0 ? anyOf(views.map(({ conditions }) => conditions)) : [];
  const [harmless, risky] = partition(all[0].filter(isCommon), isHarmless);
  return { plan: filter(input.plan, [...harmless, ...either, ...risky]), views };
}

export interface Merged {
  readonly columns: readonly Alias[];
  /** The views, which now know the columns. */
  readonly views: readonly View[];
}

/** The columns that the views compute, with equal ones made once. They are already restated. */
export function mergeColumns(views: readonly View[], lists: readonly (readonly Alias[])[]): Merged {
  const columns = new Map<string, Alias>();
  const merged = views.map((view, at) => {
    const ids = new Map(view.ids);
    for (const column of lists[at]) {
      const key = semanticKey(column.child);
      if (!columns.has(key)) columns.set(key, column);
      ids.set(column.id, columns.get(key)!.id);
    }
    return { ...view, ids };
  });
  return { columns: [...columns.values()], views: merged };
}

/** Tells whether an expression was evaluated for every row of the overlay by one original or another. */
export function coverageOf(
  views: readonly View[],
  lists: readonly (readonly Alias[])[],
): (expression: Expression) => boolean {
  const keys = lists.map((list) => new Set(list.map(({ child }) => semanticKey(child))));
  return (expression) => {
    const owners = views.filter((_, at) => keys[at].has(semanticKey(expression)));
    return owners.length === views.length || owners.some(seesAllRows);
  };
}

export function withProjections(input: Overlay, lists: readonly (readonly Alias[])[]): Overlay | undefined {
  const all = lists.map((list, at) => list.map((column) => restated(column, input.views[at])));
  const { columns, views } = mergeColumns(input.views, all);
  const isCovered = coverageOf(input.views, all);
  if (!columns.every(({ child }) => isHarmless(child) || isCovered(child))) return undefined;
  return { plan: withColumns(input.plan, columns), views };
}

/** The overlay's column for each column of an original. */
export function columnsFor(original: LogicalPlan, { ids }: View, overlay: LogicalPlan): Attribute[] {
  const columns = new Map(outputOf(overlay).map((column) => [column.id, column]));
  return outputOf(original).map(({ id }) => columns.get(ids.get(id)!)!);
}
