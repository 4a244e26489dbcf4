import { encodeUtf8 } from '../../../columnar/bytes.js';
import { SparkError } from '../../../common/errors.js';
import { isNull, literal } from '../../../plan/build.js';
import { isNullable } from '../../../plan/expression-properties.js';
import { resolveCase } from '../../coerce.js';
import { internal, rewrite, scalar } from '../../define.js';
import { int, optional, string } from '../../parameters.js';
import { countCharacters, skipCharacters } from '../../text/characters.js';
import { compiledOnce } from '../../text/compiled.js';
import { findFirst, findLast, NOT_FOUND } from '../../text/search.js';

/** The text comes first, so that it is searched as bytes. */
export const positionFrom = internal({
  name: 'position_from',
  args: [string, string, int],
  returns: int,
  prepare() {
    const bytesOf = compiledOnce(encodeUtf8);
    return {
      onBytes(data, start, end, part, from) {
        if (from < 1 || part === '') return from < 1 ? 0 : 1;
        const at = findFirst(bytesOf(part), data, skipCharacters(data, start, end, from - 1), end);
        return at === NOT_FOUND ? 0 : countCharacters(data, start, at) + 1;
      },
    };
  },
});

export const instr = rewrite({
  name: 'instr',
  args: [string, string],
  summary: 'The position in a string, from 1, at which another first occurs; 0 if it does not.',
  examples: { "instr('tinderbox', 'box')": '7' },
  expand: ([text, part], site) => positionFrom.resolve([text, part, literal(1, int.dataType)], site),
});

export const locate = rewrite({
  name: 'locate',
  aliases: ['position'],
  args: [string, string, optional(int, 1)],
  summary:
    'The position at which the first string occurs in the second, at or after a start; 0 if it does not.',
  examples: { "locate('an', 'banana', 3)": '4', "position('x' IN 'banana')": '0' },
  expand([part, text, from], site) {
    const position = positionFrom.resolve([text, part, from], site);
    if (!isNullable(from)) return position;
    return resolveCase([isNull(from)], [literal(0, int.dataType)], position, site);
  },
});

export const findInSet = scalar({
  name: 'find_in_set',
  args: [string, string],
  returns: int,
  summary: 'The position, from 1, of a string in a list with commas between its items; 0 if it is not there.',
  examples: { "find_in_set('oak', 'ash,oak,yew')": '2' },
  apply: (item, list) => list.split(',').indexOf(item) + 1,
});

export const substringIndex = scalar({
  name: 'substring_index',
  args: [string, string, int],
  returns: string,
  summary: 'What stands before the `n`th delimiter or, if `n` is negative, after the `n`th from the end.',
  examples: { "substring_index('a/b/c', '/', 2)": 'a/b', "substring_index('a/b/c', '/', -1)": 'c' },
  prepare() {
    const bytesOf = compiledOnce(encodeUtf8);
    return {
      slice(bounds, data, start, end, delimiter, n) {
        const part = bytesOf(delimiter);
        bounds[0] = start;
        bounds[1] = part.length === 0 || n === 0 ? start : end;
        if (bounds[1] === start) return;
        // Occurrences may overlap.
        let at = n > 0 ? start - 1 : end - part.length + 1;
        for (let left = Math.abs(n); left > 0; left--) {
          at = n > 0 ? findFirst(part, data, at + 1, end) : findLast(part, data, start, at + part.length - 1);
          if (at === NOT_FOUND) return;
        }
        if (n > 0) bounds[1] = at;
        else bounds[0] = at + part.length;
      },
    };
  },
});

function countParts(delimiter: Uint8Array, data: Uint8Array, start: number, end: number): number {
  let count = 1;
  for (let at = start; (at = findFirst(delimiter, data, at, end)) !== NOT_FOUND; at += delimiter.length)
    count++;
  return count;
}

export const splitPart = scalar({
  name: 'split_part',
  args: [string, string, int],
  returns: string,
  nullableInSchema: true,
  summary:
    'The `n`th of the parts between delimiters, from the end if `n` is negative; empty if there are fewer.',
  examples: { "split_part('2024-05-17', '-', 2)": '05', "split_part('a::b', '::', -1)": 'b' },
  prepare() {
    const bytesOf = compiledOnce(encodeUtf8);
    return {
      slice(bounds, data, start, end, delimiter, n) {
        if (n === 0) {
          throw new SparkError(
            'INVALID_INDEX_OF_ZERO',
            '`split_part` counts from 1, or back from -1, and has no part 0.',
          );
        }
        const part = bytesOf(delimiter);
        bounds[0] = start;
        bounds[1] = part.length === 0 && Math.abs(n) === 1 ? end : start;
        if (part.length === 0) return;
        let skipped = n > 0 ? n - 1 : countParts(part, data, start, end) + n;
        let from = start;
        let to = findFirst(part, data, from, end);
        for (; skipped > 0 && to !== NOT_FOUND; skipped--) {
          from = to + part.length;
          to = findFirst(part, data, from, end);
        }
        if (skipped !== 0) return;
        bounds[0] = from;
        bounds[1] = to === NOT_FOUND ? end : to;
      },
    };
  },
});
