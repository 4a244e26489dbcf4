import fc from 'fast-check';

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

const numbers = fc.oneof(
  fc.integer({ min: -5, max: 5 }),
  fc.double(),
  fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 2 ** 31, -(2 ** 31), 2 ** 53),
  fc.nat(300).map((n) => 2 ** 40 + n),
  fc.nat(300).map((n) => -1 - n * Number.EPSILON),
);
const letters = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
const strings = fc.oneof(
  letters('a', 'b', '\0', 'ÿ'),
  letters('a', 'Ā', '\uffff', '😀', '\0'),
  letters('a', 'b').map((text) => 'a long shared prefix '.repeat(7) + text),
);
const bigints = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(2n ** 70n, 2n ** 70n + 50n));
const dates = fc.oneof(
  fc.date(),
  fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
);
const tiny = fc.constantFrom(0, -0, 1, 1n, NaN, 'a', '1', '', null, undefined, true, false);
const mixed = fc.oneof(
  tiny,
  numbers,
  strings,
  bigints,
  dates,
  fc.array(tiny, { maxLength: 2 }),
  fc.array(fc.tuple(fc.constantFrom('x', 'y'), tiny), { maxLength: 2 }).map(Object.fromEntries),
  fc
    .array(fc.nat(1), { maxLength: 2 })
    .chain((items) => fc.constantFrom(Uint8Array.from(items), Float64Array.from(items))),
  fc.array(fc.nat(2), { maxLength: 2 }).map((items) => new Set(items)),
);

/** Each family takes another path through the sort. */
export const keyFamilies = {
  numbers,
  strings,
  latin: letters('a', 'b', '\0', 'ÿ'),
  bigints,
  dates,
  tuples: fc.tuple(fc.nat(3), strings),
  mixed,
};

/** Equal for exactly those values that are the same key. It shares no code with the engine. */
export function spelling(key) {
  if (typeof key !== 'object' || key === null) return `${typeof key}:${JSON.stringify(String(key))}`;
  if (key instanceof Date) return `date:${key.getTime()}`;
  if (key instanceof Set) return `set:${[...key].map(spelling).sort()}`;
  const fields = Object.keys(key).sort();
  return `${key.constructor.name}{${fields.map((name) => `${name}=${spelling(key[name])}`)}}`;
}
