/** The DataFrame methods that drop or rename columns. Each is a select list that is made from the input's columns. */
import { SparkError } from '../common/errors.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { candidates, findColumn } from './lookup.js';
import { counted, type Relation } from './relation.js';
import { sameName, type ScopeColumn } from './scope.js';
import { select } from './select.js';
import { passOn, type SelectItem } from './select-list.js';

/** What matches no column is passed over, as in Spark. */
export function translateDrop(node: UnresolvedPlanOf<'Drop'>, input: Relation, context: Context): Relation {
  const referred = node.expressions.map((written) => {
    if (written.kind !== 'Column') return undefined;
    // After a self-join, the column of a DataFrame is the left one.
    if (written.planId !== undefined) return candidates(written, input.scope, context).at(0)?.identity;
    return findColumn(written, input.scope, context)?.identity;
  });
  const kept = input.scope.visible.filter(
    ({ attribute, identity }) =>
      !referred.includes(identity) &&
      !node.columnNames.some((name) => sameName(attribute.name, name, context.caseSensitive)),
  );
  return select(input, kept.map(passOn));
}

/** Each renaming sees the names that those before it have given. */
export function translateRenames(
  { renames }: UnresolvedPlanOf<'WithColumnsRenamed'>,
  input: Relation,
  { caseSensitive }: Context,
): Relation {
  const items = input.scope.visible.map((column) =>
    renames.reduce(
      (item, { from, to }) => (sameName(item.name, from, caseSensitive) ? renamed(column, to) : item),
      passOn(column),
    ),
  );
  return select(input, items);
}

export function translateToDF({ columnNames }: UnresolvedPlanOf<'ToDF'>, input: Relation): Relation {
  const { visible } = input.scope;
  if (columnNames.length !== visible.length) {
    const reason = `toDF() was given ${counted(columnNames.length, 'name')} for ${counted(visible.length, 'column')}. Give one name for each column.`;
    throw new SparkError('ASSIGNMENT_ARITY_MISMATCH', reason);
  }
  return select(
    input,
    visible.map((column, at) => renamed(column, columnNames[at])),
  );
}

function renamed({ attribute }: ScopeColumn, name: string): SelectItem {
  return { expression: attribute, name };
}
