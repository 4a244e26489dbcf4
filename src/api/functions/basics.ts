import {
  Column,
  columnNamed,
  conditionExpression,
  toColumn,
  valueExpression,
  type ColumnOrName,
  type ColumnOrValue,
} from '../column.js';
import { sqlColumn } from '../column.js';

/** The column of this name. `t.a` is a column of the table `t`, and `*` is all columns. */
export function col(name: string): Column {
  return columnNamed(name);
}

/** A constant. A whole number is an INT or a BIGINT, another number a DOUBLE, and a Date a TIMESTAMP. */
export function lit(value: ColumnOrValue): Column {
  return new Column(valueExpression(value));
}

/** An expression written in SQL. */
export function expr(text: string): Column {
  return sqlColumn(text);
}

/** Starts a CASE, which `when()` and `otherwise()` on the result continue. */
export function when(condition: Column, value: ColumnOrValue): Column {
  return new Column({
    kind: 'Case',
    conditions: [conditionExpression(condition)],
    results: [valueExpression(value)],
  });
}

/** Ascending order, with nulls first. */
export function asc(column: ColumnOrName): Column {
  return toColumn(column).asc();
}

/** Descending order, with nulls last. */
export function desc(column: ColumnOrName): Column {
  return toColumn(column).desc();
}

export { col as column };
