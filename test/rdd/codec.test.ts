import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeRecords, encodeRecords, estimateSize } from '../../src/rdd/records/codec.js';

const roundTrip = (records) => decodeRecords(encodeRecords(records));
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  get norm() {
    return Math.hypot(this.x, this.y);
  }
}

describe('records come back as they were', () => {
  const key = Symbol('key');
  const samples = {
    primitives: [undefined, null, true, false, 0, -0, NaN, -Infinity, 2 ** 31, -(2 ** 31), 0.1, -(2n ** 80n)],
    'only numbers': [1, -0, 2 ** 40],
    strings: ['', 'a', 'é', '\ud800', 'x\udc00y'.repeat(9), '😀', '\0', 'ÿ'.repeat(40_000), 'after a page'],
    symbols: [key, Symbol.for('shared'), Symbol.iterator, { [key]: 1 }],
    dates: [new Date(0), new Date(NaN), Object.assign(new Date(5), { zone: 'UTC' })],
    collections: [new Map([[{ a: 1 }, new Set([1, 'b'])]]), new Map(), [], {}],
    bytes: [
      Buffer.from('abc'),
      new Float64Array([-0, NaN]),
      new Float64Array(99).fill(1),
      new ArrayBuffer(3),
    ],
    views: [
      new BigInt64Array([-1n]),
      new Int16Array([1, 2, 3]).subarray(1),
      new DataView(new ArrayBuffer(2)),
    ],
    'odd arrays': [
      new Array(3),
      Object.assign([1], { 4: 2 }),
      Object.assign(new Array(1), { a: undefined }),
      /(?<b>b)/.exec('ab'),
    ],
    'odd objects': [
      Object.create(null),
      JSON.parse('{"__proto__":{"a":1}}'),
      { constructor: 1, 2: 'b', '': 0 },
    ],
    others: [/a/giu, new URL('file:///a?b'), new URLSearchParams('a=1'), Object(1), Object('ab')],
    instances: [new Point(1, 2), new (class Bag extends Map {})([[1, 2]]), class List extends Array {}.of(1)],
  };
  test.each(Object.entries(samples))('%s', (_, records) => {
    // Often enough for each shape to get compiled code.
    const repeated = many(30, () => records).flat();
    expect(roundTrip(repeated)).toStrictEqual(repeated);
  });

  test('random values', () => {
    const all = { withBigInt: true, withDate: true, withMap: true, withSet: true, withNullPrototype: true };
    const value = fc.anything({ ...all, withTypedArray: true, withSparseArray: true, stringUnit: 'binary' });
    const same = (records) => void expect(roundTrip(records)).toStrictEqual(records);
    fc.assert(fc.property(fc.array(value), same), { seed: 1, numRuns: 200 });
  });

  test('errors keep their class, stack, cause and fields', () => {
    const error = Object.assign(new RangeError('far', { cause: new Error('why') }), { code: 7 });
    const [copy] = roundTrip([error]);
    expect(copy).toBeInstanceOf(RangeError);
    expect([copy.message, copy.stack, copy.cause.message, copy.code]).toEqual(['far', error.stack, 'why', 7]);
  });

  test("Node's own errors", () => {
    expect.assertions(2);
    try {
      Buffer.alloc('text');
    } catch (error) {
      const [copy] = roundTrip([error]);
      expect(copy).toBeInstanceOf(TypeError);
      expect([copy.code, copy.message]).toEqual([error.code, error.message]);
    }
  });

  test('a hidden property stays hidden', () => {
    const [copy] = roundTrip([Object.defineProperty({}, 'id', { value: 4 })]);
    expect([copy.id, Object.keys(copy)]).toEqual([4, []]);
  });

  test('cycles and shared objects inside a record, but none between records', () => {
    const shared = { list: [] };
    shared.list.push(shared, new Map([[1, shared]]));
    const [[a, b], other] = roundTrip([[shared, shared], shared]);
    expect(a).toBe(b);
    expect(a.list[0]).toBe(a);
    expect(a.list[1].get(1)).toBe(a);
    expect(other).not.toBe(a);
  });

  test('a chain far longer than the stack', () => {
    let chain = null;
    for (let index = 0; index < 50_000; index++) chain = { index, next: [chain] };
    let length = 0;
    for (let [link] = roundTrip([chain]); link; link = link.next[0]) length++;
    expect(length).toBe(50_000);
  });

  test('functions', () => {
    const adders = roundTrip([1, 2].map((n) => ({ add: (x) => x + n })));
    expect(adders.map(({ add }) => add(10))).toEqual([11, 12]);
  });

  test('objects of another realm', () => {
    expect(roundTrip([runInNewContext('({ a: [1, new Map([[1, 2]])] })')])).toStrictEqual([
      { a: [1, new Map([[1, 2]])] },
    ]);
  });
});

