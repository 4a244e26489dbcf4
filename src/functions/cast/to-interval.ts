import { SparkError } from '../../common/errors.js';
import { divideRounded, rescale } from '../../types/decimal.js';
import { type Exact, multiplyExact } from '../../types/exact.js';
import { fitsInterval, type IntervalType, UNIT_SIZES } from '../../types/interval.js';
import { fieldsError, type FieldsFault, fieldsReader } from '../../types/interval-fields.js';
import { parseCalendarInterval } from '../../types/interval-text.js';
import { type BoundCast, type Conversion, overflow, TRY_CAST_ADVICE, unchanged } from './conversion.js';
import { exactShape } from './exact-source.js';

function fromText(to: IntervalType): Conversion {
  const read = fieldsReader(to);
  return {
    convert(text: string) {
      const result = read(text);
      return typeof result === 'object' ? undefined : result;
    },
    fault(value) {
      const text = value as string;
      const { errorClass, reason } = fieldsError(text, to, read(text) as FieldsFault);
      return new SparkError(errorClass, `${reason} ${TRY_CAST_ADVICE}`);
    },
    alwaysRaises: true,
  };
}

/** A number counts the type's last unit. */
export function toInterval(cast: BoundCast, to: IntervalType): Conversion | undefined {
  const { from } = cast;
  const unit = UNIT_SIZES[to.end];
  if (from.kind === 'string') return fromText(to);
  if (from.kind === to.kind) {
    if (to.end === 'month' || to.end === 'second') return unchanged;
    return { convert: (value: Exact) => multiplyExact(divideRounded(value, unit, 'down'), unit) };
  }
  const shape = exactShape(from);
  if (!shape) return undefined;
  return {
    convert(value: Exact) {
      const result = rescale(multiplyExact(value, unit), shape.scale, 0);
      return fitsInterval(result, to) ? result : undefined;
    },
    fault: overflow(cast),
    alwaysRaises: true,
  };
}

/** Text that is no interval gives null, even in ANSI mode. */
export function toCalendarInterval({ from }: BoundCast): Conversion | undefined {
  if (from.kind !== 'string') return undefined;
  return { convert: (text: string) => parseCalendarInterval(text) ?? null, givesNull: true };
}
