import { newId } from '../../plan/build.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { LogicalPlan, Shared } from '../../plan/logical.js';
import { outputOf, transformDown } from '../../plan/plan-tree.js';
import { rewriteWithSources } from '../../plan/shared.js';
import { byPosition, referencesOfAll, substitute, substituteOutputs } from '../columns.js';
import { filter, project } from '../nodes.js';
import { withOnlyNeededColumns } from '../rules/prune-columns.js';
import { columnsFor, type Overlay } from './overlay.js';

export interface Sharing {
  readonly source: LogicalPlan;
  /** What takes the place of each original. */
  readonly readers: ReadonlyMap<LogicalPlan, LogicalPlan>;
}

/** Makes the overlay of these plans a source, with the columns that any of them needs. */
export function shareOverlay(
  originals: readonly LogicalPlan[],
  { plan, views }: Overlay,
  improve: (source: LogicalPlan) => LogicalPlan = withOnlyNeededColumns,
): Sharing {
  const wanted = originals.map((original, at) => columnsFor(original, views[at], plan));
  const read = views.map(({ conditions }, at) => referencesOfAll([...wanted[at], ...conditions]));
  const kept = outputOf(plan).filter(({ id }) => read.some((ids) => ids.has(id)));
  const source = withFreshIds(improve(project(plan, kept)));
  const id = newId();
  const readers = originals.map((original, at): [LogicalPlan, LogicalPlan] => {
    const columns = [...kept.keys()].filter((position) => read[at].has(kept[position].id));
    const inOverlay = columns.map((position) => kept[position]);
    const output = inOverlay.map((column) => ({ ...column, id: newId() }));
    const reader: Shared = { kind: 'Shared', id, source, columns, output };
    const own = byPosition(inOverlay, output);
    const conditions = views[at].conditions.map((condition) => substitute(condition, own));
    const values = wanted[at].map((column) => own.get(column.id)!);
    const results = substituteOutputs(outputOf(original), byPosition(outputOf(original), values));
    return [original, project(filter(reader, conditions), results)];
  });
  return { source, readers: new Map(readers) };
}

export function withReaders(plan: LogicalPlan, readers: Sharing['readers']): LogicalPlan {
  return rewriteWithSources(plan, (root) => transformDown(root, (node) => readers.get(node) ?? node));
}
