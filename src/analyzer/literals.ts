import { SparkError } from '../common/errors.js';
import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import { parseDate, parseDatetimeWord, parseTimestamp, parseTimestampNtz } from '../types/datetime-text.js';
import { digitCount } from '../types/decimal.js';
import type { Exact } from '../types/exact.js';
import { plainText } from '../types/text.js';

export function typedLiteral(written: UnresolvedExpressionOf<'TypedLiteral'>, timeZone: string): Literal {
  const { text, dataType, origin } = written;
  const { kind } = dataType;
  const parse = kind === 'date' ? parseDate : kind === 'timestamp' ? parseTimestamp : parseTimestampNtz;
  const value = parseDatetimeWord(text, dataType, timeZone) ?? parse(text, timeZone);
  if (value !== undefined) return literal(value, dataType);
  const example = kind === 'date' ? '2024-12-31' : '2024-12-31 23:59:59';
  const reason = `'${text}' is not a valid ${kind.toUpperCase()}. Write it like '${example}'.`;
  throw new SparkError('INVALID_TYPED_LITERAL', reason, { origin });
}

/** How a literal is spelled in an automatic column name. */
export function literalName({ value, dataType }: Literal, timeZone: string): string {
  if (value === null) return 'NULL';
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex').toUpperCase()}'`;
  const text = plainText(dataType, timeZone)(value);
  switch (dataType.kind) {
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return `${dataType.kind.toUpperCase()} '${text}'`;
    case 'decimal':
      return tinyDecimalName(value as Exact, dataType.scale) ?? text;
    default:
      return text;
  }
}

/** Java's BigDecimal writes an exponent once it is below this one. */
const LEAST_PLAIN_EXPONENT = -6;

function tinyDecimalName(unscaled: Exact, scale: number): string | undefined {
  const exponent = digitCount(unscaled) - 1 - scale;
  if (exponent >= LEAST_PLAIN_EXPONENT) return undefined;
  return `${String(unscaled).replace(/\d(?=\d)/, '$&.')}E${exponent}`;
}
