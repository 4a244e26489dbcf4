/**
 * What this process has written or been told to refresh, so that whatever was read before can be read again. A place
 * is an absolute path, which stands for all below it too, or a name such as `table:<id>` or `source:jdbc`.
 */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Beyond this many places the oldest is forgotten, and all that was read before its change counts as changed. */
const MAX_PLACES = 10_000;

let clock = 0;
let forgottenUntil = 0;
/** The oldest comes first. */
const lastChanges = new Map<string, number>();

/** To be taken before reading. */
export function changeClock(): number {
  return clock;
}

/** To be called once a change can be seen, or may have been made in part. */
export function noteChange(place: string): void {
  const key = canonical(place);
  lastChanges.delete(key);
  lastChanges.set(key, ++clock);
  if (lastChanges.size <= MAX_PLACES) return;
  const [[oldest, time]] = lastChanges;
  lastChanges.delete(oldest);
  forgottenUntil = time;
}

export function hasChanged(places: readonly string[], since: number): boolean {
  if (since === clock || places.length === 0) return false;
  if (since < forgottenUntil) return true;
  const keys = places.map(canonical);
  for (const [changed, time] of lastChanges) {
    if (time > since && keys.some((key) => holds(key, changed) || holds(changed, key))) return true;
  }
  return false;
}

/** That of a file, folder, glob or `file:` URL. A glob stands for the folder in which it starts to choose. */
export function placeOfPath(path: string): string {
  const absolute = /^file:/i.test(path)
    ? fileURLToPath(path.replace(/[?#]/g, encodeURIComponent))
    : resolve(path);
  const wildcard = absolute.search(/[*?[{]/);
  return wildcard < 0 || existsSync(absolute) ? absolute : dirname(absolute.slice(0, wildcard + 1));
}

/** The one place of a data source that has no paths. */
export function placeOfSource(format: string): string {
  return `source:${format.toLowerCase()}`;
}

function holds(outer: string, inner: string): boolean {
  return inner === outer || inner.startsWith(outer.endsWith(sep) ? outer : outer + sep);
}

/** Links are followed as far as the path exists. */
function canonical(place: string): string {
  if (!isAbsolute(place) || dirname(place) === place) return place;
  try {
    return realpathSync.native(place);
  } catch {
    return join(canonical(dirname(place)), basename(place));
  }
}
