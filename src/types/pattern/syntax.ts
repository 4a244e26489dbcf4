// Spark's datetime patterns, such as `yyyy-MM-dd'T'HH:mm[:ss]`, as a list of items to write or to read.
import { SparkError, unsupported } from '../../common/errors.js';

/** A run of one letter. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

export interface OptionalSection {
  readonly items: PatternItem[];
}

/** A string stands for itself. */
export type PatternItem = string | PatternField | OptionalSection;

export interface Pattern {
  readonly items: readonly PatternItem[];
  /** With an era, years count from 1 in both directions. */
  readonly hasEra: boolean;
}

export type PatternUse = 'format' | 'parse';

function upTo(most: number): number[] {
  return Array.from({ length: most }, (_, i) => i + 1);
}

/** How many times each letter may be repeated. */
const COUNTS = new Map(
  Object.entries({
    aF: [1],
    dHhKkms: upTo(2),
    D: upTo(3),
    EGLMQqz: upTo(4),
    XxZ: upTo(5),
    y: upTo(6),
    S: upTo(9),
    O: [1, 4],
    V: [2],
  }).flatMap(([letters, counts]) => [...letters].map((letter) => [letter, counts] as const)),
);

const WEEK_BASED = 'YWwuec';
const REFUSED = 'ABnNp';
/** Spark takes these without documenting them. */
const UNSUPPORTED = 'gv';
const FORMAT_ONLY = 'EFQq';
/** The letters for which Spark has an error of its own when there are too many. */
const LIMITED = 'EGLMQqy';
const SPARK_2_LETTERS = 'GyMdkHmsSEDFwWahKzZYuXL';

/** A run of a letter, a quotation that may lack its end, or any one character. */
const TOKEN = /([a-zA-Z])\1*|'(?:[^']|'')*'?|./gs;

interface Fault {
  readonly errorClass: string;
  readonly advice: string;
}

function invalid(condition: string, advice: string): Fault {
  return { errorClass: `INVALID_DATETIME_PATTERN.${condition}`, advice };
}

function isLetters(token: string): boolean {
  return /^[a-z]/i.test(token);
}

function isUnclosed(token: string): boolean {
  return token[0] === "'" && token.split("'").length % 2 === 0;
}

function faultOfLetters({ 0: letter, length }: string, use: PatternUse): Fault | undefined {
  if (UNSUPPORTED.includes(letter)) throw unsupported(`the letter ${letter} in a datetime pattern`);
  if (WEEK_BASED.includes(letter)) {
    return {
      errorClass: 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
      advice: `The letter ${letter} counts by weeks. Write y for the year, or use \`extract\`.`,
    };
  }
  if (use === 'parse' && FORMAT_ONLY.includes(letter)) {
    return invalid('ILLEGAL_CHARACTER', `The letter ${letter} can be written, but not read.`);
  }
  const counts = COUNTS.get(letter);
  if (!counts) {
    const advice = `The letter ${letter} stands for no field. Put plain text in single quotes.`;
    return invalid(REFUSED.includes(letter) ? 'ILLEGAL_CHARACTER' : 'WITH_SUGGESTION', advice);
  }
  if (counts.includes(length)) return undefined;
  const advice = `Write one of ${counts.map((count) => letter.repeat(count)).join(', ')}.`;
  return invalid(LIMITED.includes(letter) ? 'LENGTH' : 'WITH_SUGGESTION', advice);
}

function firstFault(tokens: readonly string[], use: PatternUse): Fault | undefined {
  let depth = 0;
  for (const token of tokens) {
    const fault = isLetters(token) && faultOfLetters(token, use);
    if (fault) return fault;
    if (isUnclosed(token)) return invalid('WITH_SUGGESTION', 'Close its quotation.');
    if ('{}#'.includes(token)) return invalid('WITH_SUGGESTION', `Put ${token} in single quotes.`);
    if (token === '[') depth++;
    if (token === ']' && depth-- === 0) return invalid('WITH_SUGGESTION', 'It has a ] without a [.');
  }
  return undefined;
}

function wasValidInSpark2(token: string): boolean {
  if (!isLetters(token)) return !isUnclosed(token);
  return SPARK_2_LETTERS.includes(token[0]) && !token.startsWith('XXXX');
}

function check(pattern: string, tokens: readonly string[], use: PatternUse): void {
  const fault = firstFault(tokens, use);
  if (!fault) return;
  const errorClass = tokens.every(wasValidInSpark2)
    ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'
    : fault.errorClass;
  throw new SparkError(errorClass, `'${pattern}' is not a valid datetime pattern. ${fault.advice}`);
}

function plainTextOf(token: string): string {
  if (token[0] !== "'") return token;
  return token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'");
}

/** Raises Spark's error for a pattern that is not valid. A section that is left open ends with the pattern. */
export function readPattern(pattern: string, use: PatternUse): Pattern {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  check(pattern, tokens, use);
  const open: PatternItem[][] = [[]];
  for (const token of tokens) {
    const items = open[open.length - 1];
    if (token === '[') {
      const section = { items: [] };
      items.push(section);
      open.push(section.items);
    } else if (token === ']') open.pop();
    else items.push(isLetters(token) ? { letter: token[0], count: token.length } : plainTextOf(token));
  }
  return { items: open[0], hasEra: tokens.some((token) => token[0] === 'G') };
}
