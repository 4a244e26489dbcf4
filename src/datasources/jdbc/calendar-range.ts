import { daysFromCivil, daysOfMicros } from '../../types/calendar.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';

const FIRST_DAY = daysFromCivil(2, 1, 1);
const LAST_DAY = daysFromCivil(9998, 12, 31);

/** Whether a date or timestamp has a year of four digits in every zone, and lies between the two infinities. */
export function isOrdinaryTime(value: Exact, { kind }: DataType): boolean {
  const day = kind === 'date' ? value : daysOfMicros(value);
  return day >= FIRST_DAY && day <= LAST_DAY;
}
