import { alias, attributeFor, newId, toAttribute } from '../../plan/build.js';
import type { Alias, Attribute, Expression, Literal } from '../../plan/expression.js';
import { referencesOf, semanticKey } from '../../plan/expression-properties.js';
import type { Aggregate, Expand, LogicalPlan, Shared } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { byPosition, substitute } from '../columns.js';
import { uniqueBy } from '../lists.js';
import { aggregate, project } from '../nodes.js';
import { hasSubtotals, subtotalOf, totalOf } from './subtotals.js';

/** The value of each key in one grouping set. */
export type KeySet = readonly (Attribute | Literal)[];

/** An Aggregate of an Expand, in terms of the Expand's input. It gives the keys and then the aggregates. */
export interface GroupingSets {
  readonly child: LogicalPlan;
  readonly names: readonly string[];
  readonly sets: readonly KeySet[];
  readonly aggregates: readonly Alias[];
}

/** Undefined unless the same rows are aggregated in every set, by aggregates that have subtotals. */
export function groupingSetsOf({ keys, aggregates }: Aggregate, expand: Expand): GroupingSets | undefined {
  const rows = expand.projections.map((row) => byPosition(expand.output, row));
  const isPlain = (value?: Expression): value is Attribute | Literal =>
    value?.kind === 'Attribute' || value?.kind === 'Literal';
  const isAlikeInAll = (id: number): boolean =>
    rows.every((row) => isPlain(row.get(id)) && semanticKey(row.get(id)!) === semanticKey(rows[0].get(id)!));
  if (!aggregates.every((item) => hasSubtotals(item) && [...referencesOf(item)].every(isAlikeInAll)))
    return undefined;
  const sets = rows.map((row) => keys.map(({ id }) => row.get(id)));
  if (!sets.every((set): set is (Attribute | Literal)[] => set.every(isPlain))) return undefined;
  // Sets that no constant tells apart may have groups in common.
  const isNumbered = keys.some(
    (_, at) =>
      sets.every((set) => set[at].kind === 'Literal') &&
      new Set(sets.map((set) => semanticKey(set[at]))).size === sets.length,
  );
  if (!isNumbered) return undefined;
  return {
    child: expand.child,
    names: keys.map(({ name }) => name),
    sets,
    aggregates: aggregates.map((item) => alias(substitute(item.child, rows[0]), item.name)),
  };
}

/** The columns that any of these sets groups by. */
export function columnsOf(sets: readonly KeySet[]): readonly Attribute[] {
  const columns = sets.flat().filter((key) => key.kind === 'Attribute');
  return uniqueBy(columns, ({ id }) => id);
}

/** Repeats each row for each set. */
export function expanding({ child, names, sets, aggregates }: GroupingSets): LogicalPlan {
  const keys = names.map((name, at) =>
    attributeFor(
      sets.map((set) => set[at]),
      name,
      sets[0][at].dataType,
    ),
  );
  const read = outputOf(child).filter(({ id }) => aggregates.some((item) => referencesOf(item).has(id)));
  const carried = read.map((column) => ({ ...column, id: newId() }));
  const projections = sets.map((set) => [...set, ...read]);
  const expand: Expand = { kind: 'Expand', child, projections, output: [...keys, ...carried] };
  return aggregate(
    expand,
    keys,
    aggregates.map((item) => substitute(item, byPosition(read, carried)) as Alias),
  );
}

/** The same sets, of the subtotals of the finest grouping. */
export function ofSubtotals(whole: GroupingSets): GroupingSets {
  const subtotals = whole.aggregates.map(subtotalOf);
  return {
    ...whole,
    child: aggregate(whole.child, columnsOf(whole.sets), subtotals),
    aggregates: whole.aggregates.map((item, at) => totalOf(item, toAttribute(subtotals[at]))),
  };
}

/** The rows of a set that has all the columns, and the other sets in terms of those rows, which are computed once. */
export function splitOff(whole: GroupingSets, finest: KeySet): { rows: LogicalPlan; others: GroupingSets } {
  const keys = columnsOf([finest]);
  const source = aggregate(whole.child, keys, whole.aggregates);
  const id = newId();
  const reader = (): Shared => {
    const output = outputOf(source).map((column) => ({ ...column, id: newId() }));
    return { kind: 'Shared', id, source, columns: [...output.keys()], output };
  };
  const inTermsOf = (set: KeySet, { output }: Shared): KeySet =>
    set.map((key) => substitute(key, byPosition(keys, output)) as Attribute | Literal);

  const [first, second] = [reader(), reader()];
  const values = inTermsOf(finest, first).map((key, at) => alias(key, whole.names[at]));
  const others = {
    child: second,
    names: whole.names,
    sets: whole.sets.filter((set) => set !== finest).map((set) => inTermsOf(set, second)),
    aggregates: whole.aggregates.map((item, at) => totalOf(item, second.output[keys.length + at])),
  };
  return { rows: project(first, [...values, ...first.output.slice(keys.length)]), others };
}
