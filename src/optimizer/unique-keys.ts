import { unaliased } from '../plan/build.js';
import type { NamedExpression } from '../plan/expression.js';
import type { Join, LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import { memoized } from '../plan/tree.js';
import { inPlaceOf } from './columns.js';
import { splitJoinCondition } from './equi-keys.js';
import { maxRows } from './guarantees.js';
import type { Side } from './nodes.js';

/** The ids of columns on all of which no two rows agree, for certain. Two nulls count as agreeing. */
type Key = readonly number[];

export function isUniqueOn(plan: LogicalPlan, ids: ReadonlySet<number>): boolean {
  return keysOf(plan).some((key) => key.every((id) => ids.has(id)));
}

/** Whether a row of the other side can match no more than one row of this side. */
export function matchesAtMostOnce(join: Join, side: Side = 'right'): boolean {
  if (keysOf(join[side]).length === 0) return false;
  const values = splitJoinCondition(join).keys.map((key) => key[side]);
  return isUniqueOn(
    join[side],
    new Set(values.flatMap((value) => (value.kind === 'Attribute' ? value.id : []))),
  );
}

const keysOf: (plan: LogicalPlan) => readonly Key[] = memoized((plan: LogicalPlan): readonly Key[] => {
  if (maxRows(plan) <= 1) return [[]];
  switch (plan.kind) {
    case 'Relation':
      // A table with partitions might open files for its statistics that pruning will drop.
      if (plan.table.partitions) return [];
      return plan.output
        .filter((_, index) => plan.table.statistics.columns[plan.columns[index]]?.isUnique)
        .map(({ id }) => [id]);
    case 'Aggregate':
      return [plan.keys.map(({ id }) => id)];
    case 'Project':
      return passedOn(keysOf(plan.child), plan.expressions);
    case 'Shared': {
      const given = outputOf(plan.source);
      const copies = plan.output.map((column, at) => inPlaceOf(column, given[plan.columns[at]]));
      return passedOn(keysOf(plan.source), copies);
    }
    case 'Join':
      return keysOfJoin(plan);
    case 'Filter':
    case 'Sort':
    case 'Limit':
    case 'Window':
    case 'Repartition':
    case 'Hint':
      return keysOf(plan.child);
    default:
      return [];
  }
});

function passedOn(keys: readonly Key[], outputs: readonly NamedExpression[]): Key[] {
  const copiesOf = (id: number): number[] =>
    outputs.flatMap((output) => {
      const value = unaliased(output);
      return value.kind === 'Attribute' && value.id === id ? output.id : [];
    });
  return keys.flatMap((key) => {
    const copies = key.map(copiesOf);
    if (key.length === 1) return copies[0].map((id) => [id]);
    return copies.every((ids) => ids.length > 0) ? [copies.map(([id]) => id)] : [];
  });
}

function keysOfJoin(join: Join): readonly Key[] {
  const keptOf = (side: Side, other: Side): readonly Key[] =>
    keysOf(join[side]).length > 0 && matchesAtMostOnce(join, other) ? keysOf(join[side]) : [];
  switch (join.joinType) {
    case 'inner':
      return [...keptOf('left', 'right'), ...keptOf('right', 'left')];
    case 'left':
      return keptOf('left', 'right');
    case 'right':
      return keptOf('right', 'left');
    case 'full':
      return [];
    default:
      return keysOf(join.left);
  }
}
