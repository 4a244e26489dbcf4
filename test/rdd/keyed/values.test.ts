import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawsAmong } from '../../../src/rdd/records/keyed/draws.js';
import { hashOf } from '../../../src/rdd/records/keyed/hashing.js';
import { sortedOrder } from '../../../src/rdd/records/keyed/key-sort.js';
import { KeyTable } from '../../../src/rdd/records/keyed/key-table.js';
import { compareValues, sameValue } from '../../../src/rdd/records/keyed/ordering.js';
import { Random } from '../../../src/rdd/records/random.js';
import { keyFamilies, Point, spelling } from './keys.js';

/** An array's own sort puts undefined last without asking. */
const inOrder = (keys) =>
  keys
    .map((key) => [key])
    .sort(compareValues)
    .map(([key]) => key);

describe('keys', () => {
  test('equality, order and hash agree on which are the same', () => {
    const keys = inOrder(fc.sample(keyFamilies.mixed, { seed: 1, numRuns: 400 }));
    const spellings = keys.map(spelling);
    const wrong = keys.flatMap((a, i) =>
      keys.filter((b, j) => {
        const same = spellings[i] === spellings[j];
        const order = same ? 0 : Math.sign(i - j);
        return (
          sameValue(a, b) !== same ||
          Math.sign(compareValues(a, b)) !== order ||
          (same && hashOf(a) !== hashOf(b))
        );
      }),
    );
    expect(wrong).toEqual([]);
  });

  test('sort by kind and then by contents', () => {
    const sorted = [
      undefined,
      null,
      false,
      true,
      -Infinity,
      -1n,
      0,
      1,
      1n,
      1.5,
      Infinity,
      NaN,
      '',
      'B',
      'a',
      'ab',
    ];
    sorted.push(new Date(0), new Date(1), [], [1], [1, 'a'], [2], { a: 1, b: 2 }, { b: 1, a: 2 });
    expect(inOrder(sorted.toReversed())).toEqual(sorted);
  });

  test.each([
    [new Point(1, 2), new Point(1, 2), true],
    [new Point(1, 2), { x: 1, y: 2 }, false],
    [Object.assign(Object.create(null), { x: 1 }), { x: 1 }, true],
    [Buffer.from('ab'), Uint8Array.of(97, 98), true],
    [
      new Map([
        [1, 2],
        [3, 4],
      ]),
      new Map([
        [3, 4],
        [1, 2],
      ]),
      true,
    ],
    [new URL('file:///a'), new URL('file:///b'), false],
    [{ a: undefined }, { b: undefined }, false],
  ])('%o and %o are the same: %s', (a, b, same) => {
    expect([sameValue(a, b), compareValues(a, b) === 0]).toEqual([same, same]);
    if (same) expect(hashOf(a)).toBe(hashOf(b));
  });

  test.each([[() => 1], [Symbol('s')], [[new WeakMap()]]])('%o is refused', (key) => {
    expect(() => hashOf(key)).toThrow(/INVALID_KEY/);
  });
});

test.each(Object.keys(keyFamilies))('the radix sort of %s is the stable sort by compareValues', (family) => {
  const all = fc.sample(keyFamilies[family], { seed: 2, numRuns: 5000 });
  for (const keys of [0, 1, 20, 300, 5000].map((count) => all.slice(0, count))) {
    for (const sign of [1, -1]) {
      const expected = [...keys.keys()].sort((a, b) => sign * compareValues(keys[a], keys[b]));
      expect([...sortedOrder(keys, sign > 0)]).toEqual(expected);
    }
  }
});

test.each([
  [40, 30, 100, false],
  [40, 30, 100, true],
  [3, 1, 10, false],
  [3, 1, 10, true],
  [95, 30, 100, false],
  [1e5, 3e5, 1e6, false],
])(
  '%i draws among %i of %i, replacing: %s, have the right mean and variance',
  (draws, some, all, replacing) => {
    const random = new Random(1);
    const drawn = Array.from({ length: 4000 }, () => drawsAmong(random, draws, some, all, replacing));
    const mean = (draws * some) / all;
    const variance = mean * (1 - some / all) * (replacing ? 1 : (all - draws) / (all - 1));
    const average = (f) => drawn.reduce((sum, n) => sum + f(n), 0) / drawn.length;
    expect(Math.abs(average((n) => n - mean))).toBeLessThan(4 * Math.sqrt(variance / drawn.length));
    expect(Math.abs(average((n) => (n - mean) ** 2) / variance - 1)).toBeLessThan(0.15);
  },
);

test('the table tells apart strings that differ in one character, whether or not it holds them inline', () => {
  const texts = new Set(['']);
  for (let length = 1; length <= 14; length++) {
    for (let at = 0; at < length; at++) {
      for (const odd of '\0\x01\xff\u0100\u0101')
        texts.add('\0'.repeat(at) + odd + '\0'.repeat(length - at - 1));
    }
  }
  const keys = [...texts, 0, 1, 2 ** 24, 0.5, 1n];
  expect(new KeyTable().addAll([...keys, ...keys])).toEqual([...keys.keys(), ...keys.keys()]);
});
