import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { orcSource } from '../../../src/datasources/orc/source.js';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';
import { open, plan } from '../scanning.js';
import { handMade, Kind, literals, oneColumn, signedLiterals, varint, zigzag } from './support.js';

const spark = testSession();
const { write } = scratchFolder();
const [PRESENT, DATA, LENGTH, SECONDARY] = [0, 1, 2, 5];

const bySpark = (name) => fileURLToPath(new URL(`../spark-files/${name}.orc`, import.meta.url));
function read(paths, schema, options = {}) {
  const reader = spark.read.format('orc').options(options);
  return (schema ? reader.schema(schema) : reader).load(paths);
}
const cellsOf = async (...how) => (await read(...how).collectText()).flat();
const integers = (columns) =>
  handMade({
    rows: 1,
    columns: Object.fromEntries(Object.keys(columns).map((name, at) => [name, at + 1])),
    types: Object.values(columns).map((value) => ({
      type: { 1: Kind.INT },
      streams: { [DATA]: signedLiterals(value) },
    })),
  });

describe('stripes', async () => {
  const table = await open(orcSource, bySpark('runs.stripes'));
  const summaryOf = (request) => plan(table, request).summary;

  test('are skipped by their statistics', () => {
    expect(summaryOf({})).toMatch('3 of 3 stripes');
    expect(summaryOf({ filters: [{ kind: 'compare', column: 0, operator: '=', value: 4000 }] })).toMatch(
      '1 of 3',
    );
    expect(summaryOf({ filters: [{ kind: 'in', column: 7, values: ['w'] }] })).toMatch('0 of 3');
    expect(summaryOf({ filters: [{ kind: 'isNull', column: 0 }] })).toMatch('0 of 3');
  });

  test('go to different tasks', () => {
    expect(plan(table, { maxSplitBytes: 1 }).splits).toHaveLength(3);
  });

  test('give the planner figures', () => {
    expect(table.statistics.rowCount).toBe(9000);
    expect({ ...table.statistics.columns[0] }).toMatchObject({ neverNull: true, min: 0, max: 8999 });
    expect({ ...table.statistics.columns[7] }).toMatchObject({ nullCount: 8910, averageLength: 2 });
  });
});

describe('a given schema', () => {
  test('widens columns, finds fields by name and makes the absent ones null', async () => {
    const schema = `id DECIMAL(25, 2), TINYINT BIGINT, smallint DOUBLE, float DOUBLE, small_decimal DECIMAL(30, 5),
      date TIMESTAMP_NTZ, few BINARY, other INT, struct STRUCT<new: INT, A: DECIMAL(20, 0)>`;
    const rows = await read(bySpark('types.none'), schema).collectText();
    expect(rows[7].join('|')).toBe(
      '7.00|5|22665.0|-2.0|-2.50000|1970-02-12 00:00:00|k|NULL|{"new":null,"A":1}',
    );
  });

  test('knows which structs are null though it has none of their fields', async () => {
    const cells = await cellsOf(bySpark('types.none'), 'struct STRUCT<new: INT>');
    expect(cells.slice(1, 3)).toEqual(['{"new":null}', 'NULL']);
  });

  test('does not narrow', async () => {
    await expect(cellsOf(bySpark('types.none'), 'bigint INT')).rejects.toThrow(
      /TYPE_MISMATCH.*types.none.orc.*`bigint`/,
    );
  });

  test("takes Hive's unnamed columns by position", async () => {
    expect(await cellsOf(integers({ _col0: 1, _col1: 2 }), 'x INT, y BIGINT, z INT')).toEqual([
      '1',
      '2',
      'NULL',
    ]);
  });
});

test('schemas are merged on request', async () => {
  const paths = [integers({ a: 1 }), integers({ b: 3, A: 2 })];
  expect(await cellsOf(paths)).toEqual(['1', '2']);
  expect(await cellsOf(paths, undefined, { mergeSchema: true })).toEqual(['1', 'NULL', '2', '3']);
});

