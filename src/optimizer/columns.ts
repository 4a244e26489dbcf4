import { alias } from '../plan/build.js';
import type { Attribute, Expression, NamedExpression } from '../plan/expression.js';
import { referencesOf } from '../plan/expression-properties.js';
import { replaceOutermost } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputIdsOf } from '../plan/plan-tree.js';
import { mapList } from '../plan/tree.js';

/** What to put in the place of each column, by id. */
export type Substitution = ReadonlyMap<number, Expression>;

export function readsOnly(expression: Expression, plan: LogicalPlan): boolean {
  return readsOnlyAmong(expression, outputIdsOf(plan));
}

export function readsOnlyAmong(expression: Expression, available: ReadonlySet<number>): boolean {
  for (const id of referencesOf(expression)) if (!available.has(id)) return false;
  return true;
}

/** The ids of the columns that the expressions read, together with `others`. */
export function referencesOfAll(expressions: readonly Expression[], others?: Iterable<number>): Set<number> {
  const ids = new Set(others);
  for (const expression of expressions) {
    if (expression.kind === 'Attribute') ids.add(expression.id);
    else for (const id of referencesOf(expression)) ids.add(id);
  }
  return ids;
}

export function substitute(expression: Expression, substitution: Substitution): Expression {
  if (substitution.size === 0) return expression;
  return replaceOutermost(expression, (part) =>
    part.kind === 'Attribute' ? substitution.get(part.id) : undefined,
  );
}

/** The value itself if it is a column, and otherwise a new column of this name. */
export function asColumn(value: Expression, name: string): NamedExpression {
  return value.kind === 'Attribute' ? value : alias(value, name);
}

/** `value` as the column that `output` is: under the same id and name. */
export function inPlaceOf(output: NamedExpression, value: Expression): NamedExpression {
  if (value.kind === 'Attribute' && value.id === output.id) return value;
  return { kind: 'Alias', id: output.id, name: output.name, child: value, dataType: output.dataType };
}

/** Substitutes in a list of outputs, which stay the same columns. */
export function substituteOutputs(
  outputs: readonly NamedExpression[],
  substitution: Substitution,
): readonly NamedExpression[] {
  const made = new Set<number>();
  return mapList(outputs, (output) => {
    const value = substitute(output, substitution);
    if (value === output || output.kind === 'Alias') return value as NamedExpression;
    // A column may be listed twice, but not made twice.
    if (made.has(output.id)) return alias(value, output.name);
    made.add(output.id);
    return inPlaceOf(output, value);
  });
}

/** What each Alias among these outputs stands for. */
export function definitionsOf(outputs: readonly NamedExpression[]): Map<number, Expression> {
  const definitions = new Map<number, Expression>();
  for (const output of outputs) if (output.kind === 'Alias') definitions.set(output.id, output.child);
  return definitions;
}

export function byPosition(columns: readonly Attribute[], values: readonly Expression[]): Substitution {
  return new Map(columns.map(({ id }, index) => [id, values[index]]));
}
