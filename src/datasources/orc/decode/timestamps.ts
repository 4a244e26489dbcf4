import { unsupported } from '../../../common/errors.js';
import {
  daysFromCivil,
  MICROS_PER_SECOND,
  microsFromDays,
  secondsOfMicros,
} from '../../../types/calendar.js';
import { addExact, multiplyExact, type Exact } from '../../../types/exact.js';
import { findZone, zoneOf, type TimeZone } from '../../../types/time-zone.js';
import { damaged } from '../../row-groups/damage.js';
import { clockFromHybrid, FIRST_MODERN_INSTANT } from '../../row-groups/hybrid-calendar.js';
import { tooLarge, writeFitting } from '../../row-groups/widening.js';
import { StreamKind } from '../metadata/stripe-footer.js';
import type { Streams, Take } from './streams.js';

export interface TimestampRules {
  readonly hybridCalendar: boolean;
  /** Whether they are instants. Otherwise they are what the writer's clock showed. */
  readonly isInstant: boolean;
  /** The zone whose clocks are to show the same. */
  readonly zone: string;
}

const WORD = 2 ** 32;
/** Seconds are counted from this day, on the writer's clock. */
const EPOCH = microsFromDays(daysFromCivil(2015, 1, 1));
/** By the three lowest bits of the nanoseconds, which count the zeros that were cut off. */
const NANO_FACTORS = [1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const MOST_SECONDS = 2 ** 44;

/** Gives microseconds, in two words. Further digits are dropped. */
export function timestampReader(streams: Streams, column: number, rules: TimestampRules): Take<Int32Array> {
  const takeSeconds = streams.integers(column, StreamKind.DATA, true);
  const takeNanos = streams.integers(column, StreamKind.SECONDARY, false);
  const readerId = rules.isInstant ? 'UTC' : rules.zone;
  let writerId = readerId;
  streams.onStripe((stripe) => (writerId = (!rules.isInstant && stripe.writerZone) || readerId));
  return (count) => {
    const [values, fractions] = [takeSeconds(count), takeNanos(count)];
    const [writer, reader] = [findZone(writerId), zoneOf(readerId)];
    if (!writer) throw unsupported(`the time zone '${writerId}', in which the file was written`);
    const epoch = secondsOfMicros(writer.toUtc(EPOCH));
    for (let at = 0; at < values.length; at += 2) {
      let seconds = values[at + 1] * WORD + (values[at] >>> 0) + epoch;
      // Some writers give a time before 1970 as the second after it and negative nanoseconds.
      const nanos =
        (fractions[at + 1] * (WORD / 8) + (fractions[at] >>> 3)) * NANO_FACTORS[fractions[at] & 7];
      if (Math.abs(seconds) > MOST_SECONDS) throw tooLarge();
      if (Math.abs(nanos) >= 1e9) throw damaged('a timestamp has more than a second of nanoseconds');
      // Writers round whole milliseconds before 1970 towards zero.
      if (seconds < 0 && nanos >= 1e6) seconds--;
      let micros = addExact(multiplyExact(seconds, MICROS_PER_SECOND), Math.floor(nanos / 1000));
      if (rules.hybridCalendar && micros < FIRST_MODERN_INSTANT)
        micros = reader.toUtc(clockFromHybrid(micros, writer));
      else if (writer !== reader) micros = sameClockTime(micros, writer, reader);
      writeFitting(values, at, 2, micros);
    }
    return values;
  };
}

/** Where the two clocks agree the instant stays, so an hour that they both repeat is not mixed up. */
function sameClockTime(instant: Exact, writer: TimeZone, reader: TimeZone): Exact {
  const clock = writer.toLocal(instant);
  return clock === reader.toLocal(instant) ? instant : reader.toUtc(clock);
}
