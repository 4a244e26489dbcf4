import { SparkError } from '../../common/errors.js';
import type { CastMode } from '../../plan/expression.js';
import { type DataType, typeName } from '../../types/data-type.js';
import { plainText } from '../../types/text.js';
import type { Value } from '../../types/value.js';
import type { InlineForm } from '../declaration.js';

/** A resolved cast as plain data. */
export interface BoundCast {
  readonly from: DataType;
  readonly to: DataType;
  readonly mode: CastMode;
  readonly timeZone: string;
}

export type Fault = (value: Value) => SparkError;

/** How values of one type become another's. Whether a misfit is an error or null is decided elsewhere. */
export interface Conversion {
  /** Takes a non-null value of the source type, and gives undefined for a misfit. */
  readonly convert: (value: never) => Value | undefined;
  /** The error for a misfit. It is absent when every value fits. */
  readonly fault?: Fault;
  /** Whether a misfit is an error even with ANSI mode off. */
  readonly alwaysRaises?: boolean;
  /** Whether `convert` itself can give null. */
  readonly givesNull?: boolean;
  readonly inline?: InlineForm;
}

export const unchanged: Conversion = { convert: (value: Value) => value, inline: ({ args }) => args[0] };

/** What Spark 3 makes of a DATE as a number or a boolean. */
export const alwaysNull: Conversion = { convert: () => null, givesNull: true };

export function sqlName(type: DataType): string {
  return typeName(type).toUpperCase();
}

export const TRY_CAST_ADVICE = 'Use try_cast to get NULL for such values.';
const MAX_SHOWN_LENGTH = 200;

export function fault(errorClass: string, { from, to, timeZone }: BoundCast, why: string): Fault {
  return (value) => {
    const text = plainText(from, timeZone)(value);
    const cut = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text;
    const shown = from.kind === 'string' ? `'${cut}'` : cut;
    const reason = `Cannot cast the ${sqlName(from)} value ${shown} to ${sqlName(to)}: ${why}.`;
    return new SparkError(errorClass, `${reason} ${TRY_CAST_ADVICE}`);
  };
}

export function malformed(cast: BoundCast): Fault {
  return fault('CAST_INVALID_INPUT', cast, 'it does not spell a value of that type');
}

export function overflow(cast: BoundCast): Fault {
  return fault('CAST_OVERFLOW', cast, 'it is out of range');
}
