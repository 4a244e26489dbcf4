import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { plainText, type Speller } from '../../types/text.js';
import type { MapValue, Value } from '../../types/value.js';
import { legacyDecimalText } from '../cast/to-text.js';
import { timeSpeller, type TimeFormats } from '../time-formats.js';

export interface CsvForm extends TimeFormats {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
  readonly emptyValue?: string;
  readonly quoteAll?: boolean;
  readonly escapeQuotes?: boolean;
  /** Unless these two are given, blanks are dropped in writing and kept in reading. */
  readonly ignoreLeadingWhiteSpace?: boolean;
  readonly ignoreTrailingWhiteSpace?: boolean;
}

const SPACE = 0x20;

/** A blank is a space or a control character. */
export function trimBlanks(text: string, leading: boolean, trailing: boolean): string {
  let [start, end] = [0, text.length];
  while (leading && start < end && text.charCodeAt(start) <= SPACE) start++;
  while (trailing && end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return text.slice(start, end);
}

function spellerOf(type: DataType, form: CsvForm): Speller {
  const nullPart = form.nullValue && ` ${form.nullValue}`;
  const partSpeller = (part: DataType): ((value: Value, position: number) => string) => {
    const spell = spellerOf(part, form);
    return (value, position) => (value === null ? nullPart : (position > 0 ? ' ' : '') + spell(value));
  };
  switch (type.kind) {
    case 'array': {
      const element = partSpeller(type.element);
      return (array) => `[${(array as Value[]).map(element).join(',')}]`;
    }
    case 'map': {
      const [key, value] = [partSpeller(type.key), partSpeller(type.value)];
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${keys.map((own, at) => `${key(own, at)} ->${value(values[at], 1)}`).join(',')}}`;
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => partSpeller(dataType));
      return (struct) => `{${fields.map((spell, at) => spell((struct as Value[])[at], at)).join(',')}}`;
    }
    case 'decimal':
      return (value) => legacyDecimalText(value as Exact, type.scale);
    default:
      return timeSpeller(type, form) ?? plainText(type, form.timeZone);
  }
}

/** Gives the line for a row, without its end. */
export function csvLineWriter(types: readonly DataType[], form: CsvForm): (row: readonly Value[]) => string {
  const { separator, quote, escape, nullValue, emptyValue = '', quoteAll, escapeQuotes = true } = form;
  const { ignoreLeadingWhiteSpace = true, ignoreTrailingWhiteSpace = true } = form;
  const spellers = types.map((type) => spellerOf(type, form));
  const needsQuotes = (text: string, at: number): boolean =>
    text === '' ||
    /[\r\n]/.test(text) ||
    text.includes(separator) ||
    (escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
    // Some readers would take the line for a comment.
    (at === 0 && text.startsWith('#'));
  const cellOf = (value: Value, at: number): string => {
    const spelled = value === null ? nullValue : spellers[at](value);
    const trimmed = trimBlanks(spelled, ignoreLeadingWhiteSpace, ignoreTrailingWhiteSpace);
    if (value === null && trimmed === '' && !quoteAll) return '';
    const text = value === null ? trimmed : trimmed || emptyValue;
    if (quote === '' || !(quoteAll || needsQuotes(text, at))) return text;
    const doubled = escape === quote || escape === '' ? text : text.split(escape).join(escape + escape);
    return quote + doubled.split(quote).join(escape + quote) + quote;
  };
  return (row) => row.map(cellOf).join(separator);
}
