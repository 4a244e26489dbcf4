import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  addMonths,
  dayOf,
  daysFromCivil,
  daysInMonth,
  daysOfMicros,
  MICROS_PER_DAY,
  microsFromDays,
  microsOfDay,
  monthOf,
  yearOf,
} from '../../src/types/calendar.js';
import { toExact } from '../../src/types/exact.js';

const runs = { seed: 1, numRuns: 2000 };
const civil = (days) => [yearOf(days), monthOf(days), dayOf(days)];

it('agrees with Date', () => {
  fc.assert(
    fc.property(fc.integer({ min: -99_999_999, max: 99_999_999 }), (days) => {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = civil(days);
      expect([year, month, day]).toEqual([date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]);
      expect(daysFromCivil(year, month, day)).toBe(days);
      expect(dayOf(days - day + daysInMonth(year, month) + 1)).toBe(1);
    }),
    runs,
  );
});

it('reaches both ends of a DATE', () => {
  expect(civil(2 ** 31 - 1)).toEqual([5881580, 7, 11]);
  expect(civil(-(2 ** 31))).toEqual([-5877641, 6, 23]);
});

it.each([
  [[2020, 1, 31], 1, [2020, 2, 29]],
  [[1900, 1, 31], 1, [1900, 2, 28]],
  [[2000, 3, 31], -1, [2000, 2, 29]],
  [[2019, 2, 28], 1, [2019, 3, 28]],
  [[1, 1, 15], -13, [-1, 12, 15]],
])('%j plus %i months', (from, months, to) => {
  expect(civil(addMonths(daysFromCivil(...from), months))).toEqual(to);
});

it('splits microseconds into a day and a time that is never negative', () => {
  const micros = fc.constantFrom(40n, 53n, 63n).chain((bits) => fc.bigInt(-(2n ** bits), 2n ** bits));
  fc.assert(
    fc.property(micros.map(toExact), (value) => {
      const time = microsOfDay(value);
      expect(time >= 0 && time < MICROS_PER_DAY).toBe(true);
      expect(microsFromDays(daysOfMicros(value), time)).toBe(value);
    }),
    runs,
  );
  expect(microsOfDay(-MICROS_PER_DAY)).toBe(0);
});
