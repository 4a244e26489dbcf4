import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { isIntegral } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { INTERVAL_UNITS, type IntervalUnit } from '../../types/interval.js';
import {
  type IntervalLiteral,
  type IntervalPart,
  parseIntervalString,
  parseMultiUnitInterval,
  parseUnitInterval,
} from '../../types/interval-text.js';
import { action, node, position } from './actions.js';
import { startsText, stringToken, text } from './literals.js';
import { boundExpression, startsMarker } from './parameters.js';
import { acceptOneOf, after, at, consume, either, isAt, many, peek, rule } from './steps.js';

interface Part extends IntervalPart {
  readonly quoted: boolean;
  readonly endUnit?: string;
}

const UNIT = /^(?:year|month|week|day|hour|minute|(?:milli|micro|nano)?second)s?$/i;

export function isFieldUnit(word: string): word is IntervalUnit {
  return INTERVAL_UNITS.includes(word as IntervalUnit);
}

/** Whether an amount and its unit stand here. */
function startsPart(offset: number): boolean {
  const amount = isAt(offset, '+') || isAt(offset, '-') ? offset + 1 : offset;
  const isPlainNumber = isAt(amount, 'Number') && /^[\d.]+$/.test(peek(amount).image);
  const unit = peek(amount + (isAt(amount, ':') ? 2 : 1));
  return (isPlainNumber || startsText(amount)) && UNIT.test(unit.image);
}

export function atInterval(): boolean {
  return at('INTERVAL') && (startsPart(2) || startsText(2));
}

function boundAmount(): string {
  const start = position();
  const given = boundExpression();
  return action(start, () => {
    if (given.kind === 'Literal' && given.value !== null) {
      const { value, dataType } = given;
      if (isIntegral(dataType) || dataType.kind === 'double' || dataType.kind === 'string')
        return `${value as string | Exact}`;
    }
    throw new SparkError('INVALID_SQL_ARG', 'This parameter must be a number or a string.');
  });
}

const part = rule('intervalPart', (): Part => {
  const start = position();
  const sign = acceptOneOf('+', '-');
  const quoted = !at('Number');
  const amount = either(
    () => startsMarker(1),
    boundAmount,
    () =>
      either(
        () => at('Number'),
        () => consume('Number').image,
        stringToken,
      ),
  );
  const unit = consume('Name').image.toLowerCase();
  const endUnit = after(['TO'], () => consume('Name').image.toLowerCase());
  return action(start, () => ({ amount: sign === '-' ? negate(amount) : amount, quoted, unit, endUnit }));
});

function negate(amount: string): string {
  return amount.startsWith('-') ? amount.slice(1) : `-${amount}`;
}

export const intervalLiteral = rule('intervalLiteral', (): UnresolvedExpression => {
  const start = position();
  consume('INTERVAL');
  return either(
    () => startsPart(1),
    () => {
      const parts = [part()];
      many(
        () => startsPart(1),
        () => parts.push(part()),
      );
      return node(start, () => ({ kind: 'Literal', ...valueOf(parts) }));
    },
    () => {
      const content = text();
      return node(start, () => ({ kind: 'Literal', ...parseIntervalString(content) }));
    },
  );
});

function valueOf(parts: readonly Part[]): IntervalLiteral {
  const range = parts.find((part) => part.endUnit !== undefined);
  if (!range) {
    if (parts.every(({ amount }) => !/[a-z]/i.test(amount))) return parseMultiUnitInterval(parts);
    throw new SparkError('_LEGACY_ERROR_TEMP_0026', 'Before a unit, a string can hold only a number.');
  }
  const { amount, quoted, unit, endUnit = '' } = range;
  if (parts.length > 1) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_0024',
      'An interval with TO has no other parts. Add two intervals.',
    );
  }
  if (!isFieldUnit(unit) || !isFieldUnit(endUnit)) {
    throw new SparkError('PARSE_SYNTAX_ERROR', 'TO joins two of YEAR, MONTH, DAY, HOUR, MINUTE and SECOND.');
  }
  if (!quoted) {
    throw new SparkError('_LEGACY_ERROR_TEMP_0027', 'The value of an interval with TO goes in quotes.');
  }
  if (unit === endUnit) {
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION',
      'The unit after TO must be smaller than the one before it.',
    );
  }
  return parseUnitInterval(amount, unit, endUnit);
}