test('decoded records are writable, and share nothing with the data, wherever that lies', () => {
  const records = [
    Object.freeze({ a: 1 }),
    new Float64Array(50).fill(2),
    Buffer.from('abc'),
    'wide \u4e00'.repeat(9),
  ];
  const { data } = encodeRecords(records);
  const moved = new Uint8Array(new SharedArrayBuffer(data.length + 3), 3);
  moved.set(data);
  const copies = decodeRecords({ data: moved });
  moved.fill(0);
  expect(copies).toStrictEqual(records);
  expect(Object.isFrozen(copies[0])).toBe(false);
});

test('the first format stays readable', () => {
  const stored =
    'RlMBPwAAAAoDCgIGAQQBAAAADgACAQENAAwBAAAAAAAA4D8PAgAAAQcBDwQAAAAAAAAAQAAAAAAAABkHAQMAAQQAAABhYmMx';
  expect(decodeRecords({ data: Buffer.from(stored, 'base64') })).toStrictEqual([
    ['a', 1],
    { b: [0.5], c: new Map([[1n, new Date(2)]]) },
    new Uint8Array([3]),
  ]);
});

test('data that is foreign, newer or cut short is refused', () => {
  const { data } = encodeRecords([{ a: 'text' }, [1, 2], new Set(['more'])]);
  expect(() => decodeRecords({ data: Buffer.from('something else') })).toThrow(/did not write/);
  expect(() => decodeRecords({ data: data.with(2, 9) })).toThrow(/format 9/);
  for (let length = 0; length < data.length; length++) {
    expect(() => decodeRecords({ data: data.subarray(0, length) })).toThrow(/CANNOT_DECODE_RECORDS/);
  }
});

test('a record that cannot be encoded is named by its path', () => {
  expect(() => encodeRecords([1, ['k', { rows: new Map([['a', Promise.resolve()]]) }]])).toThrow(
    "[TASK_NOT_SERIALIZABLE] `record[1].rows.get('a')` is a Promise",
  );
});

describe('memory', () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  function bytesKeptBy(make) {
    const used = () => {
      collectGarbage();
      collectGarbage();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    };
    const before = used();
    const kept = make();
    return [used() - before, kept];
  }

  test('a decoded string does not keep its neighbours alive', () => {
    const encoded = encodeRecords(['a string of some length', 'short', 'x'.repeat(20e6)]);
    const [bytes, kept] = bytesKeptBy(() => decodeRecords(encoded).slice(0, 2));
    expect(kept).toHaveLength(2);
    expect(bytes).toBeLessThan(5e6);
  });

  test.each(
    Object.entries({
      numbers: (i) => i / 3,
      pairs: (i) => [`word${i}`, i],
      objects: (i) => ({ id: i, name: `a longer name ${i}`, point: new Point(i / 3, i) }),
      vectors: () => new Float64Array(10),
      groups: (i) => [i, many(i % 20, (j) => `v${j}`)],
      maps: (i) => new Map(many(5, (j) => [`k${j}`, i])),
    }),
  )('the size of %s is estimated within a factor of 2', (name, make) => {
    const encoded = encodeRecords(many(name === 'numbers' ? 400_000 : 30_000, make));
    const [bytes, records] = bytesKeptBy(() => decodeRecords(encoded));
    expect(estimateSize(records) / bytes).toBeGreaterThan(0.5);
    expect(estimateSize(records) / bytes).toBeLessThan(2);
  });

  test('estimating looks at few records, and ends on cycles', () => {
    let reads = 0;
    const node = {
      get edges() {
        reads++;
        return many(10, () => Object.create(null, Object.getOwnPropertyDescriptors(node)));
      },
    };
    expect(estimateSize(new Array(100_000).fill(node))).toBeGreaterThan(0);
    expect(reads).toBeLessThan(5000);
  });
});
