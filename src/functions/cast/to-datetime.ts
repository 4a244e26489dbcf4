import { daysOfMicros, MICROS_PER_SECOND, MICROS_SCALE, microsFromDays } from '../../types/calendar.js';
import { isIntegral } from '../../types/data-type.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/datetime-text.js';
import { rescale } from '../../types/decimal.js';
import { type Exact, multiplyExact } from '../../types/exact.js';
import { clampToLong, fitsBits, wrapToBits } from '../../types/integer.js';
import { zoneOf } from '../../types/time-zone.js';
import { type BoundCast, type Conversion, fault, malformed, overflow } from './conversion.js';
import { saturateToLong, truncateToLong } from './to-integer.js';

/** Far dates, and the last timestamps once a zone has moved them, lie beyond 64 bits of microseconds. */
function checked<T>(cast: BoundCast, toMicros: (value: T) => Exact): Conversion {
  return {
    convert(value: T) {
      const micros = toMicros(value);
      return fitsBits(micros, 64) ? micros : undefined;
    },
    fault: overflow(cast),
    alwaysRaises: true,
  };
}

function floatingToTimestamp(cast: BoundCast): Conversion {
  const toLong = cast.mode === 'legacy' ? saturateToLong : truncateToLong;
  const notFinite = fault('CAST_INVALID_INPUT', cast, 'it is not a finite number of seconds');
  return {
    convert: (seconds: number) =>
      Number.isFinite(seconds) ? toLong(seconds * MICROS_PER_SECOND) : undefined,
    fault: (seconds) => (Number.isFinite(seconds) ? overflow(cast) : notFinite)(seconds),
  };
}

export function toDate(cast: BoundCast): Conversion | undefined {
  switch (cast.from.kind) {
    case 'string':
      return { convert: parseDate, fault: malformed(cast) };
    case 'timestamp': {
      const zone = zoneOf(cast.timeZone);
      return { convert: (micros: Exact) => daysOfMicros(zone.toLocal(micros)) };
    }
    case 'timestamp_ntz':
      return { convert: daysOfMicros };
    default:
      return undefined;
  }
}

/** A number counts seconds since 1970, but TRUE is one microsecond. */
export function toTimestamp(cast: BoundCast): Conversion | undefined {
  const { from, timeZone } = cast;
  const zone = zoneOf(timeZone);
  switch (from.kind) {
    case 'string':
      return { convert: (text: string) => parseTimestamp(text, timeZone), fault: malformed(cast) };
    case 'boolean':
      return { convert: Number };
    case 'date':
      return checked(cast, (days: number) => zone.toUtc(microsFromDays(days)));
    case 'timestamp_ntz':
      return checked(cast, (local: Exact) => zone.toUtc(local));
    case 'decimal':
      return { convert: (value: Exact) => wrapToBits(rescale(value, from.scale, MICROS_SCALE, 'down'), 64) };
    case 'float':
    case 'double':
      return floatingToTimestamp(cast);
    default:
      if (!isIntegral(from)) return undefined;
      return { convert: (seconds: Exact) => clampToLong(multiplyExact(seconds, MICROS_PER_SECOND)) };
  }
}

export function toTimestampNtz(cast: BoundCast): Conversion | undefined {
  switch (cast.from.kind) {
    case 'string':
      return { convert: parseTimestampNtz, fault: malformed(cast) };
    case 'date':
      return checked(cast, microsFromDays);
    case 'timestamp': {
      const zone = zoneOf(cast.timeZone);
      return checked(cast, (utc: Exact) => zone.toLocal(utc));
    }
    default:
      return undefined;
  }
}
