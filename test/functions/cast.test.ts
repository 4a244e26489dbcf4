import { describe, expect, it } from 'vitest';
import { implementCast } from '../../src/functions/cast/implement.js';
import { castTo, explicitCast, isLosslessCast } from '../../src/functions/cast/resolve.js';
import { attribute, literal } from '../../src/plan/build.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  typeName,
  VOID,
} from '../../src/types/data-type.js';
import { intervalType } from '../../src/types/interval.js';
import { cellText } from '../../src/types/text.js';

const timeZone = 'America/Los_Angeles';
const site = (ansi) => ({ semantics: { ansi, timeZone } });
const column = (type) => attribute('a', type, false);
const MONEY = decimalType(4, 2);
const YEARS = intervalType('year', 'year');
const MONTHS = intervalType('year', 'month');
const MINUTES = intervalType('hour', 'minute');
const SECONDS = intervalType('day', 'second');
const INVALID = 'CAST_INVALID_INPUT';
const OVERFLOW = 'CAST_OVERFLOW';
const TOO_LARGE = 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION';
const NO_CAST = 'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION';
const NOT_ANSI = 'DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION';
const USE_FUNCTION = 'DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION';

/** The result as text, or the class of the error. */
function outcome(from, value, to, mode) {
  try {
    explicitCast(column(from), to, site(mode !== 'legacy'), mode === 'try');
    return cellText(to, timeZone)(implementCast({ from, to, mode, timeZone }).evaluate(value));
  } catch (error) {
    return error.errorClass ?? error;
  }
}

// The source type, a value, the target type, the outcome in ANSI mode, and the one without if it differs.
const cases = [
  [STRING, ' +12\t', INT, '12'],
  [STRING, '-1.9', INT, INVALID, '-1'],
  [STRING, '1e2', INT, INVALID, 'NULL'],
  [STRING, '128', TINYINT, INVALID, 'NULL'],
  [STRING, '-9223372036854775808', BIGINT, '-9223372036854775808'],
  [STRING, '9223372036854775808', BIGINT, INVALID, 'NULL'],
  [STRING, ' Yes ', BOOLEAN, 'true'],
  [STRING, 'on', BOOLEAN, INVALID, 'NULL'],
  [STRING, '1.5d', DOUBLE, '1.5'],
  [STRING, '-INF', DOUBLE, '-Infinity'],
  [STRING, '0x1.8p1', DOUBLE, '3.0'],
  [STRING, '0x10', DOUBLE, INVALID, 'NULL'],
  [STRING, '', DOUBLE, INVALID, 'NULL'],
  [STRING, '1.0000001788139343261718749', FLOAT, '1.0000001'],
  [STRING, ' 1.005 ', MONEY, '1.01'],
  [STRING, '99.995', MONEY, TOO_LARGE, 'NULL'],
  [STRING, '1e999999999', MONEY, 'NUMERIC_OUT_OF_SUPPORTED_RANGE', 'NULL'],
  [STRING, '0e50', MONEY, '0.00'],
  [STRING, 'é', BINARY, 'é'],
  [STRING, '2021-02-29', DATE, INVALID, 'NULL'],
  [STRING, '2021-03-14 02:30', TIMESTAMP, '2021-03-14 03:30:00'],
  [STRING, '2021-03-14 02:30', TIMESTAMP_NTZ, '2021-03-14 02:30:00'],
  [STRING, "interval -'1-2' year to month", MONTHS, '-1-2'],
  [STRING, '1', MONTHS, 'INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING'],
  [BOOLEAN, true, decimalType(1, 1), TOO_LARGE, 'NULL'],
  [BOOLEAN, true, TIMESTAMP, NOT_ANSI, '1969-12-31 16:00:00.000001'],
  [INT, 129, TINYINT, OVERFLOW, '-127'],
  [INT, 0x4142, BINARY, NOT_ANSI, '\0\0AB'],
  [INT, 1, DATE, USE_FUNCTION, NO_CAST],
  [INT, 1, TIMESTAMP_NTZ, NO_CAST],
  [INT, 100, MONEY, TOO_LARGE, 'NULL'],
  [INT, 90, MINUTES, '0 01:30:00.000000000'],
  [INT, 2 ** 30, YEARS, OVERFLOW],
  [BIGINT, 2n ** 62n + 5n, INT, OVERFLOW, '5'],
  [BIGINT, 2n ** 62n, TIMESTAMP, '+294247-01-09 20:00:54.775807'],
  [DOUBLE, -0.9, INT, '0'],
  [DOUBLE, NaN, INT, OVERFLOW, '0'],
  [DOUBLE, 1e10, INT, OVERFLOW, '2147483647'],
  [DOUBLE, 1e10, SMALLINT, OVERFLOW, '-1'],
  [DOUBLE, 2 ** 63, BIGINT, '9223372036854775807'],
  [DOUBLE, NaN, BOOLEAN, 'true'],
  [DOUBLE, 1.005, MONEY, '1.01'],
  [DOUBLE, NaN, MONEY, 'NULL'],
  [DOUBLE, Infinity, TIMESTAMP, INVALID, 'NULL'],
  [DOUBLE, 1, SECONDS, NO_CAST],
  [FLOAT, Math.fround(0.1), DOUBLE, '0.10000000149011612'],
  [MONEY, -199, INT, '-1'],
  [MONEY, 995, decimalType(2, 1), TOO_LARGE, 'NULL'],
  [MONEY, 150, MONTHS, '0-2'],
  [MONEY, 150, TIMESTAMP, '1969-12-31 16:00:01.5'],
  [decimalType(18, 8), 15, STRING, '0.00000015', '1.5E-7'],
  [DATE, 0, TIMESTAMP, '1970-01-01 00:00:00'],
  [DATE, 2 ** 31 - 1, TIMESTAMP_NTZ, OVERFLOW],
  [DATE, 1, INT, USE_FUNCTION, 'NULL'],
  [TIMESTAMP, 0, DATE, '1969-12-31'],
  [TIMESTAMP, 0, TIMESTAMP_NTZ, '1969-12-31 16:00:00'],
  [TIMESTAMP, -1, BIGINT, '-1'],
  [TIMESTAMP, 128e6, TINYINT, OVERFLOW, 'NULL'],
  [TIMESTAMP, 2n ** 63n - 1n, decimalType(19, 6), '9223372036854.775807'],
  [TIMESTAMP_NTZ, 0, BIGINT, NO_CAST],
  [MONTHS, -14, YEARS, '-1-0'],
  [MONTHS, 1000, TINYINT, OVERFLOW],
  [MONTHS, 1, SECONDS, NO_CAST],
  [SECONDS, 10_005_000, MONEY, '10.01'],
  [SECONDS, 61e6, STRING, "INTERVAL '0 00:01:01' DAY TO SECOND"],
];

