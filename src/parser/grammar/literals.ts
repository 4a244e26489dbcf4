import { SparkError, unsupported } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import {
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { decodeNumber } from '../number-text.js';
import { decodeHex, decodeString } from '../string-text.js';
import { action, node, position } from './actions.js';
import { boundExpression, startsMarker } from './parameters.js';
import { accept, at, choice, consume, consumeOneOf, isAt, many, peek } from './steps.js';

const TEMPORAL_TYPES = new Map<string, DataType>([
  ['DATE', DATE],
  ['TIMESTAMP', TIMESTAMP],
  ['TIMESTAMP_LTZ', TIMESTAMP],
  ['TIMESTAMP_NTZ', TIMESTAMP_NTZ],
]);

export function literal(start: number, value: Value, dataType: DataType): UnresolvedExpression {
  return node(start, () => ({ kind: 'Literal', value, dataType }));
}

export function startsText(offset: number): boolean {
  return isAt(offset, 'String') || startsMarker(offset);
}

export function stringToken(): string {
  const start = position();
  const { image } = consume('String');
  return action(start, () => decodeString(image));
}

/** One string, or a parameter that is one, where the grammar wants text rather than an expression. */
export const text = choice('text', 'a string', [
  stringToken,
  () => {
    const start = position();
    const given = boundExpression();
    return action(start, () => {
      if (given.kind === 'Literal' && typeof given.value === 'string') return given.value;
      throw new SparkError('INVALID_SQL_ARG', 'This parameter must be a string.');
    });
  },
]);

export function stringLiteral(): UnresolvedExpression {
  const start = position();
  let value = stringToken();
  many(
    () => at('String'),
    () => (value += stringToken()),
  );
  return literal(start, value, STRING);
}

/** The sign is part of the literal, which makes -2147483648 an INT. */
export function numberLiteral(): UnresolvedExpression {
  const start = position();
  const negative = accept('-');
  const { image } = consume('Number');
  return node(start, () => ({ kind: 'Literal', ...decodeNumber(negative ? `-${image}` : image) }));
}

export function keywordLiteral(): UnresolvedExpression {
  const start = position();
  const word = consumeOneOf(['NULL', 'TRUE', 'FALSE']);
  return word === 'NULL' ? literal(start, null, VOID) : literal(start, word === 'TRUE', BOOLEAN);
}

export function atTypedLiteral(): boolean {
  if (at('Name', 'String')) return !at('FROM');
  return startsMarker(2) && TEMPORAL_TYPES.has(peek().image.toUpperCase());
}

export function typedLiteral(): UnresolvedExpression {
  const start = position();
  const { image } = consume('Name');
  const content = text();
  return node(start, () => {
    const name = image.toUpperCase();
    const dataType = TEMPORAL_TYPES.get(name);
    if (dataType) return { kind: 'TypedLiteral', text: content, dataType };
    if (name === 'X') return { kind: 'Literal', value: decodeHex(content), dataType: BINARY };
    if (name === 'TIME') throw unsupported('the TIME type');
    throw new SparkError(
      'UNSUPPORTED_TYPED_LITERAL',
      `A string cannot follow \`${image}\`. The types with such literals are ${[...TEMPORAL_TYPES.keys()].join(', ')}, INTERVAL and X; an alias goes in backquotes.`,
    );
  });
}
