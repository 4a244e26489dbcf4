import { SparkError } from '../../common/errors.js';
import { type DataType, typeName } from '../../types/data-type.js';
import { fitsPrecision } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { fitsBits, wrapToBits } from '../../types/integer.js';
import { isInterval } from '../../types/interval.js';

/** Fits an exact total into the type of the sum. */
export function fitSum(
  total: Exact,
  { dataType, ansi }: { readonly dataType: DataType; readonly ansi: boolean },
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
