import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { parseTimestampNtz, timestampNtzToText, timestampToText } from '../../src/types/datetime-text.js';
import { multiplyExact } from '../../src/types/exact.js';
import { resolveTimeZone, zoneOf } from '../../src/types/time-zone.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

it.each([
  ['UTC', 0],
  ['Z', 0],
  ['Etc/UTC', 0],
  ['+8', 28_800],
  ['-03:30', -12_600],
  ['GMT+8:0', 28_800],
  ['UTC-0130', -5400],
  ['+08:00:01', 28_801],
  ['EST', -18_000],
])('knows the offset of %s without Intl', (id, seconds) => {
  const intl = vi.spyOn(Intl, 'DateTimeFormat');
  expect(zoneOf(resolveTimeZone(id)).toLocal(0)).toBe(seconds * 1e6);
  expect(intl).not.toHaveBeenCalled();
});

it.each(['', 'utc', 'America/Los_angeles', 'Mars/Base', 'PDT', '+19', '+08:60', '8', '__proto__'])(
  'rejects %j',
  (id) => {
    expect(() => resolveTimeZone(id)).toThrow('[INVALID_TIMEZONE]');
  },
);

it("takes `system` for the machine's zone", async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  // The module asks the machine once, so this needs a copy of its own.
  const fresh = await import('../../src/types/time-zone.js?fresh');
  expect(fresh.resolveTimeZone('system')).toBe(new Intl.DateTimeFormat().resolvedOptions().timeZone);
});

it.each([
  ['a gap', 'America/Los_Angeles', '2021-03-14 02:30:00', '2021-03-14 10:30:00'],
  ['the end of a gap', 'America/Los_Angeles', '2021-03-14 03:00:00', '2021-03-14 10:00:00'],
  ['an overlap', 'America/Los_Angeles', '2021-11-07 01:30:00', '2021-11-07 08:30:00'],
  ['the end of an overlap', 'America/Los_Angeles', '2021-11-07 02:00:00', '2021-11-07 10:00:00'],
  ['a skipped day', 'Pacific/Apia', '2011-12-30 12:00:00', '2011-12-30 22:00:00'],
  ['a summer of one week', 'America/Recife', '2000-10-11 12:00:00', '2000-10-11 14:00:00'],
  ['local mean time', 'PST', '1000-01-01 00:00:00', '1000-01-01 07:52:58'],
  ['a far summer', 'Europe/Paris', '+200000-07-01 12:00:00', '+200000-07-01 10:00:00'],
])('converts %s to UTC', (_, id, local, utc) => {
  expect(timestampNtzToText(zoneOf(id).toUtc(parseTimestampNtz(local)))).toBe(utc);
});

it.each(['America/Sao_Paulo', 'Australia/Lord_Howe', 'Europe/London'])(
  'agrees with Intl in %s',
  (timeZone) => {
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    fc.assert(
      fc.property(fc.integer({ min: -7e9, max: 3e10 }), (second) => {
        expect(timestampToText(multiplyExact(second, 1e6), timeZone)).toBe(format.format(second * 1000));
      }),
      { seed: 1, numRuns: 200 },
    );
  },
);
