import { isNumeric, type DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { plainText, type Speller } from '../../types/text.js';
import type { MapValue, Value } from '../../types/value.js';
import { legacyDecimalText } from '../cast/to-text.js';
import { timeSpeller } from '../time-formats.js';
import type { CsvForm } from './dialect.js';
import { markOf } from './local-numbers.js';

/** With what only files have. */
export interface WriteForm extends CsvForm {
  readonly comment?: string;
  readonly lineSep?: string;
  readonly charToEscapeQuoteEscaping?: string;
}

/** A spreadsheet runs a cell that starts so. Some take the full-width signs for the same. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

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

/** Gives the text of a cell, in quotes where it needs them. */
export function cellWriter(type: DataType, form: WriteForm, isFirst: boolean): (value: Value) => string {
  const { separator, quote, escape, nullValue, emptyValue, quoteAll, escapeQuotes = true } = form;
  // Unless these two are given, blanks are dropped in writing and kept in reading.
  const { ignoreLeadingWhiteSpace = true, ignoreTrailingWhiteSpace = true } = form;
  const { lineSep = '\n', comment, escapeFormulas } = form;
  const escapedEscape = (form.charToEscapeQuoteEscaping ?? escape) + escape;
  const spell = spellerOf(type, form);
  const hasComma = isNumeric(type) && markOf(type, form) === ',';
  const mayBeFormula = escapeFormulas && (type.kind === 'string' || type.kind === 'binary');
  // Which of these a spreadsheet takes for the separator depends on its country.
  const breaks = escapeFormulas ? /[\r\n,;\t]/ : /[\r\n]/;
  const needsQuotes = (text: string): boolean =>
    (text === '' && emptyValue === undefined) ||
    breaks.test(text) ||
    text.includes(separator) ||
    text.includes(lineSep) ||
    (escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
    // Some readers would take the line for a comment.
    (isFirst && text.startsWith(comment || '#'));
  return (value) => {
    const spelled = value === null ? nullValue : hasComma ? spell(value).replace('.', ',') : spell(value);
    let text = trimBlanks(spelled, ignoreLeadingWhiteSpace, ignoreTrailingWhiteSpace);
    if (value === null) {
      if (text === '' && !quoteAll) return '';
    } else if (text === '') text = emptyValue ?? '';
    else if (mayBeFormula && FORMULA.test(text)) text = `'${text}`;
    if (quote === '' || !(quoteAll || needsQuotes(text))) return text;
    const doubled = escape === quote || escape === '' ? text : text.split(escape).join(escapedEscape);
    return quote + doubled.split(quote).join(escape + quote) + quote;
  };
}

/** Gives the line for a row, without its end. */
export function csvLineWriter(
  types: readonly DataType[],
  form: WriteForm,
): (row: readonly Value[]) => string {
  const writers = types.map((type, at) => cellWriter(type, form, at === 0));
  return (row) => writers.map((write, at) => write(row[at])).join(form.separator);
}
