import { valueIdentity } from '../../../columnar/key-bytes.js';
import type { Expression } from '../../../plan/expression.js';
import { isNullable } from '../../../plan/expression-properties.js';
import { arrayType, DOUBLE, type ArrayType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { CallSite } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { boxed } from './picking.js';
import { orElse, tupleOf } from './support.js';

type Counter = [item: Value, count: number];
type Counters = Map<unknown, Counter>;

/** The summary of Misra and Gries: with a counter too many, all are lowered until one is gone. */
export const frequentItems = fold<Counters, [Value[]], Counter[]>(
  'frequent_items',
  ({ dataType, settings: [mostCounters] }) => {
    const identity = valueIdentity((dataType as ArrayType).element);
    const add = (counters: Counters, item: Value, count: number): Counters => {
      const key = item === null ? null : identity(item);
      const known = counters.get(key);
      if (known) known[1] += count;
      else if (counters.set(key, [item, count]).size > (mostCounters as number)) lower(counters);
      return counters;
    };
    return {
      start: (): Counters => new Map(),
      add: (counters, [item]) => add(counters, item, 1),
      save: (counters) => [...counters.values()],
      merge: (counters, saved) => saved.reduce((all, counter) => add(all, ...counter), counters),
      finish: (counters) => [...counters.values()].sort((a, b) => b[1] - a[1]).map(([item]) => item),
    };
  },
);

function lower(counters: Counters): void {
  let least = Infinity;
  for (const counter of counters.values()) least = Math.min(least, counter[1]);
  counters.forEach((counter, key) => (counter[1] -= least) === 0 && counters.delete(key));
}

/** An array with every value, null included, that is in more than the share `support` of the rows, and maybe others. */
export function frequentItemsOf(value: Expression, support: number, site: CallSite): Expression {
  const shape = {
    dataType: arrayType(value.dataType, isNullable(value)),
    stateType: arrayType(tupleOf([value.dataType, DOUBLE])),
    settings: [Math.floor(1 / support)],
  };
  return orElse(frequentItems.over([boxed.resolve([value], site)], shape, site), []);
}
