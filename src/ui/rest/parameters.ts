import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';

export function notFound(message: string): never {
  throw new HTTPException(404, { message });
}

/** As in Spark, bad dates and quantiles are a 400, and every other value that cannot be read is a 404. */
function badValue(status: 400 | 404, name: string, text: string, expected: string): never {
  throw new HTTPException(status, { message: `'${text}' is no value for ${name}. Use ${expected}.` });
}

function parseInteger(name: string, text: string): number {
  return /^[+-]?\d+$/.test(text) ? Number(text) : badValue(404, name, text, 'a whole number');
}

export function pathInteger(c: Context, name: string): number {
  return parseInteger(name, c.req.param(name)!);
}

export function integer(c: Context, name: string, fallback: number): number {
  const text = c.req.query(name);
  return text ? parseInteger(name, text) : fallback;
}

/** As in Spark, anything but `true` is false. */
export function flag(c: Context, name: string, fallback: boolean): boolean {
  const text = c.req.query(name);
  return text ? text.toLowerCase() === 'true' : fallback;
}

/** The values of a parameter that may be repeated, spelled as in `choices`. */
export function words<const Word extends string>(c: Context, name: string, choices: readonly Word[]): Word[] {
  return (c.req.queries(name) ?? []).map(
    (text) =>
      choices.find((word) => word.toLowerCase() === text.toLowerCase()) ??
      badValue(404, name, text, `one of ${choices.join(', ')}`),
  );
}

/** Whether a status is among those that a parameter asks for. Without the parameter all are. */
export function statusFilter<const Word extends string>(
  c: Context,
  name: string,
  choices: readonly Word[],
): (status: Word) => boolean {
  const wanted = words(c, name, choices);
  return (status) => wanted.length === 0 || wanted.includes(status);
}

/** The part of a list that `offset` and `length` ask for. */
export function page<T>(c: Context, items: readonly T[]): T[] {
  const offset = Math.max(integer(c, 'offset', 0), 0);
  return items.slice(offset, offset + Math.max(integer(c, 'length', 20), 0));
}

export function quantiles(c: Context, fallback: string): number[] {
  return (c.req.query('quantiles') || fallback).split(',').map((text) => {
    const isNumber = text.trim() !== '' && Number.isFinite(Number(text));
    return isNumber ? Number(text) : badValue(400, 'quantiles', text, 'numbers from 0 to 1, such as 0.5,0.9');
  });
}

const DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d\.\d{3})(?:Z|GMT|UTC|(?:GMT)?([+-]\d\d):?(\d\d)))?$/;

/** In milliseconds since the epoch. */
export function date(c: Context, name: string, fallback: number): number {
  const text = c.req.query(name);
  if (!text) return fallback;
  const [, day, clock = '00:00:00.000', hours = '+00', minutes = '00'] = DATE.exec(text) ?? [];
  const time = day ? Date.parse(`${day}T${clock}${hours}:${minutes}`) : NaN;
  return Number.isNaN(time)
    ? badValue(400, name, text, 'the form 2025-01-31 or 2025-01-31T16:42:40.000GMT')
    : time;
}
