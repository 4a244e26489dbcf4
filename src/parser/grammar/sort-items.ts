import type { SortItem, UnresolvedExpression } from '../../plan/unresolved.js';
import { node, position } from './actions.js';
import { nestedExpression } from './recursion.js';
import { acceptOneOf, after, commaList, consume, consumeOneOf } from './steps.js';

/** In GROUP BY, ORDER BY and SORT BY, an INT literal is a position in the select list. */
export function asKey(written: UnresolvedExpression): UnresolvedExpression {
  if (written.kind !== 'Literal' || written.dataType.kind !== 'int' || written.value === null) return written;
  return { kind: 'Ordinal', position: written.value as number, origin: written.origin };
}

export function key(): UnresolvedExpression {
  return asKey(nestedExpression());
}

/** BY and the list after it. */
export function sortItems(sortKey: () => UnresolvedExpression): SortItem[] {
  consume('BY');
  return commaList((): SortItem => {
    const start = position();
    const child = sortKey();
    const ascending = acceptOneOf('ASC', 'DESC') !== 'DESC';
    const nulls = after(['NULLS'], () => consumeOneOf(['FIRST', 'LAST']));
    return node(start, () => ({ child, ascending, nullsFirst: nulls ? nulls === 'FIRST' : ascending }));
  });
}
