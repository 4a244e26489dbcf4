/** What is known of the order of rows inside each partition, so that they are not sorted twice. */
import { toAttribute, unaliased } from '../../plan/build.js';
import type { Attribute, NamedExpression } from '../../plan/expression.js';
import type { Operator, OrderKey, Sort } from '../operator.js';

export function ascending(column: Attribute): OrderKey {
  return { column, ascending: true, nullsFirst: true };
}

export function orderingOf(operator: Operator): readonly OrderKey[] {
  switch (operator.kind) {
    case 'Sort':
      return operator.order;
    case 'Filter':
    case 'Limit':
    case 'Window':
    case 'WindowGroupLimit':
      return orderingOf(operator.child);
    case 'Project':
      return orderingThrough(orderingOf(operator.child), operator.expressions);
    default:
      return [];
  }
}

/** The leading keys that survive, under any name. */
function orderingThrough(order: readonly OrderKey[], expressions: readonly NamedExpression[]): OrderKey[] {
  const kept: OrderKey[] = [];
  for (const key of order) {
    const named = expressions.find((expression) => {
      const source = unaliased(expression);
      return source.kind === 'Attribute' && source.id === key.column.id;
    });
    if (!named) break;
    kept.push({ ...key, column: toAttribute(named) });
  }
  return kept;
}

export function startsWith(known: readonly OrderKey[], order: readonly OrderKey[]): boolean {
  return order.every(
    ({ column, ascending, nullsFirst }, at) =>
      known[at]?.column.id === column.id &&
      known[at].ascending === ascending &&
      known[at].nullsFirst === nullsFirst,
  );
}

export function isSortedBy(operator: Operator, order: readonly OrderKey[]): boolean {
  return startsWith(orderingOf(operator), order);
}

export function sort(child: Operator, order: readonly OrderKey[], limit: number): Sort {
  return { kind: 'Sort', child, order, limit, output: child.output, partitioning: child.partitioning };
}

/** Each partition in this order. */
export function sorted(child: Operator, order: readonly OrderKey[]): Operator {
  return isSortedBy(child, order) ? child : sort(child, order, Infinity);
}
