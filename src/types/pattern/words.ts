import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar.js';
import type { PatternField } from './syntax.js';

const FULL = 4;

function shortened(names: readonly string[], count: number): readonly string[] {
  return count === FULL ? names : names.map((name) => name.slice(0, 3));
}

/** The English words of a field, from its least value on; undefined if it is not spelled in words. */
export function wordsOf({ letter, count }: PatternField): readonly string[] | undefined {
  switch (letter) {
    case 'G':
      return count === FULL ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
    case 'a':
      return ['AM', 'PM'];
    case 'E':
      return shortened(WEEKDAY_NAMES, count);
    case 'M':
    case 'L':
      return count > 2 ? shortened(MONTH_NAMES, count) : undefined;
    case 'Q':
    case 'q':
      if (count === FULL) return ['1st', '2nd', '3rd', '4th'].map((ordinal) => `${ordinal} quarter`);
      return count > 2 ? ['Q1', 'Q2', 'Q3', 'Q4'] : undefined;
    default:
      return undefined;
  }
}

/** The value that a field's first word stands for. */
export function firstWordValue(letter: string): number {
  return 'MLQq'.includes(letter) ? 1 : 0;
}