describe('what other writers make', () => {
  test('patches of wide integers', async () => {
    // Four 40-bit distances from -5, of which the third has a patch of eight bits.
    const distances = [0, 1, 2, 3].flatMap((low) => [0, 0, 0, 0, low]);
    const run = [0x80 | (28 << 1), 3, 7, (7 << 5) | 1, 0x85, ...distances, 2, 0x11];
    const cells = await cellsOf(oneColumn(4, { 1: Kind.LONG }, { [DATA]: run }, { encoding: 2 }));
    expect(cells.map(Number)).toEqual([-5, -4, 0x11 * 2 ** 40 - 3, -2]);
  });

  test('decimals without a precision have ten places, and further ones are rounded', async () => {
    const streams = {
      [DATA]: [15, -25, 7].flatMap((n) => varint(zigzag(n))),
      [SECONDARY]: signedLiterals(1, 11, -2),
    };
    expect(await cellsOf(oneColumn(3, { 1: Kind.DECIMAL }, streams))).toEqual([
      '1.5000000000',
      '-0.0000000003',
      '700.0000000000',
    ]);
  });

  test('CHAR keeps its padding', async () => {
    const streams = { [DATA]: [...Buffer.from('ab  ')], [LENGTH]: literals(4) };
    expect(await cellsOf(oneColumn(1, { 1: Kind.CHAR, 4: 4 }, streams))).toEqual(['ab  ']);
  });

  test('dates are Julian unless the file says otherwise', async () => {
    const file = (footer) => oneColumn(1, { 1: Kind.DATE }, { [DATA]: signedLiterals(-141_428) }, { footer });
    expect([await cellsOf(file({})), await cellsOf(file({ 11: 2 }))].flat()).toEqual([
      '1582-10-04',
      '1582-10-14',
    ]);
  });

  test("instants ignore the writer's zone, and may have negative nanoseconds", async () => {
    const streams = {
      [DATA]: signedLiterals(1, -1_420_070_400),
      [SECONDARY]: literals(123_456_789 * 8, BigInt.asUintN(64, (-25n << 3n) | 6n)),
    };
    expect(await cellsOf(oneColumn(2, { 1: Kind.INSTANT }, streams, { zone: 'Asia/Tokyo' }))).toEqual([
      '2015-01-01 00:00:01.123456',
      '1969-12-31 23:59:59.75',
    ]);
  });

  test('a timestamp read as TIMESTAMP_NTZ is what the clock showed', async () => {
    const summer = { [DATA]: signedLiterals(181 * 86_400), [SECONDARY]: literals(0) };
    const path = oneColumn(1, { 1: Kind.TIMESTAMP }, summer, { zone: 'Europe/Paris' });
    expect(await cellsOf(path, 'a TIMESTAMP_NTZ')).toEqual(['2015-07-01 01:00:00']);
  });

  test('a whole row can be null', async () => {
    const path = oneColumn(
      2,
      { 1: Kind.INT },
      { [DATA]: signedLiterals(7) },
      { rootStreams: { [PRESENT]: [255, 0x40] } },
    );
    expect(await cellsOf(path)).toEqual(['NULL', '7']);
  });

  test('Hive 0.11 leaves the mark out of the postscript', async () => {
    const path = oneColumn(
      1,
      { 1: Kind.INT },
      { [DATA]: signedLiterals(7) },
      { postscript: { 8000: undefined } },
    );
    expect(await cellsOf(path)).toEqual(['7']);
  });
});

describe('errors', () => {
  test('a union leaves the other columns readable', async () => {
    const types = [
      { type: { 1: Kind.UNION, 2: 2 } },
      { type: { 1: Kind.INT } },
      { type: { 1: Kind.INT }, streams: { [DATA]: signedLiterals(7) } },
    ];
    const frame = read(handMade({ rows: 1, columns: { u: 1, n: 3 }, types }));
    expect(await frame.select('n').collect()).toEqual([{ n: 7 }]);
    await expect(frame.collect()).rejects.toThrow(/UNSUPPORTED_FEATURE.*unions.*`u`/);
  });

  test('LZO is unsupported', async () => {
    await expect(cellsOf(bySpark('moments.lzo'))).rejects.toThrow(/UNSUPPORTED_FEATURE.*lzo.orc.*LZO/);
  });

  test('what is no whole ORC file is refused by name', async () => {
    const whole = readFileSync(bySpark('types.none'));
    for (const bytes of [
      '',
      'ORC',
      'a,b\n1,2\n3,4\n5,6\n',
      whole.subarray(0, -1),
      whole.subarray(0, 999),
      whole.subarray(-40),
    ]) {
      const path = write('broken.orc', bytes);
      await expect(cellsOf(path)).rejects.toThrow(
        `[FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER] Cannot read ${path}`,
      );
    }
  });

  test('a length that no values bear out takes no memory', async () => {
    const types = [
      { type: { 1: Kind.LIST, 2: 2 }, streams: { [LENGTH]: literals(2 ** 31 - 1) } },
      { type: { 1: Kind.STRUCT, 2: 3, 3: 'n' } },
      { type: { 1: Kind.INT }, streams: { [DATA]: signedLiterals(7) } },
    ];
    const path = handMade({ rows: 1, columns: { a: 1 }, types });
    for (const schema of [undefined, 'a ARRAY<STRUCT<other: BIGINT>>'])
      await expect(cellsOf(path, schema)).rejects.toThrow(/`a`.*ends before its values/);
  });

  test('a wrong row count cannot make a count endless', async () => {
    const path = oneColumn(2 ** 50, { 1: Kind.INT }, {}, { footer: { 6: 1 } });
    await expect(read(path).count()).rejects.toThrow('CANNOT_READ_FILE_FOOTER');
  });
});
