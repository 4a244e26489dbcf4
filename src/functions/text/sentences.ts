// Sentences and words by the rules of Java's BreakIterator, which differ from those of Intl.Segmenter.

const CLOSING = `\\p{Pe}\\p{Pf}"'`;
const OPENING = `\\p{Ps}\\p{Pi}"'`;
const SPACE = '\\t\\n\\f\\r\\u2028\\p{Zs}';
const STOP = '!?\\u3002\\uff01\\uff1f';
const PERIOD = '.\\uff0e';
const DANDA = '\\u0964\\u0965';
const SYMBOL = `[^,\\p{L}\\p{N}\\p{M}\\u2029${SPACE}${CLOSING}${PERIOD}${STOP}]`;

/** A period ends a sentence only before what looks like the start of another. */
const SENTENCE_END = new RegExp(
  [
    `[${STOP}][${STOP}${PERIOD}${CLOSING}]*[${SPACE}]*\\u2029?`,
    `[${PERIOD}][${PERIOD}${CLOSING}]*[${SPACE}]+(?=\\p{L})(?:(?!\\p{Ll})|(?<=[${SPACE}]{2}))`,
    `[${PERIOD}][${PERIOD}${CLOSING}]*[${SPACE}]*(?=(?:[${OPENING}]|${SYMBOL})+\\p{L})`,
    `[${DANDA}][${SPACE}]*`,
    '\\u2029',
  ].join('|'),
  'gu',
);

const KANJI = '\\u3005\\u4e00-\\u9fa5\\uf900-\\ufa2d';
const KATAKANA = '\\u30a1-\\u30fa\\u30fd\\u30fe';
const HIRAGANA = '\\u3041-\\u3094\\u309d\\u309e';
const KANA_MARKS = '\\u309b\\u309c\\u30fb\\u30fc';
const LETTERS = `(?:(?![${KANJI}${KATAKANA}${HIRAGANA}${KANA_MARKS}])[\\p{L}\\p{Mc}][\\p{Mn}\\p{Me}\\p{Cf}]*)+`;
const WORD = `${LETTERS}(?:[\\p{Pd}\\p{Pc}\\u2027"'.]${LETTERS})*[${DANDA}]?`;
const NUMBER = `\\p{N}+(?:["',.\\u066b]\\p{N}+)*`;
const AFTER_WORD = `(?:${NUMBER}${WORD})*(?:${NUMBER}[%&\\xa2\\u066a\\u2030\\u2031]?)?`;

const TOKEN = new RegExp(
  [
    `[${KANJI}]+`,
    `[${KANA_MARKS}]*[${KATAKANA}][${KATAKANA}${KANA_MARKS}]*`,
    `[${HIRAGANA}${KANA_MARKS}]+`,
    `(?:${WORD}|(?!\\xa2)[\\p{Sc}#.]|(?=\\p{N}))${AFTER_WORD}`,
  ].join('|'),
  'gu',
);

function wordsOf(sentence: string): string[] {
  return (sentence.match(TOKEN) ?? []).filter((token) => /^[\p{L}\p{Nd}]/u.test(token));
}

export function sentencesOf(text: string): string[][] {
  const ends = [...text.matchAll(SENTENCE_END)].map((match) => match.index + match[0].length);
  if ((ends.at(-1) ?? 0) < text.length) ends.push(text.length);
  return ends.map((end, i) => wordsOf(text.slice(ends[i - 1] ?? 0, end)));
}
