/** The ways, other than Spark's, in which people write numbers and dates. */
import { encodeUtf8 } from '../../columnar/bytes.js';
import { recognizers, TypeGuess, type Recognizers } from '../../functions/csv/guess-type.js';
import { isNumeric, type DataType } from '../../types/data-type.js';
import type { Spelling } from './convert.js';
import type { CsvSettings } from './options.js';
import type { Cells } from './rows.js';

/** What a file may be expected to keep to in all its columns. */
export type Convention = 'point' | 'comma' | 'day first' | 'month first';

export interface Candidate {
  readonly spelling: Spelling;
  readonly convention?: Convention;
}

export const NUMBER_CANDIDATES: readonly Candidate[] = [
  { spelling: { decimalMark: '.' }, convention: 'point' },
  { spelling: { decimalMark: ',' }, convention: 'comma' },
];

/** Telephone numbers and network addresses only look like grouped thousands. */
const CODE = /^\+?\d+( \d+)+$|^\d+(\.\d+){3}$/;
const CLOCKS = ['H:mm[:ss[.SSSSSS]]', 'h:mm[:ss] a'];

/** Each shape of a date, with its patterns. `$1` is the mark that the shape captures. */
const DATE_SHAPES: readonly (readonly [RegExp, ...(readonly [string, Convention?])[]])[] = [
  [/^\d\d?([/-])\d\d?\1\d{4}/, ['d$1M$1yyyy', 'day first'], ['M$1d$1yyyy', 'month first']],
  [/^\d\d?(\. ?)\d\d?\1\d{4}/, ['d$1M$1yyyy']],
  [/^\d{4}([/.-])\d\d?\1\d\d?/, ['yyyy$1M$1d']],
  [/^\d\d?([ /-])[a-z]{3,9}\1\d{4}/i, ['d$1MMM$1yyyy'], ['d$1MMMM$1yyyy']],
  [/^[a-z]{3,9} \d\d?(,?) \d{4}/i, ['MMM d$1 yyyy'], ['MMMM d$1 yyyy']],
];

/** A date whose year has two digits, and so could be any of its numbers, in any century. */
export const SHORT_DATE = /^(\d\d?\/\d\d?\/|\d\d([.-])\d\d\2|\d\d?[ -][a-z]{3}[ -])\d\d( \d\d?:\d\d.*)?$/i;

/** The spellings that a cell may have, less those that an option rules out. */
export function candidatesFor(cell: string, settings: Partial<CsvSettings>): Candidate[] {
  const text = cell.trim();
  const [shape, ...patterns] = DATE_SHAPES.find(([form]) => form.test(text)) ?? [];
  if (!shape) {
    const mayBeNumber = /^[+\-−]?[\d.,][\d.,'’\seE+-]*$/.test(text) && !CODE.test(text);
    return mayBeNumber && !settings.decimalMark ? [...NUMBER_CANDIDATES] : [];
  }
  const [date, mark] = shape.exec(text)!;
  const hasTime = text.length > date.length;
  // A pattern that was given for one of the two types is not second-guessed.
  if (hasTime ? settings.timestampFormat : settings.dateFormat) return [];
  const joint = /^(, |T)/.exec(text.slice(date.length))?.[0].replace('T', "'T'") ?? ' ';
  return patterns.flatMap(([pattern, convention]) => {
    const dateFormat = pattern.replaceAll('$1', mark);
    return CLOCKS.map((clock) => ({
      spelling: {
        dateFormat: settings.dateFormat ?? dateFormat,
        timestampFormat: settings.timestampFormat ?? `${dateFormat}[${joint}${clock}]`,
      },
      convention,
    }));
  });
}

/** Whether the type is one that the spelling is about. */
export function bearsOut({ spelling }: Candidate, type: DataType): boolean {
  return spelling.decimalMark ? isNumeric(type) : type.kind === 'date' || type.kind === 'timestamp';
}

const knownRecognizers = new Map<string, Recognizers>();

/** For samples: the type of some cells, if they are spelled so. Codes with leading zeros count as text. */
export function typeOfCells(cells: Cells, spelling: Spelling = {}): DataType {
  const key = JSON.stringify(spelling);
  if (!knownRecognizers.has(key))
    knownRecognizers.set(key, recognizers({ timeZone: 'UTC', ...spelling }, 'codes'));
  const guess = new TypeGuess(knownRecognizers.get(key)!);
  for (const cell of cells) if (cell) guess.add(encodeUtf8(cell), 0, Buffer.byteLength(cell));
  return guess.type;
}

/** Whether a cell is a number, date or boolean in any known spelling. */
export function isValue(cell: string | null | undefined): boolean {
  if (!cell) return false;
  if (typeOfCells([cell]).kind !== 'string') return true;
  return candidatesFor(cell, {}).some((one) => bearsOut(one, typeOfCells([cell], one.spelling)));
}
