/** A table in GitHub's Markdown, with numbers on the right. */
import { isNumeric } from '../../../types/data-type.js';
import { textRows } from '../statement.js';
import type { EncoderFactory } from './encoder.js';
import { printable } from './table.js';

/** An underscore within a word means nothing, and is common in names. */
const MARKUP = /[\\|`*~[\]<>&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

function escaped(text: string): string {
  return printable(text.replace(MARKUP, '\\$&').replace(/\r\n|[\r\n]/g, '<br>'));
}

const lineOf = (cells: readonly string[]): string => `| ${cells.map(escaped).join(' | ')} |\n`;

export const markdownEncoder: EncoderFactory = (fields, timeZone) => ({
  heading:
    lineOf(fields.map(({ name }) => name)) +
    lineOf(fields.map(({ dataType }) => (isNumeric(dataType) ? '---:' : '---'))),
  encode: (batch) => textRows(batch, fields, timeZone).map(lineOf).join(''),
});
