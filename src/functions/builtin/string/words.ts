import { distance } from 'fastest-levenshtein';
import { unsupported } from '../../../common/errors.js';
import { arrayType, STRING } from '../../../types/data-type.js';
import { overload, scalar, type Coercion } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { boolean, constant, int, nullable, optional, string, type Parameter } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { sentencesOf } from '../../text/sentences.js';
import { uncoerced } from '../../text/uncoerced.js';

/** Title case is upper case, but for Georgian, which has none, and for letters that stand for two. */
function titleCase(letter: string): string {
  if (letter < '\x80') return letter.toUpperCase();
  if (/[\u10d0-\u10ff]/.test(letter)) return letter;
  const digraph = [...'ǅǈǋǲ'].find((title) => title.toLowerCase() === letter.toLowerCase());
  if (digraph) return digraph;
  // A Greek iota written below its letter stays there.
  const [base, ...marks] = letter.normalize('NFD');
  if (marks.includes('\u0345')) return (base.toUpperCase() + marks.join('')).normalize();
  return letter.toUpperCase().replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

function capitalized(word: string): string {
  const [first = ''] = word;
  // The whole word is lowered, since a sigma depends on what precedes it.
  return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
}

export const initcap = scalar({
  name: 'initcap',
  args: [string],
  returns: string,
  summary: 'Puts the first letter after each space in upper case, and the others in lower case.',
  examples: { "initcap('éCLAIR au-lait')": 'Éclair Au-lait' },
  apply: (text) => text.split(' ').map(capitalized).join(' '),
});

/** The library compares UTF-16 units, so where there are pairs of them each character gets a unit of its own. */
function editDistance(a: string, b: string): number {
  if (!/[\ud800-\udfff]/.test(a + b)) return distance(a, b);
  const units = new Map([...new Set(a + b)].map((character, i) => [character, String.fromCharCode(i)]));
  const recoded = (text: string): string => Array.from(text, (character) => units.get(character)).join('');
  return distance(recoded(a), recoded(b));
}

export const levenshtein = scalar({
  name: 'levenshtein',
  summary:
    'How many characters must be added, removed or changed to make one string the other; -1 past a limit.',
  examples: { "levenshtein('flint', 'glints')": '2', "levenshtein('flint', 'steel', 3)": '-1' },
  overloads: [
    overload({ args: [string, string], returns: int, apply: editDistance }),
    overload({
      args: [string, string, int],
      returns: int,
      apply(a, b, limit) {
        const edits = editDistance(a, b);
        return edits <= limit ? edits : -1;
      },
    }),
  ],
});

/** For A to Z. A vowel (0) separates equal sounds, and H and W (7) do not. */
const SOUNDS = '01230127022455012623017202';
const soundOf = (code: number): string | undefined =>
  code < 0x80 ? SOUNDS[(code | 0x20) - 0x61] : undefined;

export const soundex = scalar({
  name: 'soundex',
  args: [uncoerced(string)],
  returns: string,
  summary: 'A letter and three digits that English names of like sound share.',
  examples: { "soundex('Ashcraft')": 'A261' },
  apply(text) {
    let last = soundOf(text.charCodeAt(0));
    if (last === undefined) return text;
    let code = text[0].toUpperCase();
    for (let i = 1; i < text.length && code.length < 4; i++) {
      const sound: string = soundOf(text.charCodeAt(i)) ?? '0';
      if (sound === '7') continue;
      if (sound !== '0' && sound !== last) code += sound;
      last = sound;
    }
    return code.padEnd(4, '0');
  },
});

export const sentences = scalar({
  name: 'sentences',
  nullableInSchema: true,
  args: [string, nullable(optional(string, '')), nullable(optional(string, ''))],
  returns: () => arrayType(arrayType(STRING, false), false),
  summary: 'The words of each sentence of a text, in a language and country that may be given.',
  examples: { "sentences('Strike it. It sparks!')": '[["Strike","it"],["It","sparks"]]' },
  apply(text, language) {
    // Thai is the one language for which Java has other rules.
    if (language?.toLowerCase() === 'th') throw unsupported('`sentences` for Thai');
    return sentencesOf(text);
  },
});

const checkMasks: Coercion = (args, site) => {
  const masks = args.slice(1).map((arg) => constantOf(arg, 'string', site));
  if (masks.every((one) => typeof one !== 'string' || [...one].length === 1)) return args;
  throw mismatch('INPUT_SIZE_NOT_ONE', 'Each replacement of `mask` must be one character, or NULL.', site);
};

const maskWith = (fallback: string | null): Parameter<string | null> =>
  nullable(constant(uncoerced(optional(string, fallback))));

const MASKED_KINDS = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /[^]/];
const kindOf = (unit: string): number => MASKED_KINDS.findIndex((kind) => kind.test(unit));
const ASCII_KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => kindOf(String.fromCharCode(code)));

export const mask = scalar({
  name: 'mask',
  nullableInSchema: true,
  args: [uncoerced(string), maskWith('X'), maskWith('x'), maskWith('n'), maskWith(null)],
  parameterNames: ['str', 'upperChar', 'lowerChar', 'digitChar', 'otherChar'],
  returns: string,
  summary:
    'Hides capitals, small letters, digits and other characters behind X, x, n and itself; NULL keeps a kind.',
  examples: {
    "mask('Flat 4b')": 'Xxxx nx',
    "mask('Flat 4b', digitChar => '#', lowerChar => NULL)": 'Xlat #b',
  },
  coerce: checkMasks,
  apply(text, ...masks) {
    let masked = '';
    // Spark looks at UTF-16 units, so a character beyond them is two of the other kind.
    for (let i = 0; i < text.length; i++)
      masked += masks[ASCII_KINDS[text.charCodeAt(i)] ?? kindOf(text[i])] ?? text[i];
    return masked;
  },
});

/** Unicode keeps each script's digits together, from zero to nine. */
function digitValue(code: number): number {
  if (code < 0x80) return code - 0x30;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCharCode(first - 1))) first--;
  return (code - first) % 10;
}

export const luhnCheck = scalar({
  name: 'luhn_check',
  args: [string],
  returns: boolean,
  summary: 'Whether a string is all digits and ends with the right Luhn check digit, as card numbers do.',
  examples: { "luhn_check('18')": 'true', "luhn_check('19')": 'false' },
  apply(text) {
    if (text === '' || /\P{Nd}|[^\0-\uffff]/u.test(text)) return false;
    let sum = 0;
    for (let i = 0; i < text.length; i++) {
      const term = digitValue(text.charCodeAt(text.length - 1 - i)) << (i % 2);
      sum += term > 9 ? term - 9 : term;
    }
    return sum % 10 === 0;
  },
});

export const quote = scalar({
  name: 'quote',
  args: [string],
  returns: string,
  nullableInSchema: true,
  summary: 'Puts a string in single quotes, and a backslash before each one in it.',
  examples: { 'quote("it\'s")': "'it\\'s'" },
  apply: (text) => `'${text.replaceAll("'", "\\'")}'`,
});
