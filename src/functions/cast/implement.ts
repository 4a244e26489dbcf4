import { internalError } from '../../common/errors.js';
import type { CastMode } from '../../plan/expression.js';
import { sameType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Implementation } from '../declaration.js';
import { type BoundCast, type Conversion, sqlName, unchanged } from './conversion.js';
import { toBoolean } from './to-boolean.js';
import { toDate, toTimestamp, toTimestampNtz } from './to-datetime.js';
import { toDecimal } from './to-decimal.js';
import { toFloating } from './to-floating.js';
import { toInteger } from './to-integer.js';
import { toCalendarInterval, toInterval } from './to-interval.js';
import { toNested } from './to-nested.js';
import { toBinary, toText } from './to-text.js';

export type { BoundCast };

/** Undefined where no mode allows the cast. */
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
    case 'calendarInterval':
      return toCalendarInterval(cast);
    case 'array':
    case 'map':
    case 'struct':
      return toNested(cast, (part) => conversionOf(part) && implementCast(part).evaluate);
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

export function implementCast(cast: BoundCast): Implementation {
  const conversion = conversionOf(cast);
  if (!conversion)
    throw internalError(`A plan casts ${sqlName(cast.from)} to ${sqlName(cast.to)}, which no mode allows.`);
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
