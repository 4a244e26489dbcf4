import type { CompleterResult } from 'node:readline';
import type { Variables } from './variables.js';

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const MEMBER = new RegExp(String.raw`(?<![\p{ID_Continue}$]|[^.]\.)((?:${NAME}\??\.)+)(${NAME})?$`, 'u');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
/** Listing the indexes of anything longer would hold up the keyboard. */
const MOST_ELEMENTS = 1000;

function membersOf(value: unknown): Set<string> {
  const members = new Set<string>();
  let holder = Object(value) as object | null;
  const isLong =
    (Array.isArray(value) || ArrayBuffer.isView(value) || typeof value === 'string') &&
    (value as ArrayLike<unknown>).length > MOST_ELEMENTS;
  if (isLong) holder = Object.getPrototypeOf(holder) as object;
  for (; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder) as object | null) {
    for (const name of Object.getOwnPropertyNames(holder)) if (WHOLE_NAME.test(name)) members.add(name);
  }
  members.delete('constructor');
  return members;
}

/**
 * Completes `a.b.c`, and gives undefined for any other line. Node's completer would look only a few classes up,
 * which misses most methods of a DataFrame. Nothing is called, so completing starts no job.
 */
export function completeMember(line: string, variables: Variables): CompleterResult | undefined {
  const [typed, path, start = ''] = MEMBER.exec(line) ?? [];
  if (typed === undefined) return undefined;
  const [first, ...keys] = path.split(/\??\./).slice(0, -1);
  try {
    const value = keys.reduce(
      (holder, key) => (holder as Record<string, unknown>)[key],
      variables.get(first),
    );
    const matches = [...membersOf(value)].filter((name) => name.startsWith(start));
    return [matches.sort().map((name) => path + name), typed];
  } catch {
    return [[], typed];
  }
}
