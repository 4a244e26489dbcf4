import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decimalToDouble,
  decimalToFloat,
  decimalToText,
  divideRounded,
  fitsPrecision,
  parseDecimal,
  powerOfTen,
  rescale,
} from '../../src/types/decimal.js';
import { toExact } from '../../src/types/exact.js';

const runs = { seed: 1, numRuns: 1000 };
const integers = fc
  .constantFrom(4n, 20n, 53n, 54n, 126n)
  .chain((bits) => fc.bigInt(-(2n ** bits), 2n ** bits));
const scales = fc.integer({ min: 0, max: 38 });

describe('rounding', () => {
  it.each([
    ['halfUp', [3, 2, 1, 0, 0, -2, -3]],
    ['halfEven', [2, 2, 1, 0, 0, -2, -2]],
    ['down', [2, 1, 1, 0, 0, -1, -2]],
    ['floor', [2, 1, 1, 0, -1, -2, -3]],
    ['ceiling', [3, 2, 2, 0, 0, -1, -2]],
  ])('%s, for narrow and wide values', (rounding, expected) => {
    const tenths = [25, 15, 11, 0, -1, -15, -25];
    expect(tenths.map((value) => rescale(value, 1, 0, rounding))).toEqual(expected);
    expect(tenths.map((value) => rescale(rescale(value, 1, 30), 30, 0, rounding))).toEqual(expected);
  });

  it('divides as BigInt does', () => {
    fc.assert(
      fc.property(integers, integers.filter(Boolean), (a, b) => {
        const away = a < 0n !== b < 0n ? -b : b;
        expect(divideRounded(toExact(a), toExact(b), 'down')).toBe(toExact(a / b));
        expect(divideRounded(toExact(a), toExact(b))).toBe(toExact((2n * a + away) / (2n * b)));
      }),
      runs,
    );
  });

  it('drops a vast number of digits without computing the divisor', () => {
    expect(rescale(9, 2_000_000_000, 0)).toBe(0);
    expect(rescale(9, 2_000_000_000, 0, 'ceiling')).toBe(1);
  });
});

it('knows where each precision ends', () => {
  for (let precision = 1; precision <= 38; precision++) {
    const end = 10n ** BigInt(precision);
    expect(powerOfTen(precision)).toBe(toExact(end));
    const fits = [end - 1n, 1n - end, end, -end].map((value) => fitsPrecision(toExact(value), precision));
    expect(fits).toEqual([true, true, false, false]);
  }
});

describe('text', () => {
  it.each([
    ['-1.50', -150, 2, '-1.50'],
    ['+.05', 5, 2, '0.05'],
    ['7.', 7, 0, '7'],
    ['-0.0', 0, 1, '0.0'],
    ['1.2e3', 12, -2, '1200'],
    ['1E-8', 1, 8, '0.00000001'],
    ['9007199254740993', 9007199254740993n, 0, '9007199254740993'],
  ])('reads %s', (text, unscaled, scale, plain) => {
    expect(parseDecimal(text)).toEqual({ unscaled, scale });
    expect(decimalToText(unscaled, scale)).toBe(plain);
  });

  it.each(['', '.', '-', 'e1', '1e', ' 1', '1,0', '0x10', 'NaN', '1e99999999999'])('rejects %j', (text) => {
    expect(parseDecimal(text)).toBeUndefined();
  });

  it('reads back what it writes, and gives the double nearest to it', () => {
    fc.assert(
      fc.property(integers.map(toExact), scales, (unscaled, scale) => {
        const text = decimalToText(unscaled, scale);
        expect(parseDecimal(text)).toEqual({ unscaled, scale });
        expect(decimalToDouble(unscaled, scale)).toBe(Number(text));
      }),
      runs,
    );
  });
});

it('rounds to a float once, not by way of a double', () => {
  const halfway = 2n ** 60n + 2n ** 36n;
  expect(decimalToFloat(halfway + 1n, 0)).toBe(2 ** 60 + 2 ** 37);
  expect(decimalToFloat(halfway, 0)).toBe(2 ** 60);
  expect(decimalToFloat(-halfway * 10n - 1n, 1)).toBe(-(2 ** 60 + 2 ** 37));
});
