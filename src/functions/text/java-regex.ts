// Regular expressions with Java's syntax and meaning, run by JavaScript's engine.
import { SparkError } from '../../common/errors.js';
import { translate, type Translation } from './regex/translate.js';

export interface JavaPattern extends Pick<Translation, 'groups' | 'names'> {
  /** It has the flag `g`, so its `lastIndex` says where a search starts. */
  readonly regex: RegExp;
}

/** `flags` are JavaScript's `g`, `y` or `d`. To read groups by Java's numbers, use `javaPattern`. */
export function javaRegex(pattern: string, flags = ''): RegExp {
  const translation = translate(pattern);
  return new RegExp(translation.source, translation.flags + flags.replace('u', ''));
}

export function javaPattern(pattern: string): JavaPattern {
  const { source, flags, groups, names } = translate(pattern);
  return { regex: new RegExp(source, `${flags}g`), groups, names };
}

export function firstMatch(regex: RegExp, text: string): RegExpExecArray | null {
  regex.lastIndex = 0;
  return regex.exec(text);
}

/** The match after the one that `regex`, which has the flag `g`, found last. */
export function nextMatch(regex: RegExp, text: string, last: RegExpExecArray): RegExpExecArray | null {
  if (last[0] === '') regex.lastIndex += text.codePointAt(last.index)! > 0xffff ? 2 : 1;
  return regex.exec(text);
}

/** The parts between matches, empty ones too: at most `limit`, if that is positive. `regex` has the flag `g`. */
export function javaSplit(text: string, regex: RegExp, limit = -1): string[] {
  const parts: string[] = [];
  let start = 0;
  let match = firstMatch(regex, text);
  for (; match && parts.length + 1 !== limit; match = nextMatch(regex, text, match)) {
    const end = match.index + match[0].length;
    // An empty match at the very start cuts nothing off.
    if (end > 0) parts.push(text.slice(start, match.index));
    start = end;
  }
  parts.push(text.slice(start));
  return parts;
}

/** Text, and JavaScript's numbers of the groups to insert. */
export type Replacement = readonly (string | number)[];

/** Reads `$1` and `${name}` as groups, and a backslash as quoting the character after it. */
export function javaReplacement(text: string, { groups, names }: JavaPattern): Replacement {
  const invalid = (fault: string): SparkError =>
    new SparkError(
      'INVALID_REGEXP_REPLACE',
      `The replacement '${text}' ${fault}. Write $1 or \${name} for a group, and a backslash before a plain $ or \\.`,
    );
  const tokens = text.matchAll(/\\([^])|\$\{(\w+)\}|\$(\d+)|([^\\$]+)|[^]/g);
  return [...tokens].flatMap(([whole, quoted, name, digits, plain]) => {
    if (quoted ?? plain) return quoted ?? plain;
    if (!name && !digits) throw invalid(`has a stray ${whole}`);
    let length = 1;
    while (length < digits?.length && Number(digits.slice(0, length + 1)) < groups.length) length++;
    const group = groups[name ? (names.get(name) ?? -1) : Number(digits.slice(0, length))];
    if (group === undefined) throw invalid(`has ${whole}, but the pattern has no such group`);
    return name ? group : [group, digits.slice(length)];
  });
}
