import type { ApplicationInfo } from '../status/model.js';

/** Spark's form: `2025-01-31T16:42:40.000GMT`. */
export function dateText(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString().replace('Z', 'GMT');
}

/** What has not ended has lasted until `now`. */
export function durationOf(span: Pick<ApplicationInfo, 'startTime' | 'endTime'>, now: number): number {
  return (span.endTime ?? now) - span.startTime;
}
