import * as A from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../../src/columnar/builder.js';
import { batchToRows } from '../../../src/columnar/reader.js';
import { fieldsOfArrow } from '../../../src/datasources/arrow/fields.js';
import { batchesOfArrow } from '../../../src/datasources/arrow/from-arrow.js';
import { arrowSchema, recordBatch } from '../../../src/datasources/arrow/to-arrow.js';
import { typeName } from '../../../src/types/data-type.js';
import { nestedTables } from '../../support/nested-values.js';
import { seeded } from '../../support/values.js';

function converted(batch) {
  const types = fieldsOfArrow(batch.schema, 'the data').map(({ dataType }) => dataType);
  const batches = [...batchesOfArrow(batch, [...types.keys()], 'the data')];
  return { types, batches, rows: batches.flatMap((own) => batchToRows(types, own)) };
}

const of = (type, data, more = {}) => A.makeData({ type, data, ...more });
const from = (values, type) => A.vectorFromArray(values, type).data[0];
const longs = (...values) => BigInt64Array.from(values, BigInt);
const coded = (entries, codes, more) =>
  of(new A.Dictionary(entries.type, new A.Int8()), Int8Array.from(codes), { dictionary: entries, ...more });

test('any slice of any type gives its rows', () => {
  const property = fc.property(nestedTables, fc.nat(11), ({ fields, rows }, start) => {
    const batch = batchFromRows(
      fields.map(({ dataType }) => dataType),
      rows,
    );
    const whole = recordBatch(arrowSchema(fields, 'UTC'), fields, batch);
    expect(converted(whole.slice(Math.min(start, rows.length), rows.length)).rows).toEqual(rows.slice(start));
  });
  fc.assert(property, seeded);
});

test.each([
  ['smallint', of(new A.Uint8(), Uint8Array.of(255)), [255]],
  ['int', of(new A.Uint16(), Uint16Array.of(65535)), [65535]],
  ['bigint', of(new A.Uint32(), Uint32Array.of(2 ** 32 - 1)), [2 ** 32 - 1]],
  ['decimal(20,0)', of(new A.Uint64(), BigUint64Array.of(2n ** 64n - 1n)), [2n ** 64n - 1n]],
  ['float', of(new A.Float16(), Uint16Array.of(0xbe00)), [-1.5]],
  ['decimal(9,2)', of(new A.Decimal(2, 9), Uint32Array.of(-5, -1, -1, -1)), [-5]],
  ['date', of(new A.DateMillisecond(), longs(-1, 86_400_000)), [-1, 1]],
  ['timestamp', of(new A.TimestampSecond('Europe/Paris'), longs(-2, 1e11)), [-2e6, 10n ** 17n]],
  ['timestamp_ntz', of(new A.TimestampMillisecond(), longs(3)), [3000]],
  ['timestamp_ntz', of(new A.TimestampNanosecond(), longs(-1, 1700000000123456789n)), [-1, 1700000000123456]],
  ['interval day to second', of(new A.DurationSecond(), longs(2)), [2e6]],
  ['interval', of(new A.IntervalDayTime(), Int32Array.of(2, -3)), [[0, 2, -3000]]],
  ['string', from(['a', null, 'é'], new A.LargeUtf8()).slice(1, 2), [null, 'é']],
  ['binary', of(new A.FixedSizeBinary(2), Uint8Array.of(1, 2, 3, 4)).slice(1, 1), [Uint8Array.of(3, 4)]],
  [
    'array<int>',
    from(
      [
        [1, 2],
        [3, null],
      ],
      new A.FixedSizeList(2, new A.Field('', new A.Int32(), true)),
    ).slice(1, 1),
    [[3, null]],
  ],
  [
    'string',
    coded(A.vectorFromArray(['a', null], new A.Utf8()), [0, 1, 99], { nullBitmap: Uint8Array.of(3) }),
    ['a', null, null],
  ],
  ['string', coded(A.vectorFromArray([], new A.Utf8()), [0], { nullBitmap: Uint8Array.of(0) }), [null]],
  ['double', coded(A.vectorFromArray([1.5]).concat(A.vectorFromArray([2.5])), [1, 0]), [2.5, 1.5]],
  ['void', A.makeData({ type: new A.Null(), length: 2 }), [null, null]],
])('%s is read, case %#', (name, data, values) => {
  const { types, rows } = converted(new A.RecordBatch({ c: data }));
  expect([typeName(types[0]), rows.map(([value]) => value)]).toEqual([name, values]);
});

test('a long batch is cut up without a copy', () => {
  const values = new Float64Array(20_000);
  const { batches } = converted(new A.RecordBatch({ c: of(new A.Float64(), values) }));
  expect(batches.map(({ length }) => length)).toEqual([8192, 8192, 3616]);
  expect(batches[2].columns[0].values.buffer).toBe(values.buffer);
});

test.each([
  [of(new A.TimeSecond(), Int32Array.of(1)), /`c` of the data holds the Arrow type Time/],
  [of(new A.TimestampSecond(), longs(2n ** 62n)), /`c` of the data.*too large/],
  [of(new A.Utf8(), new Uint8Array(2), { valueOffsets: Int32Array.of(0, 9, 2) }), /`c` of the data.*damaged/],
  [coded(A.vectorFromArray(['a'], new A.Utf8()), [1]), /damaged/],
])('what cannot be read is refused, case %#', (data, message) => {
  expect(() => converted(new A.RecordBatch({ c: data }))).toThrow(message);
});
