import { SparkError } from '../../common/errors.js';
import { typeName } from '../../types/data-type.js';
import { fitsPrecision } from '../../types/decimal.js';
import { toExact, type Exact } from '../../types/exact.js';
import { fitsBits, wrapToBits } from '../../types/integer.js';
import { isInterval } from '../../types/interval.js';
import type { AggregatePlan } from './group-plan.js';

/** A partial sum that left 128 bits. No SQL value is this large, and adding to it changes nothing. */
const LOST = 2n ** 127n - 1n;

/** The part of one aggregate's state that does not fit the double which each group has for it. */
export class Overflow {
  /** By group: what a sum has carried, the best so far if that is no number, or the state of a fold. */
  held: unknown[] = [];

  carry(group: number, state: number, value: Exact): void {
    const carried = (this.held[group] ?? 0n) as bigint;
    this.held[group] = carried === LOST || value === LOST ? LOST : carried + BigInt(state) + BigInt(value);
  }

  total(group: number, state: number): Exact {
    if (group >= this.held.length) return state;
    const carried = this.held[group] as bigint | undefined;
    if (carried === undefined) return state;
    const total = carried + BigInt(state);
    return carried === LOST || total > LOST || total < -LOST ? LOST : toExact(total);
  }
}

/** Fits an exact total into the type of the sum. */
export function fitSum(
  total: Exact,
  { dataType, ansi }: Pick<AggregatePlan, 'dataType' | 'ansi'>,
): Exact | null {
  if (dataType.kind === 'decimal') {
    if (fitsPrecision(total, dataType.precision)) return total;
    if (!ansi) return null;
  } else {
    if (fitsBits(total, dataType.kind === 'yearMonthInterval' ? 32 : 64)) return total;
    if (!ansi && dataType.kind === 'bigint') return wrapToBits(total, 64);
  }
  throw new SparkError(
    isInterval(dataType) ? 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION' : 'ARITHMETIC_OVERFLOW',
    `A sum does not fit ${typeName(dataType)}.${isInterval(dataType) ? '' : ' Cast the values to a wider type, such as DOUBLE.'}`,
  );
}
