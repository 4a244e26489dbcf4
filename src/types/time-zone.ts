import { readlinkSync } from 'node:fs';
import { SparkError } from '../common/errors.js';
import { remoteDriver } from '../common/surroundings.js';
import { MICROS_PER_SECOND, secondsOfMicros } from './calendar.js';
import { addExact, type Exact, subtractExact } from './exact.js';
import { offsetSeconds, RegionOffsets } from './region-offsets.js';

/** Local microseconds are what the zone's clocks show, counted as if they were UTC. */
export interface TimeZone {
  toLocal(utcMicros: Exact): Exact;
  /** A skipped time moves forward by the length of the gap, and a repeated one is its first occurrence. */
  toUtc(localMicros: Exact): Exact;
}

/** The abbreviations that Java, and so Spark, takes as zone ids. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: '-05:00',
    HST: '-10:00',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: '-07:00',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

const UTC_ID = /^(?:Z|UT|(?:Etc\/)?(?:UTC|UCT|GMT0?|Universal|Zulu|Greenwich))$/;
const OFFSET_IDS = [
  /^(?:UTC?|GMT)?([+-])(\d\d?)(?::([0-5]?\d))?$/,
  /^(?:UTC?|GMT)?([+-])(\d\d?):([0-5]\d):([0-5]\d)$/,
  /^(?:UTC?|GMT)?([+-])(\d\d)([0-5]\d)([0-5]\d)?$/,
];
export const MAX_OFFSET_SECONDS = 18 * 3600;
const REGION_ID = /^[A-Z][\w+-]*(?:\/[A-Z][\w+-]*)*$/;

/** The region or offset that an abbreviation stands for; any other id as it is. */
export function fullZoneId(id: string): string {
  return SHORT_IDS.get(id) ?? id;
}

export function fixedZone(seconds: number): TimeZone {
  const offset = seconds * MICROS_PER_SECOND;
  return { toLocal: (utc) => addExact(utc, offset), toUtc: (local) => subtractExact(local, offset) };
}

function regionZone(id: string): TimeZone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', year: 'numeric' });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  // Intl ignores case and Spark does not.
  const { timeZone: spelling } = format.resolvedOptions();
  if (spelling !== id && spelling.toLowerCase() === id.toLowerCase()) return undefined;
  const offsets = new RegionOffsets(format);
  return {
    toLocal: (utc) => addExact(utc, offsets.atInstant(secondsOfMicros(utc)) * MICROS_PER_SECOND),
    toUtc: (local) => subtractExact(local, offsets.atClockTime(secondsOfMicros(local)) * MICROS_PER_SECOND),
  };
}

function createZone(id: string): TimeZone | undefined {
  if (UTC_ID.test(id)) return fixedZone(0);
  for (const pattern of OFFSET_IDS) {
    const match = pattern.exec(id);
    if (!match) continue;
    const seconds = offsetSeconds(match[1], match[2], match[3], match[4]);
    return Math.abs(seconds) <= MAX_OFFSET_SECONDS ? fixedZone(seconds) : undefined;
  }
  return REGION_ID.test(id) ? regionZone(id) : undefined;
}

/** Ids also come from rows, so wrong ones are remembered too, and the cache has a limit. */
const zones = new Map<string, TimeZone | undefined>();
const MAX_CACHED_ZONES = 2048;

/** Undefined when the id names no zone. */
export function findZone(id: string): TimeZone | undefined {
  const cached = zones.get(id);
  if (cached || zones.has(id)) return cached;
  if (zones.size >= MAX_CACHED_ZONES) zones.clear();
  const zone = createZone(fullZoneId(id));
  zones.set(id, zone);
  return zone;
}

export function zoneOf(id: string): TimeZone {
  const zone = findZone(id);
  if (zone) return zone;
  throw new SparkError(
    'INVALID_TIMEZONE',
    `'${id}' is not a time zone. Use a region such as 'America/Los_Angeles', ` +
      `an offset from '-18:00' to '+18:00', or 'UTC'.`,
  );
}

/** How many seconds a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(zone: TimeZone, utcMicros: Exact): number {
  return Number(subtractExact(zone.toLocal(utcMicros), utcMicros)) / MICROS_PER_SECOND;
}

/** The zone that the environment or the system's files name, if they do. */
function configuredZoneId(): string | undefined {
  if (process.env.TZ !== undefined) return process.env.TZ;
  try {
    return readlinkSync('/etc/localtime').split('zoneinfo/')[1];
  } catch {
    return undefined;
  }
}

let systemId: string | undefined;

/** Intl is slow to start, and most servers are plainly set to UTC, so those are spared it. */
function findSystemId(): string {
  if (UTC_ID.test(configuredZoneId() ?? '')) return 'UTC';
  const id: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return id && findZone(id) ? id : 'UTC';
}

/** Checks a zone id, and puts the zone of the driver's machine in the place of `system`. */
export function resolveTimeZone(id: string): string {
  if (id === 'system') return (systemId ??= remoteDriver?.timeZone ?? findSystemId());
  zoneOf(id);
  return id;
}
