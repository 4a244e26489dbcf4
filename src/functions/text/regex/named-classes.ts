// The character classes that Java has names for, each as what stands between brackets in JavaScript.
import type { PatternReader } from './reader.js';

/** A leading `^` makes it the complement. */
type Members = string;

const lookUp = (table: Readonly<Record<string, Members>>, name: string): Members | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const ANY_CASE = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
export const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
export const VERTICAL_SPACE = '\\n-\\r\\x85\\u2028\\u2029';

const POSIX: Readonly<Record<string, Members>> = {
  ASCII: '\\x00-\\x7f',
  Alnum: '0-9A-Za-z',
  Alpha: 'A-Za-z',
  Blank: ' \\t',
  Cntrl: '\\x00-\\x1f\\x7f',
  Digit: '0-9',
  Graph: '!-~',
  Lower: 'a-z',
  Print: ' -~',
  Punct: '!-\\/:-@\\[-`\\{-~',
  Space: ' \\t-\\r',
  Upper: 'A-Z',
  XDigit: '0-9A-Fa-f',
};

/** What the same names mean under the flag `U` or after `Is`, where case does not matter. */
const UNICODE_POSIX: Readonly<Record<string, Members>> = {
  ALNUM: '\\p{Alphabetic}\\p{Nd}',
  ALPHA: '\\p{Alphabetic}',
  BLANK: '\\p{Zs}\\t',
  CNTRL: '\\p{Cc}',
  DIGIT: '\\p{Nd}',
  GRAPH: '^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}',
  LOWER: '\\p{Lowercase}',
  PRINT: '^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}',
  PUNCT: '\\p{P}',
  SPACE: '\\p{White_Space}',
  UPPER: '\\p{Uppercase}',
  XDIGIT: '\\p{Nd}\\p{Hex_Digit}',
};

const BINARY_PROPERTIES: Readonly<Record<string, Members>> = {
  ...UNICODE_POSIX,
  ALPHABETIC: '\\p{Alphabetic}',
  ASSIGNED: '\\P{Cn}',
  CONTROL: '\\p{Cc}',
  HEXDIGIT: UNICODE_POSIX.XDIGIT,
  IDEOGRAPHIC: '\\p{Ideographic}',
  JOINCONTROL: '\\p{Join_Control}',
  LETTER: '\\p{L}',
  LOWERCASE: '\\p{Lowercase}',
  NONCHARACTERCODEPOINT: '\\p{Noncharacter_Code_Point}',
  PUNCTUATION: '\\p{P}',
  TITLECASE: '\\p{Lt}',
  UPPERCASE: '\\p{Uppercase}',
  WHITESPACE: '\\p{White_Space}',
  WORD: UNICODE_WORD,
};

/** `Character.isWhitespace`, which leaves out the spaces that do not break. */
export const JAVA_WHITESPACE =
  '\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';

const JAVA_NAMES: Readonly<Record<string, Members>> = {
  ...POSIX,
  all: '\\x00-\\u{10ffff}',
  L1: '\\x00-\\xff',
  LD: '\\p{L}\\p{Nd}',
  javaAlphabetic: '\\p{Alphabetic}',
  javaDefined: '\\P{Cn}',
  javaDigit: '\\p{Nd}',
  javaIdeographic: '\\p{Ideographic}',
  javaISOControl: '\\p{Cc}',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: '\\p{Lowercase}',
  javaMirrored: '\\p{Bidi_Mirrored}',
  javaSpaceChar: '\\p{Z}',
  javaTitleCase: '\\p{Lt}',
  javaUpperCase: '\\p{Uppercase}',
  javaWhitespace: JAVA_WHITESPACE,
};

