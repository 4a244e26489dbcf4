import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MILLI,
  MICROS_PER_SECOND,
} from '../../types/calendar.js';
import { isFloating, isNested, type DecimalType } from '../../types/data-type.js';
import { addExact, multiplyExact, toExact } from '../../types/exact.js';
import { zoneOf } from '../../types/time-zone.js';
import type { Value } from '../../types/value.js';
import { boundComparator, boundsBetween, type GroupFacts } from '../row-groups/facts.js';
import { daysFromHybrid, FIRST_MODERN_INSTANT } from '../row-groups/hybrid-calendar.js';
import { factorBetween } from '../row-groups/widening.js';
import type { Binding } from './binding.js';
import type { ColumnPlan } from './decode/plan.js';
import type { Footer } from './metadata/footer.js';
import { Message } from './metadata/message.js';

export interface StripeFacts extends GroupFacts {
  /** Of all its strings or binaries. */
  readonly bytes?: number;
}

// The numbers of the messages' fields.
const STATISTICS = {
  values: 1,
  integers: 2,
  doubles: 3,
  strings: 4,
  decimals: 6,
  dates: 7,
  binaries: 8,
  timestamps: 9,
  hasNull: 10,
};
const ENDS = [1, 2];
const STRINGS = { bytes: 3, cutEnds: [4, 5] };
const BINARIES = { bytes: 1 };
const TIMESTAMPS = { clockEnds: [3, 4] };

/** Java's first writer got maxima wrong, and this one the bounds of decimals. */
const [FIRST_WRITER, WRITER_WITH_BAD_DECIMALS] = [0, 6];
/** Bounds of timestamps are in milliseconds, and a clock that is put back shows the same times twice. */
const CLOCK_SLACK = 3 * MICROS_PER_HOUR + MICROS_PER_SECOND;

/** The facts of a column for every stripe of a file. */
export function columnFacts(footer: Footer, plan: Binding, zone: string): StripeFacts[] {
  return footer.stripes.map(({ rows, statistics }) => {
    if (!plan) return { rows, nulls: rows };
    if (plan instanceof Error || isNested(plan.wanted) || !statistics[plan.id]) return { rows };
    try {
      return factsOf(new Message(statistics[plan.id]), rows, footer, plan, zone);
    } catch {
      // The column can be read without them.
      return { rows };
    }
  });
}

function factsOf(
  statistics: Message,
  rows: number,
  footer: Footer,
  plan: ColumnPlan,
  zone: string,
): StripeFacts {
  const nulls = rows - (statistics.unsigned(STATISTICS.values) ?? NaN);
  const hasNull = statistics.unsigned(STATISTICS.hasNull) ?? Number(nulls > 0);
  const [min, max] = [0, 1].map((end) => boundOf(statistics, end, footer, plan, zone) ?? null);
  return {
    rows,
    nulls: nulls >= 0 && hasNull === Number(nulls > 0) ? nulls : undefined,
    bounds: boundsBetween(min, max, boundComparator(plan.wanted)),
    bytes:
      statistics.message(STATISTICS.strings)?.signed(STRINGS.bytes) ??
      statistics.message(STATISTICS.binaries)?.signed(BINARIES.bytes),
  };
}

/** `end` is 0 for the least value and 1 for the greatest. */
function boundOf(
  statistics: Message,
  end: number,
  footer: Footer,
  plan: ColumnPlan,
  zone: string,
): Value | undefined {
  const { kind, stored, wanted } = plan;
  const javaVersion = footer.writer === 0 ? footer.writerVersion : undefined;
  if (javaVersion === FIRST_WRITER) return undefined;
  const widened = (value: number | undefined): Value | undefined =>
    value === undefined || isFloating(wanted) ? value : multiplyExact(value, factorBetween(stored, wanted));
  switch (kind) {
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
      return widened(statistics.message(STATISTICS.integers)?.signed(ENDS[end]));
    case 'date': {
      const days = statistics.message(STATISTICS.dates)?.signed(ENDS[end]);
      return widened(days !== undefined && footer.hybridCalendar ? daysFromHybrid(days) : days);
    }
    case 'float':
    case 'double':
      return statistics.message(STATISTICS.doubles)?.double(ENDS[end]);
    case 'string':
    case 'varchar': {
      const strings = statistics.message(STATISTICS.strings);
      return strings?.bytes(ENDS[end]) ?? strings?.bytes(STRINGS.cutEnds[end]);
    }
    case 'decimal':
      if (javaVersion === WRITER_WITH_BAD_DECIMALS) return undefined;
      return decimalBound(statistics.message(STATISTICS.decimals)?.text(ENDS[end]), wanted as DecimalType);
    case 'timestamp':
    case 'instant': {
      const millis = statistics.message(STATISTICS.timestamps)?.signed(TIMESTAMPS.clockEnds[end]);
      const clock = millis === undefined ? -Infinity : multiplyExact(millis, MICROS_PER_MILLI);
      if (clock < FIRST_MODERN_INSTANT + MICROS_PER_DAY) return undefined;
      const own = kind === 'timestamp' && wanted.kind === 'timestamp' ? zoneOf(zone).toUtc(clock) : clock;
      return addExact(own, end === 0 ? -CLOCK_SLACK : CLOCK_SLACK);
    }
    default:
      return undefined;
  }
}

function decimalBound(text: string | undefined, { scale }: DecimalType): Value | undefined {
  const [, whole, fraction = ''] = /^(-?\d{1,38})(?:\.(\d+))?$/.exec(text ?? '') ?? [];
  return whole && fraction.length <= scale ? toExact(BigInt(whole + fraction.padEnd(scale, '0'))) : undefined;
}
