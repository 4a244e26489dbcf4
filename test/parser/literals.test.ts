import { expect, test } from 'vitest';
import { parseExpression } from '../../src/parser/parse.js';
import { typeName } from '../../src/types/data-type.js';
import { errorOf } from './support.js';

const HOUR = 3_600_000_000;

test.each([
  ['2147483647', 'int', 2147483647],
  ['- 2147483648', 'int', -2147483648],
  ['2147483648', 'bigint', 2147483648],
  ['-9223372036854775808', 'bigint', -(2n ** 63n)],
  ['9223372036854775808', 'decimal(19,0)', 2n ** 63n],
  ['-0', 'int', 0],
  ['-128y', 'tinyint', -128],
  ['7S', 'smallint', 7],
  ['7L', 'bigint', 7],
  ['00.10', 'decimal(2,2)', 10],
  ['-0.0', 'decimal(1,1)', 0],
  ['.001', 'decimal(3,3)', 1],
  ['1.', 'decimal(1,0)', 1],
  ['1E2BD', 'decimal(3,0)', 100],
  ['1.5e-3BD', 'decimal(4,4)', 15],
  ['1.e2', 'double', 100],
  ['-0D', 'double', -0],
  ['-0F', 'float', -0],
  ['0.1f', 'float', Math.fround(0.1)],
  ['null', 'void', null],
  ['True', 'boolean', true],
  [`'a''b' "c""d" 'e""f'`, 'string', `a'bc"de""f`],
  [String.raw`'\0\b\n\r\t\Z\\\%\_\q\''`, 'string', "\0\b\n\r\t\x1a\\\\%\\_q'"],
  [String.raw`'\101\200\u0041\U0001F600\ud83d\ude00\u00g1'`, 'string', 'A200A😀😀u00g1'],
  [String.raw`r'a\n''b' R"\"`, 'string', 'a\\nb\\'],
  ["x'aBc'", 'binary', Uint8Array.of(0x0a, 0xbc)],
  ["INTERVAL '90' DAY", 'interval day', 90 * 24 * HOUR],
  ["INTERVAL -'1-2' YEAR TO MONTH", 'interval year to month', -14],
  ["INTERVAL -'-3' MONTH", 'interval month', 3],
  ['interval - 1 day + 2 hours', 'interval day to hour', -22 * HOUR],
  ["INTERVAL '1 year 2 months'", 'interval year to month', 14],
])('%s', (sql, type, value) => {
  const literal = parseExpression(sql);
  expect([literal.kind, typeName(literal.dataType), literal.value]).toEqual(['Literal', type, value]);
});

test.each([
  ['date', 'date'],
  ['TIMESTAMP', 'timestamp'],
  ['TIMESTAMP_LTZ', 'timestamp'],
  ['timestamp_ntz', 'timestamp_ntz'],
])('a %s literal keeps its text', (name, kind) => {
  expect(parseExpression(`${name} '2020'`)).toMatchObject({
    kind: 'TypedLiteral',
    text: '2020',
    dataType: { kind },
  });
});

test.each([
  ['128Y', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['9223372036854775808L', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['1e309', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['3.4028235E38F', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['1e999999999BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
  ['1'.repeat(39), 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
  ["x'zz'", 'INVALID_TYPED_LITERAL'],
  ["color 'red'", 'UNSUPPORTED_TYPED_LITERAL'],
  ["INTERVAL '1' YEAR TO DAY", 'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION'],
  ['INTERVAL 1 YEAR TO MONTH', '_LEGACY_ERROR_TEMP_0027'],
  ["INTERVAL '1 2' DAY TO HOUR 3 MINUTES", '_LEGACY_ERROR_TEMP_0024'],
])('%s is %s', (sql, errorClass) => {
  expect(errorOf(sql, parseExpression)).toMatchObject({ errorClass, origin: { start: 0, end: sql.length } });
});
