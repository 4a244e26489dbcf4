import {
  Column,
  columnNamed,
  conditionExpression,
  sqlColumn,
  toColumn,
  valueExpression,
  type ColumnOrName,
  type ColumnOrValue,
} from '../column.js';
import type { Branches, Computed, Named, Operand, SameAs, ValueOf } from '../typing/index.js';

/** The column of this name. `t.a` is a column of the table `t`, and `*` is all columns. */
export function col<Name extends string>(name: Name): Named<Name> {
  return columnNamed(name);
}

export { col as column };

/** A constant. A whole number is an INT or a BIGINT, another number a DOUBLE, and a Date a TIMESTAMP. */
export function lit<Value extends ColumnOrValue>(value: Value): Operand<Value> {
  return new Column(valueExpression(value)) as Operand<Value>;
}

/** An expression written in SQL. */
export function expr(text: string): Computed<unknown, never> {
  return sqlColumn(text);
}

/** Starts a CASE, which `when()` and `otherwise()` on the result continue. */
export function when<Condition extends Column, Value extends ColumnOrValue>(
  condition: Condition,
  value: Value,
): Computed<Branches<ValueOf<Operand<Value>>>, Condition | Operand<Value>> {
  return new Column({
    kind: 'Case',
    conditions: [conditionExpression(condition)],
    results: [valueExpression(value)],
  });
}

/** Ascending order, with nulls first. */
export function asc<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).asc();
}

/** Ascending order, with nulls first. */
export function asc_nulls_first<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).asc_nulls_first();
}

/** Ascending order, with nulls last. */
export function asc_nulls_last<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).asc_nulls_last();
}

/** Descending order, with nulls last. */
export function desc<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).desc();
}

/** Descending order, with nulls first. */
export function desc_nulls_first<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).desc_nulls_first();
}

/** Descending order, with nulls last. */
export function desc_nulls_last<Key extends ColumnOrName>(column: Key): SameAs<Key> {
  return toColumn(column).desc_nulls_last();
}
