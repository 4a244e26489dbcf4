import type { DataType } from '../../types/data-type.js';

const YEAR_MONTH = /^interval (year|month)(?: to (month))?$/;
const DAY_TIME = /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/;

/** The interval type that Spark has noted for a column of bare integers, if it is one and fits them. */
export function intervalNamed(name: string, bare: DataType['kind']): DataType | undefined {
  if (bare !== 'int' && bare !== 'bigint') return undefined;
  const [kind, form] = bare === 'int' ? ['yearMonthInterval', YEAR_MONTH] : ['dayTimeInterval', DAY_TIME];
  const units = form.exec(name);
  return units ? ({ kind, start: units[1], end: units[2] ?? units[1] } as DataType) : undefined;
}
