import { StoredTable } from '../catalog/stored-table.js';
import type { Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { memoized } from '../plan/tree.js';
import { outerColumnsOf } from './correlation.js';

let lastNumber = 0;
const numberOf = memoized<object, number>(() => ++lastNumber);

/**
 * Text that two plans share if they differ only in the ids and names of their own columns, as those of a subquery
 * that is written twice do.
 */
export const subqueryKey: (plan: LogicalPlan) => string = memoized((plan: LogicalPlan) => {
  const ids = new Map<unknown, number>();
  const outer = new Set<number>(outerColumnsOf(plan).map(({ id }) => id));
  return JSON.stringify(plan, function (this: Partial<Expression>, field, value: unknown) {
    if (field === 'origin' || (field === 'name' && 'id' in this)) return undefined;
    if (field === 'table')
      return value instanceof StoredTable ? value.description : numberOf(value as object);
    if (field === 'deterministic' && !value) return numberOf(this);
    if (field === 'id' && !outer.has(value as number)) {
      if (!ids.has(value)) ids.set(value, -ids.size - 1);
      return ids.get(value);
    }
    // JSON has no form for a bigint, and one for NaN and both infinities.
    if (typeof value !== 'number' && typeof value !== 'bigint') return value;
    return Object.is(value, -0) ? '-0' : String(value);
  });
});
