import { internalError, type SparkError, unsupported } from '../../common/errors.js';
import type { CastMode } from '../../plan/expression.js';
import { isNested, sameType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Implementation } from '../declaration.js';
import { type BoundCast, type Conversion, sqlName, unchanged } from './conversion.js';
import { toBoolean } from './to-boolean.js';
import { toDate, toTimestamp, toTimestampNtz } from './to-datetime.js';
import { toDecimal } from './to-decimal.js';
import { toFloating } from './to-floating.js';
import { toInteger } from './to-integer.js';
import { toInterval } from './to-interval.js';
import { toBinary, toText } from './to-text.js';

export type { BoundCast };

/** Undefined for nested types, and where no mode allows the cast. */
export function conversionOf(cast: BoundCast): Conversion | undefined {
  const { from, to } = cast;
  if (from.kind === 'void' || sameType(from, to)) return unchanged;
  switch (to.kind) {
    case 'boolean':
      return toBoolean(cast);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return toInteger(cast);
    case 'float':
    case 'double':
      return toFloating(cast);
    case 'decimal':
      return toDecimal(cast, to);
    case 'string':
      return toText(cast);
    case 'binary':
      return toBinary(cast);
    case 'date':
      return toDate(cast);
    case 'timestamp':
      return toTimestamp(cast);
    case 'timestamp_ntz':
      return toTimestampNtz(cast);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return toInterval(cast, to);
    default:
      return undefined;
  }
}

function raises({ alwaysRaises = false }: Conversion, mode: CastMode): boolean {
  return mode === 'ansi' || (mode === 'legacy' && alwaysRaises);
}

/** Whether the cast can turn a value into null. */
export function castAddsNulls(cast: BoundCast): boolean {
  const conversion = conversionOf(cast);
  if (!conversion) return false;
  return conversion.givesNull === true || (conversion.fault !== undefined && !raises(conversion, cast.mode));
}

function missingConversion({ from, to }: BoundCast): SparkError {
  const pair = `${sqlName(from)} to ${sqlName(to)}`;
  return isNested(from) || isNested(to)
    ? unsupported(`casts of nested types, such as ${pair}`)
    : internalError(`A plan casts ${pair}, which no mode allows.`);
}

export function implementCast(cast: BoundCast): Implementation {
  const conversion = conversionOf(cast);
  if (!conversion) throw missingConversion(cast);
  const { fault, inline } = conversion;
  const convert = conversion.convert as (value: Value) => Value | undefined;
  if (!fault || !raises(conversion, cast.mode))
    return { evaluate: (value) => convert(value) ?? null, inline };
  return {
    evaluate(value) {
      const result = convert(value);
      if (result === undefined) throw fault(value);
      return result;
    },
    inline,
  };
}
