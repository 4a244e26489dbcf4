import { SparkError } from '../common/errors.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DOUBLE,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
  decimalType,
  type DataType,
} from '../types/data-type.js';
import { fitsPrecision } from '../types/decimal.js';
import { multiplyExact, toExact } from '../types/exact.js';
import type { Value } from '../types/value.js';
import { describeValue } from '../common/arguments.js';

/** A JavaScript value that can stand in a query. A Date is a TIMESTAMP. */
export type LiteralValue = null | boolean | number | bigint | string | Date | Uint8Array | NestedLiteral;

/** An ARRAY, a MAP or a STRUCT. */
type NestedLiteral =
  | readonly LiteralValue[]
  | ReadonlyMap<LiteralValue, LiteralValue>
  | { readonly [name: string]: LiteralValue };

const MAX_DEPTH = 100;

function literal(value: Value, dataType: DataType): UnresolvedExpression {
  return { kind: 'Literal', value, dataType };
}

/** A whole number is an INT where it fits, as it is in SQL. */
export function literalOf(value: LiteralValue): UnresolvedExpression {
  return literalAt(0, value);
}

function literalAt(depth: number, value: LiteralValue): UnresolvedExpression {
  if (value === null) return literal(null, VOID);
  if (typeof value === 'boolean') return literal(value, BOOLEAN);
  if (typeof value === 'string') return literal(value, STRING);
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return literal(value, DOUBLE);
    return literal(value, (value | 0) === value ? INT : BIGINT);
  }
  if (typeof value === 'bigint' && fitsPrecision(value, MAX_PRECISION)) {
    return literal(
      toExact(value),
      BigInt.asIntN(64, value) === value ? BIGINT : decimalType(MAX_PRECISION, 0),
    );
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return literal(multiplyExact(value.getTime(), 1000), TIMESTAMP);
  }
  if (value instanceof Uint8Array) return literal(new Uint8Array(value), BINARY);
  const nested = depth < MAX_DEPTH && constructorOf(value);
  if (nested)
    return {
      kind: 'Function',
      name: nested.name,
      isSyntax: true,
      args: Array.from(nested.parts, (part) => literalAt(depth + 1, part)),
    };
  throw new SparkError(
    'UNSUPPORTED_FEATURE.LITERAL_TYPE',
    `${describeValue(value)} cannot stand in a query. Pass null, a boolean, a number, a bigint of up to ${MAX_PRECISION} digits, a string, a valid Date, a Uint8Array, or an array, Map or plain object of such values.`,
  );
}

/** The SQL function that builds a nested value, and so finds the type that its parts have in common. */
function constructorOf(value: LiteralValue): { name: string; parts: readonly LiteralValue[] } | undefined {
  if (Array.isArray(value)) return { name: 'array', parts: value };
  if (value instanceof Map) return { name: 'map', parts: [...value].flat() };
  const isPlain = value && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain ? { name: 'named_struct', parts: Object.entries(value).flat() } : undefined;
}
