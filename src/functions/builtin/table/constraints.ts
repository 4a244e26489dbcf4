import { SparkError } from '../../../common/errors.js';
import { firstType, internal } from '../../define.js';
import { any, boolean, int, nullable, string } from '../../parameters.js';

function characterCount(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

export function paddedTo(text: string, length: number): string {
  return text + ' '.repeat(Math.max(0, length - characterCount(text)));
}

/** Never cuts, unlike `rpad`. */
export const padToLength = internal({
  name: 'pad_to_length',
  args: [string, int],
  returns: string,
  apply: paddedTo,
});

/** Makes a value of a CHAR or VARCHAR column. Only spaces at the end may be cut off. */
export const fitToLength = internal({
  name: 'fit_to_length',
  args: [string, int, boolean, string],
  returns: string,
  apply(text, length, pads, column) {
    const excess = characterCount(text) - length;
    if (excess <= 0) return pads ? text + ' '.repeat(-excess) : text;
    if (text.endsWith(' '.repeat(excess))) return text.slice(0, -excess);
    const reason = `A value of ${length + excess} characters is too long for the column ${column}, which takes ${length}.`;
    throw new SparkError('EXCEED_LIMIT_LENGTH', reason);
  },
});

export const requireValue = internal({
  name: 'require_value',
  args: [nullable(any), string],
  returns: firstType,
  apply(value, column) {
    if (value !== null) return value;
    throw new SparkError(
      'NOT_NULL_ASSERT_VIOLATION',
      `The column ${column} is NOT NULL. Give every row a value.`,
    );
  },
});
