import { distance } from 'fastest-levenshtein';
import type { Field } from './data-type.js';
import { Misfit } from './from-js.js';
import { uniqueNames } from './to-js.js';

/** Shorter names that differ by a letter, such as `min` and `mid`, are as likely to be other words. */
const SHORTEST_TYPO = 5;

/** Whether two names differ only in case and separators, by a swap of neighbours, or by one letter of a long name. */
function areAlike(first: string, second: string): boolean {
  const [a, b] = [first, second].map((name) => name.toLowerCase().replace(/[\s_-]/g, ''));
  if (a === b) return true;
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return false;
  if (distance(a, b) === 1) return Math.max(a.length, b.length) >= SHORTEST_TYPO;
  const at = a.split('').findIndex((letter, position) => letter !== b[position]);
  return a.length > 2 && at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
}

/** Throws a `Misfit` for an object that lacks the field `name`, but has a property much like it that is no field. */
export function spellingCheck(
  fields: readonly Field[],
): (record: Record<string, unknown>, name: string) => void {
  const names = uniqueNames(fields.map(({ name }) => name));
  /** For each field, the properties that are known not to be it. */
  const others = new Map<string, Set<string>>();
  return (record, name) => {
    let known = others.get(name);
    if (!known) others.set(name, (known = new Set(names)));
    for (const property in record) {
      if (known.has(property)) continue;
      if (areAlike(property, name)) {
        const takes = `\`${name}\`, not \`${property}\`. Rename the property, or set \`${name}\` to null`;
        throw new Misfit(record, { kind: 'struct', fields }, takes);
      }
      known.add(property);
    }
  };
}
