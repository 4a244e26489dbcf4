// The templates of `to_number` and `to_char`, such as `S$999,990.00`.
import { SparkError } from '../../../common/errors.js';
import { decimalToText, parseDecimal, type Decimal } from '../../../types/decimal.js';
import type { Exact } from '../../../types/exact.js';
import { JAVA_WHITESPACE } from '../regex/named-classes.js';

type Sign = 'S' | 'MI' | 'PR';

export interface NumberTemplate {
  readonly leadingSign?: Sign;
  readonly hasCurrency: boolean;
  /** The runs of 0 and 9 before the point, between the separators. One that starts with 0 is always filled. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly trailingSign?: Sign;
  readonly precision: number;
  readonly scale: number;
}

/** The subclass of the error, how to tell the fault, and how to say it. The first that applies is raised. */
const FAULTS: readonly (readonly [string, RegExp, string])[] = [
  ['EMPTY', /^$/, 'is empty'],
  [
    'UNEXPECTED_TOKEN',
    /^(?!(?:[09,.$S]|MI|PR)*$)/,
    'may hold only 0, 9, commas or G, a point or D, $, S, MI and PR',
  ],
  ['WRONG_NUM_DIGIT', /^[^09,]*$/, 'needs a 0 or a 9'],
  ['CUR_MUST_BEFORE_DIGIT', /^[^$]*[09,].*\$/, 'has $ after a digit'],
  ['CUR_MUST_BEFORE_DEC', /^[^$]*\..*\$/, 'has $ after the point'],
  ['CONT_THOUSANDS_SEPS', /^[^.]*(?:(?<![09]),|,(?![09]))/, 'has a separator that is not between digits'],
  ['THOUSANDS_SEPS_MUST_BEFORE_DEC', /\..*,/, 'has a separator after the point'],
  ['WRONG_NUM_TOKEN', /([.$S]|MI|PR).*\1/, 'has a point, $, S, MI or PR twice'],
];

const LAYOUT = /^(S|MI)?(\$)?([09,]*)(\.)?([09]*)(S|MI|PR)?$/;

export function parseTemplate(written: string): NumberTemplate {
  const text = written.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const fault = FAULTS.find(([, form]) => form.test(text));
  const layout = LAYOUT.exec(text);
  if (fault || !layout) {
    const [subclass, , what] = fault ?? ['UNEXPECTED_TOKEN', LAYOUT, 'has a sign or $ among its digits'];
    throw new SparkError(
      `INVALID_FORMAT.${subclass}`,
      `The number format '${written}' ${what}. Write one such as 'S$999,990.00'.`,
    );
  }
  const [, leadingSign, currency, whole, point, fraction, trailingSign] = layout;
  return {
    leadingSign: leadingSign as Sign | undefined,
    hasCurrency: currency !== undefined,
    groups: whole ? whole.split(',') : [],
    hasPoint: point !== undefined,
    trailingSign: trailingSign as Sign | undefined,
    precision: whole.replaceAll(',', '').length + fraction.length,
    scale: fraction.length,
  };
}

const SIGN_FORMS = { S: '([+-]?)', MI: '(-?)', PR: '(>?)', none: '()' };
const WHITESPACE = new RegExp(`[${JAVA_WHITESPACE}]`, 'g');

/** Gives the unscaled value, or null for text that does not fit. */
export function numberReader(template: NumberTemplate): (text: string) => Exact | null {
  const { leadingSign = 'none', trailingSign = 'none', groups, scale } = template;
  const form = new RegExp(
    [
      trailingSign === 'PR' ? '^(<?)' : '^()',
      SIGN_FORMS[leadingSign],
      template.hasCurrency ? '\\$' : '',
      groups.length > 0 ? `([\\d,${JAVA_WHITESPACE}]*)` : '()',
      !template.hasPoint ? '' : scale > 0 ? `(?:\\.([\\d${JAVA_WHITESPACE}]*))?` : '\\.?',
      template.hasPoint && scale > 0 ? '' : '()',
      `${SIGN_FORMS[trailingSign]}$`,
    ].join(''),
  );
  return (text) => {
    const match = form.exec(text);
    if (!match) return null;
    const [, opening, before, whole, places = '', after] = match;
    const found = whole.replace(WHITESPACE, '').split(',');
    const fraction = places.replace(WHITESPACE, '');
    const missing = Math.max(groups.length, 1) - found.length;
    const fits = (group: string, i: number): boolean => {
      const length = found[i - missing]?.length ?? 0;
      return group.startsWith('0') ? length === group.length : length <= group.length;
    };
    if (
      missing < 0 ||
      !groups.every(fits) ||
      fraction.length > scale ||
      (after === '>') !== (opening === '<')
    )
      return null;
    if (found.join('') + fraction === '') return null;
    const isNegative = (before === '-') !== (after === '-' || after === '>');
    return parseDecimal(`${isNegative ? '-' : ''}0${found.join('')}${fraction.padEnd(scale, '0')}`)!.unscaled;
  };
}

/** A number with more digits than the template, on either side of the point, is written as `#` signs. */
function digitsFor(
  { unscaled, scale }: Decimal,
  template: NumberTemplate,
): [whole: string, fraction: string] {
  const [digits, places = ''] = decimalToText(unscaled, scale).replace('-', '').split('.');
  const [whole, fraction] = [digits.replace(/^0+/, ''), places.replace(/0+$/, '')];
  const room = template.precision - template.scale;
  if (whole.length > room || fraction.length > template.scale)
    return ['#'.repeat(room), '#'.repeat(template.scale)];
  return [whole.padStart(room), fraction.padEnd(template.scale, '0')];
}

function withSeparators(digits: string, groups: readonly string[]): string {
  let text = '';
  let at = 0;
  for (const group of groups) {
    const part = digits.slice(at, (at += group.length));
    const filled = group.startsWith('0') ? part.replaceAll(' ', '0') : part;
    text += text === '' ? filled : (/\d$/.test(text) ? ',' : ' ') + filled;
  }
  return text;
}

/** For a number that is not negative, and for one that is. */
const SIGNS = { S: ['+', '-'], MI: [' ', '-'], PR: ['  ', '>'] };

export function writeNumber(value: Decimal, template: NumberTemplate): string {
  const { leadingSign, trailingSign } = template;
  const isNegative = value.unscaled < 0;
  const signOf = (sign?: Sign): string => (sign ? SIGNS[sign][Number(isNegative)] : '');
  const [whole, fraction] = digitsFor(value, template);
  const signs = (trailingSign === 'PR' && isNegative ? '<' : '') + signOf(leadingSign);
  let text = signs + (template.hasCurrency ? '$' : '') + withSeparators(whole, template.groups);
  // A sign stands next to the digits, and the padding outside it.
  text = text.replace(/^([<+-]+)( +)/, '$2$1');
  if (template.hasPoint) text = text.replace(/ $/, '0') + (fraction ? `.${fraction}` : ' ');
  const end = text.trimEnd().length;
  return text.slice(0, end) + signOf(trailingSign) + text.slice(end);
}
