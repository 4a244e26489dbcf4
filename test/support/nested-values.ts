import fc from 'fast-check';
import * as T from '../../src/types/data-type.js';
import { typedValues } from './values.js';

const flat = fc.constantFrom(...typedValues);
const few = (values) => fc.array(values, { maxLength: 4 });

/** A type of at most this depth, with its values. */
function typed(depth) {
  if (depth === 0) return flat;
  const inner = typed(depth - 1);
  return fc.oneof(
    flat,
    inner.map(([type, values]) => [T.arrayType(type), few(fc.option(values))]),
    fc.tuple(flat, inner).map(([[key, keys], [value, values]]) => [
      T.mapType(key, value),
      few(fc.tuple(keys, fc.option(values))).map((entries) => ({
        keys: entries.map((entry) => entry[0]),
        values: entries.map((entry) => entry[1]),
      })),
    ]),
    fc
      .array(inner, { minLength: 1, maxLength: 3 })
      .map((parts) => [
        T.structType(parts.map(([type], at) => [`f${at}`, type])),
        fc.tuple(...parts.map(([, values]) => fc.option(values))),
      ]),
  );
}

/** Fields of any nested types, and rows in which values repeat and nulls come in runs. */
export const nestedTables = fc.array(typed(3), { minLength: 1, maxLength: 3 }).chain((columns) =>
  fc.record({
    fields: fc.constant(columns.map(([dataType], at) => ({ name: `c${at}`, dataType, nullable: true }))),
    rows: fc
      .array(
        fc.tuple(fc.tuple(...columns.map(([, values]) => fc.option(values))), fc.constantFrom(1, 1, 2, 30)),
        { maxLength: 15 },
      )
      .map((runs) => runs.flatMap(([row, times]) => Array(times).fill(row))),
  }),
);
