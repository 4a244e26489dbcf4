import { isNested, type DataType } from '../../types/data-type.js';
import { plainText, showText } from '../../types/text.js';
import type { Value } from '../../types/value.js';
import { timeSpeller, type TimeFormats } from '../time-formats.js';

export interface CsvForm extends TimeFormats {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
  readonly quoteAll?: boolean;
}

/** Gives the line for a row, without its end. As in Spark, blanks around a value are dropped. */
export function csvLineWriter(types: readonly DataType[], form: CsvForm): (row: readonly Value[]) => string {
  const { separator, quote, escape, nullValue, quoteAll, timeZone } = form;
  const spellers = types.map(
    (type) =>
      timeSpeller(type, form) ??
      (isNested(type) || type.kind === 'binary' ? showText : plainText)(type, timeZone),
  );
  const cellOf = (text: string): string => {
    const isPlain = text !== '' && !/[\r\n]/.test(text) && !text.includes(separator) && !text.includes(quote);
    if (quote === '' || (isPlain && !quoteAll)) return text;
    const doubled = escape === quote || escape === '' ? text : text.split(escape).join(escape + escape);
    return quote + doubled.split(quote).join(escape + quote) + quote;
  };
  const nullCell = quoteAll ? cellOf(nullValue) : nullValue;
  return (row) =>
    row.map((value, at) => (value === null ? nullCell : cellOf(spellers[at](value).trim()))).join(separator);
}
