// Intervals in the SQL standard's form, a field for each unit of the type: `1-2` or `3 04:05:06.7`.
import { SparkError } from '../common/errors.js';
import { trimBlanks } from './blanks.js';
import { typeName } from './data-type.js';
import { fractionToMicros, fractionToText, twoDigits } from './datetime-text.js';
import { divideRounded } from './decimal.js';
import { addExact, type Exact, multiplyExact, negateExact, subtractExact, toExact } from './exact.js';
import { fitsInterval, type IntervalType, type IntervalUnit, UNIT_SIZES, unitsOf } from './interval.js';

interface FieldForm {
  /** What stands between the field before and this one. */
  readonly separator: string;
  /** The patterns of its digits where it is the first field, and where it is not. */
  readonly leading: string;
  readonly following: string;
}

const FIELD_FORMS: Readonly<Record<IntervalUnit, FieldForm>> = {
  year: { separator: '', leading: '\\d+', following: '' },
  month: { separator: '-', leading: '\\d+', following: '\\d+' },
  day: { separator: '', leading: '\\d{1,9}', following: '' },
  hour: { separator: ' ', leading: '\\d{1,10}', following: '\\d\\d?' },
  minute: { separator: ':', leading: '\\d{1,12}', following: '\\d\\d?' },
  second: { separator: ':', leading: '\\d{1,13}', following: '\\d\\d?' },
};

export function fieldsToText(value: Exact, type: IntervalType): string {
  let text = value < 0 ? '-' : '';
  let rest = value < 0 ? negateExact(value) : value;
  for (const unit of unitsOf(type)) {
    const amount = Number(divideRounded(rest, UNIT_SIZES[unit], 'down'));
    rest = subtractExact(rest, multiplyExact(amount, UNIT_SIZES[unit]));
    if (unit !== type.start) text += FIELD_FORMS[unit].separator;
    text += type.kind === 'yearMonthInterval' || unit === 'day' ? amount : twoDigits(amount);
  }
  return type.end === 'second' ? text + fractionToText(Number(rest)) : text;
}

/** Why a text is not an interval. It is plain data, since try_cast has no use for a costly Error. */
export interface FieldsFault {
  readonly condition: string;
  readonly advice: string;
}

/** Makes a reader of the bare fields, or of a whole literal such as `INTERVAL -'1-2' YEAR TO MONTH`. */
export function fieldsReader(type: IntervalType): (text: string) => Exact | FieldsFault {
  const units = unitsOf(type);
  const groups = units.map((unit, i) => {
    const { separator, leading, following } = FIELD_FORMS[unit];
    return i === 0 ? `(${leading})` : `${separator}(${following})`;
  });
  const fraction = type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '';
  const fields = new RegExp(`^([+-]?)${groups.join('')}${fraction}$`);
  const qualifier = type.start === type.end ? type.start : `${type.start}\\s+to\\s+${type.end}`;
  const literal = new RegExp(`^interval\\s+([+-]?)'(.*)'\\s+${qualifier}$`, 'i');
  const isYearMonth = type.kind === 'yearMonthInterval';
  const example = fieldsToText(
    units.reduce((sum, unit, i) => sum + (i + 1) * UNIT_SIZES[unit], 0),
    type,
  );
  const malformed = {
    condition: isYearMonth ? 'UNMATCHED_FORMAT_STRING' : 'UNMATCHED_FORMAT_STRING_WITH_NOTICE',
    advice: `Write it like '${example}'.`,
  };
  const outOfRange = (advice: string): FieldsFault => ({ condition: 'INTERVAL_PARSING', advice });

  return (text) => {
    const trimmed = trimBlanks(text);
    const wrapped = literal.exec(trimmed);
    const match = fields.exec(wrapped ? wrapped[2] : trimmed);
    if (!match) return malformed;
    let size: Exact = fractionToMicros(match[units.length + 2]);
    for (let i = 0; i < units.length; i++) {
      const amount = toExact(BigInt(match[i + 2]));
      const limit = i === 0 ? Infinity : UNIT_SIZES[units[i - 1]] / UNIT_SIZES[units[i]];
      if (amount >= limit) return outOfRange(`The ${units[i]} must be from 0 to ${limit - 1}.`);
      size = addExact(size, multiplyExact(amount, UNIT_SIZES[units[i]]));
    }
    const value = (match[1] === '-') !== (wrapped?.[1] === '-') ? negateExact(size) : size;
    return fitsInterval(value, type) ? value : outOfRange(intervalLimit(type));
  };
}

/** A sentence that tells how long an interval can be. */
export function intervalLimit({ kind }: IntervalType): string {
  return `An interval holds at most ${kind === 'yearMonthInterval' ? '178956970 years' : '106751991 days'}.`;
}

export function fieldsError(
  text: string,
  type: IntervalType,
  { condition, advice }: FieldsFault,
): SparkError {
  const reason = `'${text}' is not an ${typeName(type).toUpperCase()}. ${advice}`;
  return new SparkError(`INVALID_INTERVAL_FORMAT.${condition}`, reason);
}
