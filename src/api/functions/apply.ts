import { Column, call, toColumn, toExpressions, type ColumnOrName } from '../column.js';
import { literalOf } from '../literals.js';

/** A column, its name, or a constant number. */
export type Numeric = ColumnOrName | number;

function operand(arg: Numeric | boolean): Column {
  return typeof arg === 'number' || typeof arg === 'boolean' ? new Column(literalOf(arg)) : toColumn(arg);
}

export function apply(name: string, ...args: readonly (Numeric | boolean)[]): Column {
  return call(name, ...args.map(operand));
}

export function applyDistinct(name: string, columns: readonly ColumnOrName[]): Column {
  return new Column({ kind: 'Function', name, args: toExpressions(columns), distinct: true });
}

export function given<Arg>(optional: Arg | undefined): Arg[] {
  return optional === undefined ? [] : [optional];
}
