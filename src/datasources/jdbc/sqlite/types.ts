import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  DOUBLE,
  isIntegral,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../../types/data-type.js';
import { SAFE_DIGITS } from '../../../types/decimal.js';
import { boundedDecimal } from '../text-values.js';

/** SQLite turns text that looks like a number into one, unless the column's type has one of these words. */
export function hasTextAffinity(declared: string): boolean {
  return /CHAR|CLOB|TEXT/i.test(declared) && !/INT/i.test(declared);
}

/** Undefined where the declaration says nothing of the values, as with none at all, NUMERIC or JSON. */
export function typeOfDeclared(declared: string, preferNtz: boolean): DataType | undefined {
  const name = declared.trim().toUpperCase();
  const sized = /^(?:DECIMAL(?:_TEXT)?|NUMERIC)\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)$/.exec(name);
  if (sized) return boundedDecimal(Number(sized[1]), Number(sized[2] ?? 0));
  if (/^BOOL(EAN)?$/.test(name)) return BOOLEAN;
  if (name === 'DATE') return DATE;
  if (name === 'TIMESTAMP_NTZ') return TIMESTAMP_NTZ;
  if (/^(DATETIME|TIMESTAMP)/.test(name))
    return preferNtz && !/TZ|WITH /.test(name) ? TIMESTAMP_NTZ : TIMESTAMP;
  // Whatever its name, an integer column may hold 64 bits.
  if (/\b(TINY|SMALL|MEDIUM|BIG)?INT(EGER|\d+)?\b/.test(name)) return BIGINT;
  if (hasTextAffinity(name)) return STRING;
  if (/BLOB/.test(name)) return BINARY;
  return /REAL|FLOA|DOUB/.test(name) ? DOUBLE : undefined;
}

/** The type that holds values of all these storage classes. */
export function typeOfStored(classes: readonly string[]): DataType {
  if (classes.includes('blob')) return BINARY;
  if (classes.includes('text')) return STRING;
  if (classes.includes('real')) return DOUBLE;
  return classes.includes('integer') ? BIGINT : STRING;
}

const DECLARED: Partial<Record<DataType['kind'], string>> = {
  boolean: 'BOOLEAN',
  float: 'REAL',
  double: 'REAL',
  string: 'TEXT',
  binary: 'BLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  timestamp_ntz: 'TIMESTAMP_NTZ',
};

export function declaredType(type: DataType): string | undefined {
  if (isIntegral(type)) return type.kind === 'bigint' ? 'BIGINT' : 'INTEGER';
  if (type.kind !== 'decimal') return DECLARED[type.kind];
  // A DECIMAL column stores doubles, which would round a longer number.
  return `DECIMAL${type.precision > SAFE_DIGITS ? '_TEXT' : ''}(${type.precision},${type.scale})`;
}