/** JavaScript knows no blocks, so only these are translated. */
const BLOCKS: Readonly<Record<string, Members>> = {
  ARABIC: '\\u0600-\\u06ff',
  BASICLATIN: POSIX.ASCII,
  CJKUNIFIEDIDEOGRAPHS: '\\u4e00-\\u9fff',
  COMBININGDIACRITICALMARKS: '\\u0300-\\u036f',
  CYRILLIC: '\\u0400-\\u04ff',
  GREEK: '\\u0370-\\u03ff',
  HANGULSYLLABLES: '\\uac00-\\ud7af',
  HEBREW: '\\u0590-\\u05ff',
  HIRAGANA: '\\u3040-\\u309f',
  KATAKANA: '\\u30a0-\\u30ff',
  LATIN1SUPPLEMENT: '\\x80-\\xff',
  THAI: '\\u0e00-\\u0e7f',
};

/** Under the flag `i`, a class of one case takes every case. */
const CASELESS: Readonly<Record<Members, Members>> = {
  'a-z': POSIX.Alpha,
  'A-Z': POSIX.Alpha,
  '\\p{Lowercase}': ANY_CASE,
  '\\p{Uppercase}': ANY_CASE,
  '\\p{Lt}': ANY_CASE,
  '\\p{gc=Ll}': '\\p{LC}',
  '\\p{gc=Lu}': '\\p{LC}',
  '\\p{gc=Lt}': '\\p{LC}',
};

function ifKnown(property: string): Members | undefined {
  try {
    return new RegExp(`\\p{${property}}`, 'u').source;
  } catch {
    return undefined;
  }
}

function category(name: string): Members | undefined {
  return lookUp(JAVA_NAMES, name) ?? (/^[A-Z][a-zC]?$/.test(name) ? ifKnown(`gc=${name}`) : undefined);
}

function script(name: string): Members | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return ifKnown(`sc=${name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase())}`);
}

function block(name: string, reader: PatternReader): Members {
  const members = lookUp(BLOCKS, name.toUpperCase().replace(/[ _-]/g, ''));
  if (members) return members;
  throw reader.untranslatable(`the Unicode block ${name}`);
}

function property(name: string, reader: PatternReader): Members | undefined {
  const [, key, value] = /^(?:(\w+)=)?([^]*)$/.exec(name)!;
  if (key !== undefined) {
    if (/^(sc|script)$/i.test(key)) return script(value);
    if (/^(blk|block)$/i.test(key)) return block(value, reader);
    return /^(gc|general_category)$/i.test(key) ? category(value) : undefined;
  }
  const short = name.slice(2);
  if (name.startsWith('In')) return block(short, reader);
  if (name.startsWith('Is')) {
    const binary = lookUp(BINARY_PROPERTIES, short.toUpperCase().replaceAll('_', ''));
    return binary ?? category(short) ?? script(short);
  }
  if (/^java.*Identifier/.test(name)) throw reader.untranslatable(`the class ${name}`);
  return (reader.has('U') ? lookUp(UNICODE_POSIX, name.toUpperCase()) : undefined) ?? category(name);
}

function readProperty(reader: PatternReader): Members {
  const name = reader.match(/^\{([^}]*)\}/)?.[1] ?? reader.take();
  const members = property(name, reader);
  if (members === undefined) throw reader.invalid(`there is no character class named '${name}'`);
  return (reader.has('i') && lookUp(CASELESS, members)) || members;
}

const SHORTHANDS: Readonly<Record<string, readonly [plain: Members, unicode?: Members]>> = {
  d: [POSIX.Digit, UNICODE_POSIX.DIGIT],
  h: [' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
  s: [POSIX.Space, UNICODE_POSIX.SPACE],
  v: [VERTICAL_SPACE],
  w: ['\\w', UNICODE_WORD],
};

/** After a backslash: the class that the escape names, if it names one. */
export function readNamedClass(reader: PatternReader): Members | undefined {
  const letter = reader.match(/^[dhsvwp]/i)?.[0];
  if (letter === undefined) return undefined;
  const lower = letter.toLowerCase();
  const [plain, unicode = plain] = SHORTHANDS[lower] ?? [readProperty(reader)];
  const members = reader.has('U') ? unicode : plain;
  if (letter === lower) return members;
  return members.startsWith('^') ? members.slice(1) : `^${members}`;
}
