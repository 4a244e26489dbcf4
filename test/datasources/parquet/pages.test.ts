import { describe, expect, test } from 'vitest';
import { Encoding, Physical } from '../../../src/datasources/parquet/metadata/thrift.js';
import { typeName } from '../../../src/types/data-type.js';
import { handMade, open, packedRun, rowsOf, structures, uint32, varint } from './support.js';

const { UTF8, DECIMAL, DATE } = structures.ConvertedType;
const valuesOf = async (...file) => (await rowsOf(await open(handMade(...file)))).flat();
const ones = (count) => Array(count).fill(1);
const strings = (...texts) =>
  Buffer.concat(texts.flatMap((text) => [uint32(text.length), Buffer.from(text)]));
const codes = (values, width) => Buffer.concat([Buffer.of(width), packedRun(values, width)]);
/** Two integers as DELTA_BINARY_PACKED: the one delta is the least, so it takes no bits. */
const twoDeltas = (first, second) => {
  const zigzag = (value) => varint((value << 1) ^ (value >> 31));
  return Buffer.from([...varint(128), 4, 2, ...zigzag(first), ...zigzag(second - first), 0, 0, 0, 0]);
};

describe.each([false, true])('version 2 pages: %s', (v2) => {
  test('strings fall back from a dictionary in the middle of a batch', async () => {
    const pages = [
      { entries: 2, values: strings('no', 'yes') },
      { v2, present: [1, 0, 1], encoding: Encoding.RLE_DICTIONARY, values: codes([1, 0], 1) },
      { v2, present: [0, 0], encoding: Encoding.RLE_DICTIONARY, values: Buffer.alloc(0) },
      { v2, present: [1, 1, 0], values: strings('', 'maybe') },
      { v2, present: [1], encoding: Encoding.RLE_DICTIONARY, values: codes([1], 1) },
    ];
    expect(await valuesOf({ type: Physical.BYTE_ARRAY, converted_type: UTF8 }, pages)).toEqual([
      'yes',
      null,
      'no',
      null,
      null,
      '',
      'maybe',
      null,
      'yes',
    ]);
  });

  test('booleans as runs', async () => {
    const page = {
      v2,
      present: [1, 1, 0, 1],
      encoding: Encoding.RLE,
      values: Buffer.concat([uint32(4), Buffer.of(4, 1, 2, 0)]),
    };
    expect(await valuesOf({ type: Physical.BOOLEAN }, [page])).toEqual([true, true, null, false]);
  });
});

test('strings that share prefixes, of any length or a fixed one', async () => {
  const values = Buffer.concat([twoDeltas(0, 3), twoDeltas(4, 1), Buffer.from('abcdx')]);
  const pages = [{ present: [1, 0, 1], encoding: Encoding.DELTA_BYTE_ARRAY, values }];
  expect(await valuesOf({ type: Physical.BYTE_ARRAY, converted_type: UTF8 }, pages)).toEqual([
    'abcd',
    null,
    'abcx',
  ]);
  const fixed = await valuesOf({ type: Physical.FIXED_LEN_BYTE_ARRAY, type_length: 4 }, pages);
  expect(fixed.map((bytes) => bytes && Buffer.from(bytes).toString())).toEqual(['abcd', null, 'abcx']);
});

test('decimals in byte arrays of any length', async () => {
  const numbers = [[0xff], [1, 0], [0x80, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0, 0, 0, 0, 7]];
  const element = { type: Physical.BYTE_ARRAY, converted_type: DECIMAL, precision: 15, scale: 2 };
  expect(await valuesOf(element, [{ present: ones(4), values: strings(...numbers) }])).toEqual([
    -1,
    256,
    -(2 ** 39),
    7,
  ]);
});

test('INT96 timestamps', async () => {
  const values = uint32(1999, 0, 2_440_588, 0, 1, 2_440_587);
  expect(await valuesOf({ type: Physical.INT96 }, [{ present: ones(2), values }])).toEqual([
    1,
    4_294_967 - 86_400e6,
  ]);
});

test('half-precision floats', async () => {
  const element = {
    type: Physical.FIXED_LEN_BYTE_ARRAY,
    type_length: 2,
    logicalType: new structures.LogicalType(),
  };
  const values = Buffer.from(Uint16Array.of(0x3e00, 0x8001, 0x7c00, 0x7e00).buffer);
  expect(await valuesOf(element, [{ present: ones(4), values }])).toEqual([1.5, -(2 ** -24), Infinity, NaN]);
});

test('a code outside the dictionary is an error', async () => {
  const pages = [
    { entries: 3, values: uint32(7, 8, 9) },
    { present: ones(2), encoding: Encoding.RLE_DICTIONARY, values: codes([2, 3], 2) },
  ];
  await expect(valuesOf({ type: Physical.INT32 }, pages)).rejects.toThrow(
    /FAILED_READ_FILE.*`a`.*dictionary lacks/,
  );
});

test('bit-packed levels', async () => {
  const page = { present: ones(10), bitPacked: Buffer.of(0b10100000, 0b01000000), values: uint32(7, 8, 9) };
  expect(await valuesOf({ type: Physical.INT32 }, [page])).toEqual([7, null, 8, ...Array(6).fill(null), 9]);
});

test('a page must match its checksum', async () => {
  const page = { present: [1], values: uint32(7), crc: 1 };
  await expect(valuesOf({ type: Physical.INT32 }, [page])).rejects.toThrow(/FAILED_READ_FILE.*`a`.*checksum/);
});

describe('files that Spark wrote', () => {
  const days = (day) => [{ present: [1], values: uint32(day) }];
  const date = { type: Physical.INT32, converted_type: DATE };
  const version = 'org.apache.spark.version';

  test('ancient dates are rebased if the file has the legacy calendar', async () => {
    const marked = { [version]: '4.1.0', 'org.apache.spark.legacyDateTime': '' };
    expect(await valuesOf(date, days(-141_428), { [version]: '3.0.0' })).toEqual([-141_428]);
    expect(await valuesOf(date, days(-141_427), { [version]: '2.4.8' })).toEqual([-141_427]);
    expect(await valuesOf(date, days(-141_428), { [version]: '2.4.8' })).toEqual([-141_438]);
    expect(await valuesOf(date, days(-141_428), marked)).toEqual([-141_438]);
  });

  test('the rebase mode decides only for other files', async () => {
    const read = async (datetimeRebaseMode, properties) =>
      rowsOf(await open(handMade(date, days(-141_428), properties), { options: { datetimeRebaseMode } }));
    expect(await read('corrected')).toEqual([[-141_428]]);
    expect(await read('legacy')).toEqual([[-141_438]]);
    expect(await read('legacy', { [version]: '3.0.0' })).toEqual([[-141_428]]);
    await expect(read('exception')).rejects.toThrow(
      /READ_ANCIENT_DATETIME.*\.parquet.*`a`.*datetimeRebaseMode/,
    );
  });

  test("intervals get their type from Spark's copy of the schema", async () => {
    const schema = JSON.stringify({ fields: [{ name: 'a', type: 'interval year to month' }] });
    const table = await open(
      handMade({ type: Physical.INT32 }, days(14), { 'org.apache.spark.sql.parquet.row.metadata': schema }),
    );
    expect([typeName(table.schema[0].dataType), await rowsOf(table)]).toEqual([
      'interval year to month',
      [[14]],
    ]);
  });
});
