import { SparkError } from '../../common/errors.js';
import { isFloating, type DataType } from '../../types/data-type.js';
import { divideRounded, rescale } from '../../types/decimal.js';
import { multiplyExact, toExact, type Exact } from '../../types/exact.js';
import { overload, type CallShape } from '../define.js';
import { dayTimeInterval, interval, numeric, yearMonthInterval } from '../parameters.js';
import type { Signature } from '../signature.js';
import { fitResult, intervalOverflow, scaleOf } from './range.js';

/** A scaled interval can have a part in any unit of its kind. */
function withAllUnits({ argTypes }: CallShape): DataType {
  return (argTypes[0].kind === 'yearMonthInterval' ? yearMonthInterval : dayTimeInterval).dataType;
}

export function intervalByZero(): never {
  const reason = 'An interval is divided by zero. To get NULL, use try_divide.';
  throw new SparkError('INTERVAL_DIVIDED_BY_ZERO', reason);
}

/** An interval times, or divided by, a number; rounded half up to whole months or microseconds. */
export function scaledInterval(operator: '*' | '/'): Signature {
  return overload({
    args: [interval, numeric],
    returns: withAllUnits,
    prepare(call) {
      const scale = scaleOf(call.argTypes[1]);
      const fit = fitResult(call);
      const byExact = (length: Exact, factor: Exact): Exact =>
        operator === '*'
          ? rescale(multiplyExact(length, factor), scale, 0)
          : divideRounded(rescale(length, 0, scale), factor);
      const byDouble = (length: Exact, factor: Exact): Exact => {
        const scaled = operator === '*' ? Number(length) * Number(factor) : Number(length) / Number(factor);
        if (!Number.isFinite(scaled)) intervalOverflow(call);
        return toExact(BigInt(Math.sign(scaled) * Math.round(Math.abs(scaled))));
      };
      const scaleBy = isFloating(call.argTypes[1]) ? byDouble : byExact;
      return {
        apply: (length, factor) =>
          operator === '/' && factor === 0 ? intervalByZero() : fit(scaleBy(length, factor)),
      };
    },
  });
}
