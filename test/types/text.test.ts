import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BINARY, BOOLEAN, DATE, decimalType, INT, STRING, TIMESTAMP } from '../../src/types/data-type.js';
import { cellText, doubleToText, floatToText, showText } from '../../src/types/text.js';

it.each([
  [-0, '-0.0'],
  [100, '100.0'],
  [0.001, '0.001'],
  [0.00099, '9.9E-4'],
  [9999999.5, '9999999.5'],
  [1e7, '1.0E7'],
  [-1.5e300, '-1.5E300'],
  [NaN, 'NaN'],
  [-Infinity, '-Infinity'],
  [Number.MAX_VALUE, '1.7976931348623157E308'],
  // Java 17 spells these with more digits than they need.
  [Number.MIN_VALUE, '4.9E-324'],
  [2 ** 62, '4.6116860184273879E18'],
  [2e23, '1.9999999999999998E23'],
])('spells the double %d', (value, text) => {
  expect(doubleToText(value)).toBe(text);
});

it.each([
  [0.1, '0.1'],
  [100, '100.0'],
  [1 / 3, '0.33333334'],
  [1e10, '1.0E10'],
  [2 ** 31, '2.14748365E9'],
  [1e-45, '1.4E-45'],
  [3.4028235e38, '3.4028235E38'],
])('spells the float %d', (value, text) => {
  expect(floatToText(Math.fround(value))).toBe(text);
});

it('spells numbers so that they read back', () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), (double, float) => {
      expect(Number(doubleToText(double))).toBe(double);
      expect(Math.fround(Number(floatToText(float)))).toBe(float);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

const strings = { kind: 'array', element: STRING, containsNull: true };

it.each([
  [INT, null, 'NULL', 'NULL'],
  [BOOLEAN, false, 'false', 'false'],
  [decimalType(10, 9), 1, '0.000000001', '0.000000001'],
  [DATE, -1, '1969-12-31', '1969-12-31'],
  [TIMESTAMP, 500_000, '1970-01-01 01:00:00.5', '1970-01-01 01:00:00.5'],
  [BINARY, new Uint8Array([0x4a, 0x0a]), 'J\n', '[4A 0A]'],
  [{ kind: 'yearMonthInterval', start: 'year', end: 'year' }, 12, '1-0', "INTERVAL '1' YEAR"],
  [strings, ['a', null], '["a",null]', '[a, NULL]'],
  [
    { kind: 'map', key: INT, value: STRING },
    { keys: [2, 1], values: ['b', null] },
    '{1:null,2:"b"}',
    '{2 -> b, 1 -> NULL}',
  ],
  [
    {
      kind: 'struct',
      fields: [
        { name: 'a', dataType: INT },
        { name: 'b', dataType: strings },
      ],
    },
    [1, []],
    '{"a":1,"b":[]}',
    '{1, []}',
  ],
])('spells a value of %j', (type, value, cell, shown) => {
  expect(cellText(type, '+01:00')(value)).toBe(cell);
  expect(showText(type, '+01:00')(value)).toBe(shown);
});
