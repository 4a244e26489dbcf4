// Zones by name, such as `PST` and `Pacific Standard Time`. Intl abbreviates only the American ones.
import { unsupported } from '../../common/errors.js';
import { daysFromCivil, daysOfMicros, microsFromDays, yearOf } from '../calendar.js';
import type { Exact } from '../exact.js';
import { fullZoneId, offsetAt, zoneOf } from '../time-zone.js';
import { ID_STYLE } from './offsets.js';

type Name = readonly [short: string, full: string];

/** The region that a name is read as, then its name in winter and in summer. The first to have a name wins. */
const NAMED_ZONES: readonly (readonly [region: string, standard: Name, summer?: Name])[] = [
  ['UTC', ['UTC', 'Coordinated Universal Time']],
  ['GMT', ['GMT', 'Greenwich Mean Time']],
  ['Europe/London', ['GMT', 'Greenwich Mean Time'], ['BST', 'British Summer Time']],
  ['Atlantic/Canary', ['WET', 'Western European Standard Time'], ['WEST', 'Western European Summer Time']],
  ['Europe/Paris', ['CET', 'Central European Standard Time'], ['CEST', 'Central European Summer Time']],
  ['Europe/Bucharest', ['EET', 'Eastern European Standard Time'], ['EEST', 'Eastern European Summer Time']],
  ['Europe/Moscow', ['MSK', 'Moscow Standard Time'], ['MSD', 'Moscow Summer Time']],
  ['America/St_Johns', ['NST', 'Newfoundland Standard Time'], ['NDT', 'Newfoundland Daylight Time']],
  ['America/Halifax', ['AST', 'Atlantic Standard Time'], ['ADT', 'Atlantic Daylight Time']],
  ['America/New_York', ['EST', 'Eastern Standard Time'], ['EDT', 'Eastern Daylight Time']],
  ['America/Chicago', ['CST', 'Central Standard Time'], ['CDT', 'Central Daylight Time']],
  ['America/Denver', ['MST', 'Mountain Standard Time'], ['MDT', 'Mountain Daylight Time']],
  ['America/Los_Angeles', ['PST', 'Pacific Standard Time'], ['PDT', 'Pacific Daylight Time']],
  ['America/Juneau', ['AKST', 'Alaska Standard Time'], ['AKDT', 'Alaska Daylight Time']],
  ['Pacific/Honolulu', ['HST', 'Hawaii-Aleutian Standard Time'], ['HDT', 'Hawaii-Aleutian Daylight Time']],
  ['America/Sao_Paulo', ['BRT', 'Brasilia Standard Time'], ['BRST', 'Brasilia Summer Time']],
  ['Africa/Johannesburg', ['SAST', 'South Africa Standard Time']],
  ['Africa/Nairobi', ['EAT', 'East Africa Time']],
  ['Asia/Karachi', ['PKT', 'Pakistan Standard Time'], ['PKST', 'Pakistan Summer Time']],
  ['Asia/Kolkata', ['IST', 'India Standard Time']],
  ['Asia/Shanghai', ['CST', 'China Standard Time'], ['CDT', 'China Daylight Time']],
  ['Asia/Hong_Kong', ['HKT', 'Hong Kong Standard Time'], ['HKST', 'Hong Kong Summer Time']],
  ['Asia/Singapore', ['SGT', 'Singapore Standard Time']],
  ['Asia/Seoul', ['KST', 'Korean Standard Time'], ['KDT', 'Korean Daylight Time']],
  ['Asia/Tokyo', ['JST', 'Japan Standard Time'], ['JDT', 'Japan Daylight Time']],
  [
    'Australia/Perth',
    ['AWST', 'Australian Western Standard Time'],
    ['AWDT', 'Australian Western Daylight Time'],
  ],
  [
    'Australia/Adelaide',
    ['ACST', 'Australian Central Standard Time'],
    ['ACDT', 'Australian Central Daylight Time'],
  ],
  [
    'Australia/Sydney',
    ['AEST', 'Australian Eastern Standard Time'],
    ['AEDT', 'Australian Eastern Daylight Time'],
  ],
  ['Pacific/Auckland', ['NZST', 'New Zealand Standard Time'], ['NZDT', 'New Zealand Daylight Time']],
];

/** Pairs of a name and the region that it is read as. */
export function zoneNames(isFull: boolean): [name: string, region: string][] {
  return NAMED_ZONES.flatMap(([region, standard, summer = standard]) =>
    [standard, summer].map((name): [string, string] => [name[Number(isFull)], region]),
  );
}

const OFFSET_ID = /^(UTC?|GMT)?[+-]/;

/** A zone's id as Spark prints it: abbreviations spelled out, and offsets with all their digits. */
export function zoneIdText(timeZone: string): string {
  const id = fullZoneId(timeZone);
  const match = OFFSET_ID.exec(id);
  if (!match) return id;
  const [prefix = '', offset] = [match[1], offsetAt(zoneOf(id), 0)];
  return prefix && offset === 0 ? prefix : prefix + ID_STYLE.write(offset);
}

const RECENT_YEAR = 2024;

function namesOf(id: string): readonly Name[] {
  if (id === 'GMT') return [NAMED_ZONES[1][1]];
  const format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'long' });
  const [january, july] = [0, 6].map((month) => format.format(Date.UTC(RECENT_YEAR, month)).split(', ')[1]);
  const rows = NAMED_ZONES.map(([, ...names]) => names as Name[]);
  const row = rows.find((names) => [january, july].every((full) => names.some((name) => name[1] === full)));
  if (row) return row;
  throw unsupported(
    `the name of the zone ${id} in a datetime pattern`,
    'Write VV for its id or XXX for its offset.',
  );
}

/** Names a zone at an instant. A zone has today's names at all times, and an offset has only its id. */
export function zoneNamer(timeZone: string, isFull: boolean): (utcMicros: Exact) => string {
  const id = zoneIdText(timeZone);
  if (id === 'Z' || OFFSET_ID.test(id)) return () => id;
  const zone = zoneOf(id);
  const [standard, summer = standard] = namesOf(id).map((name) => name[Number(isFull)]);
  return (micros) => {
    const year = yearOf(daysOfMicros(micros));
    const offsetIn = (month: number): number => offsetAt(zone, microsFromDays(daysFromCivil(year, month, 1)));
    return offsetAt(zone, micros) > Math.min(offsetIn(1), offsetIn(7)) ? summer : standard;
  };
}
