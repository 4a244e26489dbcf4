import { zoneOf } from '../../../types/time-zone.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, overload, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { string } from '../../parameters.js';
import { instant, wallClock } from './arguments.js';
import { currentTimezone } from './current.js';

export const fromUtcTimestamp = scalar({
  name: 'from_utc_timestamp',
  args: [instant, string],
  returns: instant,
  summary: "Moves a timestamp forward by a zone's offset from UTC.",
  examples: { "from_utc_timestamp('2024-01-15 12:00', 'Asia/Tokyo')": '2024-01-15 21:00:00' },
  prepare: (call) => ({ apply: (micros, zone) => checkedPoint(call, zoneOf(zone).toLocal(micros)) }),
});

export const toUtcTimestamp = scalar({
  name: 'to_utc_timestamp',
  args: [instant, string],
  returns: instant,
  summary: "Moves a timestamp back by a zone's offset from UTC.",
  examples: { "to_utc_timestamp('2024-01-15 12:00', 'Asia/Tokyo')": '2024-01-15 03:00:00' },
  prepare: (call) => ({ apply: (micros, zone) => checkedPoint(call, zoneOf(zone).toUtc(micros)) }),
});

export const convertTimezone: FunctionDeclaration = scalar({
  name: 'convert_timezone',
  summary:
    "What the second zone's clocks show when the first one's show a TIMESTAMP_NTZ. " +
    "Given one zone, it converts from the session's.",
  examples: { "convert_timezone('Europe/Paris', 'Asia/Tokyo', '2024-01-15 12:00')": '2024-01-15 20:00:00' },
  display: (name, args) => asCall(name, args.length === 2 ? ['current_timezone()', ...args] : args),
  overloads: [
    overload({
      args: [string, string, wallClock],
      returns: wallClock,
      prepare: (call) => ({
        apply: (from, to, local) => checkedPoint(call, zoneOf(to).toLocal(zoneOf(from).toUtc(local))),
      }),
    }),
    expansion({
      args: [string, wallClock],
      expand: (args, site) => convertTimezone.resolve([currentTimezone.resolve([], site), ...args], site),
    }),
  ],
});
