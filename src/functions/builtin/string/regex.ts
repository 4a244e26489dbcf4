import { SparkError } from '../../../common/errors.js';
import { arrayType, STRING } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { Body } from '../../body.js';
import { castTo } from '../../cast/resolve.js';
import { scalar, type Coercion } from '../../define.js';
import { asCall } from '../../display.js';
import { mismatch } from '../../mismatch.js';
import { boolean, constant, int, optional, string } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { between, charactersOf } from '../../text/characters.js';
import { compiledOnce } from '../../text/compiled.js';
import {
  firstMatch,
  javaPattern,
  javaReplacement,
  javaSplit,
  nextMatch,
  type JavaPattern,
} from '../../text/java-regex.js';

/** A body whose second argument is a pattern. Like Spark, it finds a fault in one only when a row needs it. */
function withPattern<Result extends Value>(
  apply: (text: string, pattern: JavaPattern, n: number) => Result | null,
): () => Body<[string, string, ...number[]], Result> {
  return () => {
    const compile = compiledOnce(javaPattern);
    return { apply: (text, pattern, n) => apply(text, compile(pattern), n) };
  };
}

function groupOf(match: RegExpExecArray, { groups }: JavaPattern, group: number): string {
  if (group >= 0 && group < groups.length) return match[groups[group]] ?? '';
  const reason = `The pattern has no group ${group}. Ask for one from 0, the whole match, to ${groups.length - 1}.`;
  throw new SparkError('INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX', reason);
}

export const rlike = scalar({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  args: [string, string],
  returns: boolean,
  summary: "Whether a regular expression, in Java's syntax, matches anywhere in a string.",
  examples: { "'Flint' RLIKE '(?i)^fl'": 'true', "regexp_like('a1', r'\\d{2}')": 'false' },
  display: (name, args) => asCall(name.toUpperCase(), args),
  prepare: withPattern((text, { regex }) => {
    regex.lastIndex = 0;
    return regex.test(text);
  }),
});

export const regexpExtract = scalar({
  name: 'regexp_extract',
  args: [string, string, optional(int, 1)],
  returns: string,
  summary: 'What a group, by default the first, captures in the first match; empty if there is none.',
  examples: { "regexp_extract('w=12 h=30', r'h=(\\d+)')": '30' },
  prepare: withPattern((text, pattern, group) => {
    const match = firstMatch(pattern.regex, text);
    return match ? groupOf(match, pattern, group) : '';
  }),
});

export const regexpExtractAll = scalar({
  name: 'regexp_extract_all',
  args: [string, string, optional(int, 1)],
  returns: () => arrayType(STRING),
  summary: 'What a group, by default the first, captures in each match.',
  examples: { "regexp_extract_all('w=12 h=30', r'(\\w)=(\\d+)', 2)": '["12","30"]' },
  prepare: withPattern((text, pattern, group) => {
    const found: string[] = [];
    for (let match = firstMatch(pattern.regex, text); match; match = nextMatch(pattern.regex, text, match)) {
      found.push(groupOf(match, pattern, group));
    }
    return found;
  }),
});

export const regexpCount = scalar({
  name: 'regexp_count',
  args: [string, string],
  returns: int,
  summary: 'How many times a regular expression matches in a string.',
  examples: { "regexp_count('banana', 'an')": '2' },
  prepare: withPattern((text, { regex }) => text.match(regex)?.length ?? 0),
});

export const regexpSubstr = scalar({
  name: 'regexp_substr',
  args: [string, string],
  returns: string,
  addsNulls: true,
  summary: 'The first match of a regular expression; NULL if there is none, or it is empty.',
  examples: { "regexp_substr('room 101b', '[0-9]+')": '101' },
  prepare: withPattern((text, { regex }) => firstMatch(regex, text)?.[0] || null),
});

export const regexpInstr = scalar({
  name: 'regexp_instr',
  args: [string, string, optional(int, 0)],
  returns: int,
  summary:
    'The position, from 1, of the first match; 0 if there is none. As in Spark, a third argument has no effect.',
  examples: { "regexp_instr('room 101b', '[0-9]+')": '6' },
  prepare: withPattern((text, { regex }) => {
    const at = text.search(regex);
    return at < 0 ? 0 : charactersOf(text.slice(0, at)).length + 1;
  }),
});

const checkPosition: Coercion = (args, site) => {
  const position = args.length > 3 ? constantOf(castTo(args[3], int.dataType, site), 'int', site) : 1;
  if (typeof position !== 'number' || position > 0) return args;
  throw mismatch(
    'VALUE_OUT_OF_RANGE',
    `The position of \`regexp_replace\` counts from 1, but is ${position}.`,
    site,
  );
};

function replacer(source: string): (text: string, replacement: string) => string {
  const pattern = javaPattern(source);
  const { regex } = pattern;
  const compile = compiledOnce((replacement) => javaReplacement(replacement, pattern));
  return (text, replacement) => {
    if (!/[$\\]/.test(replacement)) return text.replace(regex, replacement);
    let result = '';
    let copied = 0;
    for (let match = firstMatch(regex, text); match; match = nextMatch(regex, text, match)) {
      result += text.slice(copied, match.index);
      for (const part of compile(replacement))
        result += typeof part === 'string' ? part : (match[part] ?? '');
      copied = match.index + match[0].length;
    }
    return result + text.slice(copied);
  };
}

export const regexpReplace = scalar({
  name: 'regexp_replace',
  args: [string, string, string, constant(optional(int, 1))],
  returns: string,
  summary: 'Replaces every match, from a position on. In the replacement, `$1` and `${name}` are groups.',
  examples: { "regexp_replace('Doe, Jo', r'(\\w+), (\\w+)', '$2 $1')": 'Jo Doe' },
  coerce: checkPosition,
  prepare() {
    const compile = compiledOnce(replacer);
    return {
      apply(text, pattern, replacement, position) {
        const replace = compile(pattern);
        if (position === 1) return replace(text, replacement);
        const characters = charactersOf(text);
        if (position > characters.length) return text;
        return between(characters, 0, position - 1) + replace(between(characters, position - 1), replacement);
      },
    };
  },
});

function splitCharacters(text: string, limit: number): string[] {
  const characters = [...text];
  if (limit > 0 && limit < characters.length) characters.push(characters.splice(limit - 1).join(''));
  return characters;
}

export const split = scalar({
  name: 'split',
  args: [string, string, optional(int, -1)],
  returns: () => arrayType(STRING, false),
  summary:
    'The parts of a string between the matches of a regular expression; at most `limit`, if that is positive.',
  examples: { "split('a, b,c', ', *')": '["a","b","c"]', "split('a:b:c', ':', 2)": '["a","b:c"]' },
  prepare() {
    const compile = compiledOnce(javaPattern);
    return {
      apply(text, pattern, limit) {
        if (pattern === '' && text !== '') return splitCharacters(text, limit);
        if (limit <= 0 && /^[\w ,;:/=-]+$/.test(pattern)) return text.split(pattern);
        return javaSplit(text, compile(pattern).regex, limit);
      },
    };
  },
});
