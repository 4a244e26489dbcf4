// Moves timestamps by the calendar of a zone. The results can lie outside a timestamp's 64 bits.
import { addMonths, daysOfMicros, MICROS_PER_DAY, microsFromDays, microsOfDay } from './calendar.js';
import { divideRounded } from './decimal.js';
import { addExact, type Exact, subtractExact } from './exact.js';
import type { TimeZone } from './time-zone.js';

/** Sets the clock of an instant from `local` to `moved`. Where that time occurs twice, it keeps its offset. */
export function withClockAt(zone: TimeZone, micros: Exact, local: Exact, moved: Exact): Exact {
  const atSameOffset = addExact(micros, subtractExact(moved, local));
  return zone.toLocal(atSameOffset) === moved ? atSameOffset : zone.toUtc(moved);
}

export function plusMonths(zone: TimeZone, micros: Exact, months: number): Exact {
  const local = zone.toLocal(micros);
  const moved = microsFromDays(addMonths(daysOfMicros(local), months), microsOfDay(local));
  return withClockAt(zone, micros, local, moved);
}

export function plusDays(zone: TimeZone, micros: Exact, days: number): Exact {
  if (days === 0) return micros;
  const local = zone.toLocal(micros);
  return withClockAt(zone, micros, local, microsFromDays(days, local));
}

export function wholeDays(micros: Exact): number {
  return Number(divideRounded(micros, MICROS_PER_DAY, 'down'));
}

/** Whole days follow the calendar, even when they have 23 or 25 hours; the rest is elapsed time. */
export function plusDayTime(zone: TimeZone, micros: Exact, length: Exact): Exact {
  const days = wholeDays(length);
  return addExact(plusDays(zone, micros, days), subtractExact(length, microsFromDays(days)));
}
