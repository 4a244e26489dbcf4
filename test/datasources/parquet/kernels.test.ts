import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RunDecoder } from '../../../src/datasources/parquet/decode/runs.js';
import { unsnappy } from '../../../src/datasources/compression/snappy.js';
import { Heap } from '../../../src/columnar/wasm/heap.js';
import { packedRun, uint32, varint } from './support.js';

const heap = new Heap();
const [input, output] = [heap.allocate(1 << 16), heap.allocate(1 << 16)];
const guard = heap.allocate(64);
const upTo = (max, min = 0) => fc.integer({ min, max });

test('runs of every width decode in pieces of any size', () => {
  const run = fc.record({ repeated: fc.boolean(), groups: upTo(5, 1), seed: fc.integer() });
  const decoder = new RunDecoder(heap);
  for (let width = 0; width <= 32; width++) {
    const property = fc.property(fc.array(run, { minLength: 1 }), upTo(70, 1), (runs, piece) => {
      const expected = [];
      const bytes = Buffer.concat(
        runs.map(({ repeated, groups, seed }) => {
          const value = (index) => (Math.imul(seed + (repeated ? 0 : index), 0x9e3779b1) >>> 0) % 2 ** width;
          const values = Array.from({ length: groups * (repeated ? 7 : 8) }, (_, index) => value(index));
          expected.push(...values);
          if (!repeated) return packedRun(values, width);
          return Buffer.from([
            ...varint(values.length * 2),
            ...uint32(values[0]).subarray(0, (width + 7) >> 3),
          ]);
        }),
      );
      heap.bytes.set(bytes, input);
      decoder.start({ start: input, end: input + bytes.length }, width);
      for (let at = 0; at < expected.length; at += piece)
        decoder.read(output + at * 4, Math.min(piece, expected.length - at));
      expect([...new Uint32Array(heap.ints(output, expected.length))]).toEqual(expected);
      expect(() => decoder.read(output, 1)).toThrow('ends before');
    });
    fc.assert(property, { seed: width, numRuns: 15 });
  }
});

/** A Snappy block of literals that are each followed by a copy, and what it expands to. */
const block = fc
  .array(
    fc.record({
      literal: fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.uint8Array({ maxLength: 300, size: 'max' })),
      length: fc.oneof(upTo(8, 1), upTo(64, 1)),
      reach: fc.oneof(upTo(20), upTo(3000)),
      form: upTo(3, 1),
    }),
    { maxLength: 40, size: 'max' },
  )
  .map((parts) => {
    const [bytes, plain] = [[0, 42], [42]];
    for (const { literal, length, reach, form } of parts) {
      const last = literal.length - 1;
      if (last >= 0) bytes.push(...(last < 60 ? [last << 2] : [61 << 2, last & 255, last >> 8]), ...literal);
      plain.push(...literal);
      const distance = (reach % plain.length) + 1;
      if (form === 1 && length >= 4 && length < 12 && distance < 2048) {
        bytes.push(((distance >> 8) << 5) | ((length - 4) << 2) | 1, distance & 255);
      } else
        bytes.push(
          ((length - 1) << 2) | (form === 3 ? 3 : 2),
          ...uint32(distance).subarray(0, form === 3 ? 4 : 2),
        );
      for (let i = 0; i < length; i++) plain.push(plain[plain.length - distance]);
    }
    return { bytes: Buffer.from([...varint(plain.length), ...bytes]), plain: Buffer.from(plain) };
  });

test.each([0, 8])('Snappy expands every kind of element (value width %i)', (width) => {
  const property = fc.property(block, ({ bytes, plain }) => {
    heap.bytes.set(bytes, input);
    expect(unsnappy(heap, input, bytes.length, output, plain.length, width)).toBe(plain.length);
    expect(plain.equals(heap.bytes.subarray(output, output + plain.length))).toBe(true);
    expect(unsnappy(heap, input, bytes.length - 1, output, plain.length, width)).toBe(-1);
    expect(unsnappy(heap, input, bytes.length, output, plain.length - 1, width)).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('Snappy does not take the bytes after a last literal for a copy', () => {
  const bytes = [10, 8 << 2, ...Array(9).fill(5), 0, 6];
  heap.bytes.set([...bytes, 1, 8], input);
  expect(unsnappy(heap, input, bytes.length, output, 10, 8)).toBe(10);
});

test.each([0, 8])('a damaged Snappy block writes nothing beyond its output (value width %i)', (width) => {
  const property = fc.property(
    block,
    fc.array(fc.tuple(fc.nat(), upTo(255))),
    upTo(500),
    ({ bytes }, changes, size) => {
      heap.bytes.set(bytes, input);
      for (const [at, byte] of changes) heap.bytes[input + (at % bytes.length)] = byte;
      heap.bytes.fill(7, guard, guard + 64);
      unsnappy(heap, input, bytes.length, output + (1 << 16) - size, size, width);
      expect(heap.bytes.subarray(guard, guard + 64).every((byte) => byte === 7)).toBe(true);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});
