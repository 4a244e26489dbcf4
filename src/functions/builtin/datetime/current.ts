import { literal } from '../../../plan/build.js';
import { DATE, STRING, TIMESTAMP_NTZ } from '../../../types/data-type.js';
import { now } from '../../../types/datetime-text.js';
import { castTo } from '../../cast/resolve.js';
import { internal, rewrite } from '../../define.js';
import { namedAs } from '../../display.js';
import { instant } from './arguments.js';

/** The optimizer replaces every call of it in a query by one literal. */
export const queryStart = internal({ name: 'query_start', args: [], returns: instant, apply: now });

export const currentTimestamp = rewrite({
  name: 'current_timestamp',
  aliases: ['now'],
  args: [],
  summary: 'The time at which the query started. It is the same throughout the query.',
  examples: { 'current_timestamp() = now()': 'true' },
  expand: (_, site) => queryStart.resolve([], site),
});

export const currentDate = rewrite({
  name: 'current_date',
  aliases: ['curdate'],
  args: [],
  summary: "The date on which the query started, in the session's time zone.",
  examples: { 'current_date() = date(now())': 'true' },
  display: namedAs('current_date'),
  expand: (_, site) => castTo(queryStart.resolve([], site), DATE, site),
});

export const localTimestamp = rewrite({
  name: 'localtimestamp',
  args: [],
  summary: "What the clocks of the session's time zone showed when the query started, as a TIMESTAMP_NTZ.",
  examples: { 'hour(localtimestamp()) = hour(now())': 'true' },
  expand: (_, site) => castTo(queryStart.resolve([], site), TIMESTAMP_NTZ, site),
});

export const currentTimezone = rewrite({
  name: 'current_timezone',
  args: [],
  summary: "The session's time zone.",
  examples: { 'current_timezone() IS NOT NULL': 'true' },
  expand: (_, { semantics }) => literal(semantics.timeZone, STRING),
});
