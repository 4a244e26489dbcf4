/** What dates and timestamps may need after they are read. Each step works in place on a column's words. */
import { readWords, writeWords } from '../../../columnar/words.js';
import { SparkError } from '../../../common/errors.js';
import { zoneOf } from '../../../types/time-zone.js';
import {
  clockFromHybrid,
  daysFromHybrid,
  FIRST_GREGORIAN_DAY,
  FIRST_MODERN_INSTANT,
} from '../../row-groups/hybrid-calendar.js';
import type { Step } from '../../row-groups/widening.js';

/** Whether ancient values are in the hybrid calendar, are right as they are, or are refused. */
export type RebaseMode = 'LEGACY' | 'CORRECTED' | 'EXCEPTION';

/** How to take one column's dates or timestamps. Plain data. */
export interface TemporalRules {
  readonly rebase: RebaseMode;
  /** The zone in which the writer applied the hybrid calendar. */
  readonly zone: string;
  readonly truncateNanoseconds: boolean;
}

const WORD = 2 ** 32;

/** Long division by words, since nanoseconds since 1970 are beyond the safe integers. */
export function nanosToMicros(truncate: boolean): Step {
  return (values) => {
    for (let at = 0; at < values.length; at += 2) {
      const high = Math.floor(values[at + 1] / 1000);
      const rest = (values[at + 1] - high * 1000) * WORD + (values[at] >>> 0);
      const low = Math.floor(rest / 1000);
      if (low * 1000 !== rest && !truncate) throw tooFine();
      values[at] = low;
      values[at + 1] = high;
    }
  };
}

function tooFine(): SparkError {
  return new SparkError(
    'PARQUET_TYPE_ILLEGAL',
    'It has a timestamp with digits beyond microseconds, which a TIMESTAMP cannot hold. Set the option ' +
      '`truncateNanoseconds` to true to drop them, or give a schema that reads the nanoseconds as BIGINT.',
  );
}

export function rebaseDates({ rebase }: TemporalRules): Step {
  return (values, words) => {
    for (let at = 0; at < values.length; at += words) {
      if (values[at] >= FIRST_GREGORIAN_DAY) continue;
      if (rebase === 'EXCEPTION') throw ambiguous('a date before 1582-10-15', 'datetimeRebaseMode');
      values[at] = daysFromHybrid(values[at]);
    }
  };
}

export function rebaseTimestamps({ rebase, zone: id }: TemporalRules, option: string): Step {
  return (values) => {
    for (let at = 0; at < values.length; at += 2) {
      if (values[at + 1] >= 0) continue;
      const instant = readWords(values, at, 2);
      if (instant >= FIRST_MODERN_INSTANT) continue;
      if (rebase === 'EXCEPTION') throw ambiguous('a timestamp before 1900', option);
      const zone = zoneOf(id);
      writeWords(values, at, 2, zone.toUtc(clockFromHybrid(instant, zone)));
    }
  };
}

function ambiguous(value: string, option: string): SparkError {
  return new SparkError(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
    `It has ${value}, and does not say in which calendar. Set the option \`${option}\` to LEGACY if Spark 2 or ` +
      'an old Hive wrote the file, and otherwise to CORRECTED.',
  );
}
