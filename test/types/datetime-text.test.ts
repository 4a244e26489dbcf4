import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ } from '../../src/types/data-type.js';
import {
  dateToText,
  parseDate,
  parseDatetimeWord,
  parseTimestamp,
  parseTimestampNtz,
  timestampNtzToText,
  timestampToText,
} from '../../src/types/datetime-text.js';
import { toExact } from '../../src/types/exact.js';

const ZONE = 'America/Los_Angeles';

afterEach(() => vi.useRealTimers());

it.each([
  ['2020', '2020-01-01'],
  ['2020-3', '2020-03-01'],
  [' 2020-3-4\t', '2020-03-04'],
  ['2020-03-04T junk', '2020-03-04'],
  ['-0001-01-01', '-0001-01-01'],
  ['10000-01-01', '+10000-01-01'],
  ['1582-10-10', '1582-10-10'],
])('reads the date %j', (text, expected) => {
  expect(dateToText(parseDate(text))).toBe(expected);
});

it.each(['', '202', '2020-', '2020-01T', '2021-02-29', '2020-13-01', '2020-01-02x', '5881580-07-12'])(
  'finds no date in %j',
  (text) => {
    expect(parseDate(text)).toBeUndefined();
  },
);

it.each([
  ['2020', '2020-01-01 08:00:00'],
  ['2020-7-2 3', '2020-07-02 10:00:00'],
  ['2020-07-02T03:04', '2020-07-02 10:04:00'],
  ['2020-07-02 03:04:05.1234567Z', '2020-07-02 03:04:05.123456'],
  ['2020-07-02 03:04:05.10 Europe/Paris', '2020-07-02 01:04:05.1'],
  ['2020-07-02 03:04:05-1:0', '2020-07-02 04:04:05'],
])('reads the timestamp %j', (text, utc) => {
  expect(timestampToText(parseTimestamp(text, ZONE), 'UTC')).toBe(utc);
});

it.each([
  '2020-01-02 3:',
  '2020-01-02 24:00:00',
  '2020-01-02 03:04Z',
  '2020-01-02 03:04:05 Foo',
  '294247-01-11',
])('finds no timestamp in %j', (text) => {
  expect([parseTimestamp(text, ZONE), parseTimestampNtz(text)]).toEqual([undefined, undefined]);
});

it('ignores the zone of a timestamp without one', () => {
  expect(parseTimestampNtz('1970-01-01 00:00:01+05:00')).toBe(1e6);
});

it("reads bare times and words by the zone's today", () => {
  vi.useFakeTimers({ now: Date.UTC(2024, 0, 2, 3) });
  expect(timestampToText(parseTimestamp('T12:34', ZONE), ZONE)).toBe('2024-01-01 12:34:00');
  expect(parseTimestampNtz('12:34')).toBeUndefined();
  expect(dateToText(parseDatetimeWord(' Yesterday ', DATE, ZONE))).toBe('2023-12-31');
  expect(timestampToText(parseDatetimeWord('tomorrow', TIMESTAMP, ZONE), ZONE)).toBe('2024-01-02 00:00:00');
  expect(timestampNtzToText(parseDatetimeWord('now', TIMESTAMP_NTZ, ZONE))).toBe('2024-01-01 19:00:00');
  expect(parseDatetimeWord('soon', DATE, ZONE)).toBeUndefined();
});

it('reads back every value that it writes', () => {
  fc.assert(
    fc.property(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toExact), (days, micros) => {
      expect(parseDate(dateToText(days))).toBe(days);
      expect(parseTimestampNtz(timestampNtzToText(micros))).toBe(micros);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
