import { trimBlanks } from '../../types/blanks.js';
import { isNumeric } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { alwaysNull, type BoundCast, type Conversion, malformed } from './conversion.js';

const WORDS = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((word) => [word, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((word) => [word, false] as const),
]);

export function toBoolean(cast: BoundCast): Conversion | undefined {
  const { from } = cast;
  if (from.kind === 'string') {
    return { convert: (text: string) => WORDS.get(trimBlanks(text).toLowerCase()), fault: malformed(cast) };
  }
  if (from.kind === 'date') return alwaysNull;
  return isNumeric(from) || from.kind === 'timestamp'
    ? { convert: (value: Exact) => value !== 0 }
    : undefined;
}
