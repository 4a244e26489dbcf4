import { redactOptions } from '../../common/redact.js';
import { attribute } from '../../plan/build.js';
import type { LocalRelation } from '../../plan/logical.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';

export const NO_RESULT: LocalRelation = { kind: 'LocalRelation', rows: [], output: [] };

/** The rows of a command. Its columns are strings, and then any `flags`, which are booleans. */
export function resultOf(
  columns: readonly string[],
  rows: readonly (readonly (string | boolean | null)[])[],
  flags: readonly string[] = [],
): LocalRelation {
  const output = [
    ...columns.map((name) => attribute(name, STRING, true)),
    ...flags.map((name) => attribute(name, BOOLEAN, false)),
  ];
  return { kind: 'LocalRelation', rows, output };
}

/** Sorted by key, and without what looks like a secret. */
export function shownProperties(entries: Iterable<readonly [string, string]>): [string, string][] {
  return Object.entries(redactOptions(Object.fromEntries(entries))).sort(([a], [b]) => (a < b ? -1 : 1));
}
