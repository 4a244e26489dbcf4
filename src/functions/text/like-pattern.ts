import { encodeUtf8 } from '../../columnar/bytes.js';
import { SparkError } from '../../common/errors.js';
import { ANY_CHARACTER, type Segment } from './wildcards.js';

/** The parts of a LIKE pattern between its `%` signs. */
export function likeSegments(pattern: string, escape: string): Segment[] {
  const segments: number[][] = [[]];
  const append = (...elements: number[]): unknown => segments[segments.length - 1].push(...elements);
  let escaped = false;
  for (const character of pattern) {
    if (escaped && !['%', '_', escape].includes(character)) {
      throw badEscape('ESC_IN_THE_MIDDLE', pattern, escape, `stands before '${character}'`);
    }
    if (!escaped && character === escape) {
      escaped = true;
      continue;
    }
    if (!escaped && character === '%') segments.push([]);
    else if (!escaped && character === '_') append(ANY_CHARACTER);
    else if (character < '\x80') append(character.charCodeAt(0));
    else append(...encodeUtf8(character));
    escaped = false;
  }
  if (escaped) throw badEscape('ESC_AT_THE_END', pattern, escape, 'stands last');
  return segments;
}

function badEscape(subclass: string, pattern: string, escape: string, where: string): SparkError {
  return new SparkError(
    `INVALID_FORMAT.${subclass}`,
    `In the LIKE pattern '${pattern}', the escape character ${escape} ${where}. ` +
      'It may only precede %, _ or itself; to match it, write it twice.',
  );
}
