/** V8 makes a substring of this length or more a view, which keeps the whole parent alive. */
const SHORTEST_VIEW = 13;

/** An equal value whose strings, also those directly in an array or a plain object, keep no larger text alive. */
export function detached(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return detachedText(value);
  if (value.constructor === Array)
    return (value as unknown[]).some(mayBeView) ? (value as unknown[]).map(detachedText) : value;
  if (value.constructor !== Object || !Object.values(value).some(mayBeView)) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const name of Object.keys(copy)) copy[name] = detachedText(copy[name]);
  return copy;
}

function mayBeView(value: unknown): value is string {
  return typeof value === 'string' && value.length >= SHORTEST_VIEW;
}

/** Joining two parts is the cheapest way to a flat copy. */
function detachedText(value: unknown): unknown {
  return mayBeView(value) ? [value.slice(0, 1), value.slice(1)].join('') : value;
}
