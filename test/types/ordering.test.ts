import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BIGINT, BINARY, BOOLEAN, DOUBLE, INT, STRING } from '../../src/types/data-type.js';
import { compareDoubles, compareStrings, valueComparator } from '../../src/types/ordering.js';

it.each([
  [BOOLEAN, [false, true]],
  [BIGINT, [-(2n ** 60n), -1, 0, 2 ** 53 - 1, 2n ** 53n]],
  [DOUBLE, [-Infinity, -1, 0, Infinity, NaN]],
  [STRING, ['', 'B', 'a', 'ab', '\uffff', '😀']],
  [BINARY, [[], [1], [1, 0], [200]].map((bytes) => new Uint8Array(bytes))],
  [{ kind: 'array', element: INT }, [[], [null], [null, 1], [1], [1, 2], [2]]],
  [
    { kind: 'struct', fields: [{ dataType: INT }, { dataType: STRING }] },
    [
      [null, 'z'],
      [1, null],
      [1, 'a'],
    ],
  ],
])('orders %j', (type, ascending) => {
  const compare = valueComparator(type);
  ascending.forEach((a, i) =>
    ascending.forEach((b, j) => expect(Math.sign(compare(a, b))).toBe(Math.sign(i - j))),
  );
});

it('takes the two zeros as equal', () => {
  expect(compareDoubles(-0, 0)).toBe(0);
});

it('orders strings as their UTF-8 bytes', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\ud7ff', '\ue000', '😀', '𐀀'), maxLength: 3 });
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(Math.sign(compareStrings(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('has no order for maps', () => {
  expect(() => valueComparator({ kind: 'map', key: INT, value: INT })).toThrow('INVALID_ORDERING_TYPE');
});
