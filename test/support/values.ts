import fc from 'fast-check';
import * as T from '../../src/types/data-type.js';
import { toExact } from '../../src/types/exact.js';

const exact = (limit) =>
  fc.oneof(fc.integer({ min: -3, max: 3 }), fc.bigInt({ min: -limit, max: limit }).map(toExact));

/** Each storage layout with values that both repeat and reach its extremes. */
export const typedValues = [
  [T.BOOLEAN, fc.boolean()],
  [T.TINYINT, fc.integer({ min: -128, max: 127 })],
  [T.SMALLINT, fc.integer({ min: -32768, max: 32767 })],
  [T.INT, fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer())],
  [T.BIGINT, exact(2n ** 63n - 1n)],
  [T.decimalType(38, 2), exact(10n ** 38n - 1n)],
  [T.FLOAT, fc.oneof(fc.constantFrom(0, -0, NaN, 1), fc.float())],
  [T.DOUBLE, fc.oneof(fc.constantFrom(0, -0, NaN, 1), fc.double())],
  [T.STRING, fc.oneof(fc.string({ unit: fc.constantFrom('a', 'b', '\0') }), fc.string({ unit: 'grapheme' }))],
  [T.BINARY, fc.uint8Array({ maxLength: 9 })],
] as const;

/** Up to three column types, and rows of them with nulls. */
export const tables = fc
  .array(fc.constantFrom(...typedValues), { minLength: 1, maxLength: 3 })
  .chain((columns) =>
    fc.record({
      types: fc.constant(columns.map(([type]) => type)),
      rows: fc.array(fc.tuple(...columns.map(([, values]) => fc.option(values))), {
        maxLength: 150,
        size: 'max',
      }),
    }),
  );

export const seeded = { seed: 2024, numRuns: 150 };
