import { DAYS_PER_ERA, daysFromCivil, SECONDS_PER_DAY } from './calendar.js';

/** No region changed its clocks before this. */
const HISTORY_START = daysFromCivil(1800, 1, 1) * SECONDS_PER_DAY;
/** From here on regions follow yearly rules, so their offsets repeat with the calendar. */
const HISTORY_END = daysFromCivil(2100, 1, 1) * SECONDS_PER_DAY;
const ERA = DAYS_PER_ERA * SECONDS_PER_DAY;

/** Shorter than any region has kept an offset, so that no change hides between two probes. */
const PROBE_STEP = 4 * SECONDS_PER_DAY;
const SPAN = 32 * PROBE_STEP;
const SPAN_COUNT = Math.ceil((HISTORY_END + ERA - HISTORY_START) / SPAN);

/** `offsets[i]` holds until the second `ends[i]`. The last end is infinite. */
interface Span {
  readonly ends: readonly number[];
  readonly offsets: readonly number[];
}

/**
 * A region's offsets from UTC, all in seconds. Intl tells only the offset at one instant, and slowly, so the
 * changes within a span of some months are searched for when the span is first needed.
 */
export class RegionOffsets {
  private readonly spans = new Array<Span | undefined>(SPAN_COUNT).fill(undefined);

  /** `format` prints the zone's name in the style `longOffset`. */
  constructor(private readonly format: Intl.DateTimeFormat) {}

  atInstant(utcSeconds: number): number {
    const second =
      utcSeconds > HISTORY_END
        ? HISTORY_END + ((utcSeconds - HISTORY_END) % ERA)
        : Math.max(utcSeconds, HISTORY_START);
    const index = Math.floor((second - HISTORY_START) / SPAN);
    const { ends, offsets } = (this.spans[index] ??= this.search(HISTORY_START + index * SPAN));
    let i = 0;
    while (second >= ends[i]) i++;
    return offsets[i];
  }

  /** A clock time that a change skips or repeats takes the offset from before the change. */
  atClockTime(localSeconds: number): number {
    const before = this.atInstant(localSeconds - SECONDS_PER_DAY);
    const after = this.atInstant(localSeconds + SECONDS_PER_DAY);
    if (before === after || this.atInstant(localSeconds - before) === before) return before;
    return this.atInstant(localSeconds - after) === after ? after : before;
  }

  private search(start: number): Span {
    const ends: number[] = [];
    const offsets = [this.probe(start)];
    for (let at = start; at < start + SPAN;) {
      const offset = offsets[ends.length];
      let next = at + PROBE_STEP;
      if (this.probe(next) !== offset) {
        while (next - at > 1) {
          const middle = Math.floor((at + next) / 2);
          if (this.probe(middle) === offset) at = middle;
          else next = middle;
        }
        ends.push(next);
        offsets.push(this.probe(next));
      }
      at = next;
    }
    return { ends: [...ends, Infinity], offsets };
  }

  private probe(utcSeconds: number): number {
    const match = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(utcSeconds * 1000));
    return match ? offsetSeconds(match[1], match[2], match[3], match[4]) : 0;
  }
}

export function offsetSeconds(sign: string, hours: string, minutes = '0', seconds = '0'): number {
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? 0 - size : size;
}
