/** Numbers as people write them: with a decimal comma, or with marks between the thousands. */
import type { DataType } from '../../types/data-type.js';
import type { ValueForm } from './dialect.js';

export type DecimalMark = '.' | ',';

function localNumber(group: string, mark: string): RegExp {
  const whole = String.raw`[1-9]\d{0,2}([${group}'’ \u00a0\u202f\u2009])\d{3}(?:\3\d{3})*|\d*`;
  return new RegExp(String.raw`^([+\-−]?)(${whole})(?:[${mark}](\d+))?([eE][+-]?\d+)?$`);
}

const LOCAL_NUMBERS = { '.': localNumber(',', '.'), ',': localNumber('.', ',') };

/** The number with a decimal point and without groups; undefined if the text is no number with that mark. */
export function plainNumberText(text: string, mark: DecimalMark): string | undefined {
  const match = LOCAL_NUMBERS[mark].exec(text);
  if (!match) return undefined;
  const [, sign, whole, group, fraction, exponent = ''] = match;
  if (!whole && !fraction) return undefined;
  const digits = group ? whole.replaceAll(group, '') : whole;
  return `${sign.replace('−', '-')}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export function markOfLocale(locale: string): DecimalMark {
  return new Intl.NumberFormat(locale).format(0.5).includes(',') ? ',' : '.';
}

/** The option `decimalMark` is about all numbers. As in Spark, `locale` is about decimals only. */
export function markOf({ kind }: DataType, { decimalMark, locale }: ValueForm): DecimalMark | undefined {
  return decimalMark ?? (kind === 'decimal' && locale ? markOfLocale(locale) : undefined);
}