describe('values', () => {
  const rows = cases.map((row) => [`${typeName(row[0])} ${row[1]} to ${typeName(row[2])}`, ...row]);
  it.each(rows)('%s', (_, from, value, to, ansi, legacy = ansi) => {
    expect(outcome(from, value, to, 'ansi')).toBe(ansi);
    expect(outcome(from, value, to, 'legacy')).toBe(legacy);
    const isBadValue = /^(CAST|NUMERIC|INVALID)_/.test(ansi);
    expect(outcome(from, value, to, 'try')).toBe(isBadValue ? 'NULL' : ansi === NOT_ANSI ? NO_CAST : ansi);
  });

  it('shows a bad value and names try_cast', () => {
    const { evaluate } = implementCast({ from: STRING, to: INT, mode: 'ansi', timeZone });
    expect(() => evaluate('abc')).toThrow(/STRING value 'abc' to INT.*try_cast/);
  });

  it('casts an array to a string, but not to a number', () => {
    const from = { kind: 'array', element: INT, containsNull: false };
    expect(outcome(from, [1, 2], STRING, 'ansi')).toBe('[1, 2]');
    expect(outcome(from, [], INT, 'ansi')).toBe(NO_CAST);
  });
});

describe('resolution', () => {
  it('needs no implicit cast to the same type', () => {
    const child = column(MONEY);
    expect(castTo(child, decimalType(4, 2), site(true))).toBe(child);
  });

  it.each([
    [STRING, INT, true, false],
    [STRING, INT, false, true],
    [BIGINT, INT, false, false],
    [DOUBLE, MONEY, true, true],
    [INT, decimalType(10, 0), false, false],
    [INT, MONEY, false, true],
    [STRING, MONTHS, false, false],
    [VOID, DATE, false, false],
  ])('knows whether %j to %j with ANSI mode %s adds nulls', (from, to, ansi, addsNulls) => {
    expect(castTo(column(from), to, site(ansi)).addsNulls).toBe(addsNulls);
  });

  it('takes words for dates in constants only', () => {
    expect(explicitCast(literal('epoch', STRING), DATE, site(true), false)).toEqual(literal(0, DATE));
    expect(outcome(STRING, 'epoch', DATE, 'ansi')).toBe(INVALID);
  });

  it.each([
    [INT, BIGINT, true],
    [INT, DOUBLE, true],
    [INT, FLOAT, false],
    [BIGINT, DOUBLE, false],
    [INT, STRING, false],
    [MONEY, decimalType(5, 3), true],
    [MONEY, decimalType(9, 1), false],
    [MONEY, INT, false],
    [YEARS, MONTHS, true],
    [MONTHS, YEARS, false],
    [DATE, TIMESTAMP, false],
  ])('knows whether %j to %j is lossless', (from, to, lossless) => {
    expect(isLosslessCast(from, to)).toBe(lossless);
  });
});
