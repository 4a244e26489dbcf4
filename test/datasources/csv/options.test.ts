// The expected values are Spark 4.1's.
import { describe, expect, it } from 'vitest';
import * as T from '../../../src/types/data-type.js';
import { csvReader } from './support.js';

const read = csvReader();
const rowsOf = async (content, options) => (await read(content, options)).rows;

describe('quoting', () => {
  it.each([
    ['"x,y",b', {}, ['x,y', 'b']],
    ['"",,x"y', {}, [null, null, 'x"y']],
    ['"x\\"y","x\\\\y","x\\ny"', {}, ['x"y', 'x\\y', 'x\\ny']],
    ['"x""y","""x""","x"y,"a"b"c"', {}, ['"x""y"', '"""x"""', '"x"y', '"a"b"c"']],
    ['"x"",y","a"""', {}, ['x"', 'y"', 'a""']],
    ['"x" , "y"', {}, ['x', ' "y"']],
    ['a,"open,b', {}, ['a', 'open,b']],
    ['"x""y","""","a\\","5" nail"', { escape: '"' }, ['x"y', '"', 'a\\', '"5" nail"']],
    ['"a",b', { quote: '' }, ['"a"', 'b']],
    ["'a;b';c", { quote: "'", delimiter: ';' }, ['a;b', 'c']],
    ['a\tb', { sep: '\\t' }, ['a', 'b']],
    ['a||"b||c"||', { sep: '||' }, ['a', 'b||c', null]],
    ['a§"open§b\\', { sep: '§' }, ['a', 'open§b\\']],
    ['NA,"NA",,"", NA', { nullValue: 'NA' }, [null, null, null, '', ' NA']],
  ])('reads %s with %j', async (line, options, cells) => {
    expect(await rowsOf(`${line}\n`, options)).toEqual([cells]);
  });

  it.each([',', '::'])('ends a row at every line end unless multiLine is set, with %s', async (sep) => {
    const text = 'a,b\r\n"x\r\ny",2\r\n3,"4\r\n5'.replaceAll(',', sep);
    expect((await rowsOf(text, { sep })).map(([first]) => first)).toEqual(['a', 'x', 'y"', '3', '5']);
    expect(await rowsOf(text, { sep, multiLine: true, header: true })).toEqual([
      ['x\ny', '2'],
      ['3', '4\n5'],
    ]);
  });
});

describe('names', () => {
  it('are positions without a header', async () => {
    expect((await read('a,b\n')).schema).toBe('_c0 string, _c1 string');
  });

  it('are made unique', async () => {
    const { schema } = await read('a,,A,NA,__proto__\n', { header: true, nullValue: 'NA' });
    expect(schema).toBe('a0 string, _c1 string, A2 string, _c3 string, __proto__ string');
  });

  it('come from the first file, and each file has a header', async () => {
    expect(await read(['', 'a\n1\n', 'b\n2\nb\n'], { header: true })).toMatchObject({
      schema: 'a string',
      rows: [['1'], ['2'], ['b']],
    });
  });
});

describe('inferSchema', () => {
  it.each([
    ['1|+1|007|-0', 'int'],
    ['1|2147483648', 'bigint'],
    ['9223372036854775808|1', 'decimal(19,0)'],
    ['2147483648|10000000000000000000', 'decimal(20,0)'],
    ['1.0e1', 'decimal(2,0)'],
    ['1| 1', 'double'],
    ['9223372036854775808|1.5|1e3|NaN|-Inf|1d', 'double'],
    ['9'.repeat(39), 'double'],
    ['2020-01-02|2024-02-29', 'date'],
    ['2020-01-02|2020-1-2|2020-01-02T03:04:05+01:00', 'timestamp'],
    ['TRUE|false', 'boolean'],
    ['1|true', 'string'],
    ['1|2020-01-02', 'string'],
    ['2020-02-30', 'string'],
    ['inf', 'string'],
    ['"1,000"', 'string'],
  ])('takes %s for %s and loses no value', async (cells, type) => {
    const { types, rows } = await read(cells.replaceAll('|', '\n'), { inferSchema: true });
    expect(types).toEqual([type]);
    expect(rows.flat()).not.toContain(null);
  });

  it('looks at every row of every file', async () => {
    const { types, rows } = await read(['1,1,\n', `${'1,1,\n'.repeat(100_000)}1.5,x,\n`], {
      inferSchema: true,
    });
    expect(types).toEqual(['double', 'string', 'string']);
    expect(rows.at(-1)).toEqual(['1.5', 'x', null]);
  });
});

describe('a given schema', () => {
  it.each([
    [T.TINYINT, '+1|-128|128| 1|1.0|-', '1|-128||||'],
    [T.BIGINT, '-9223372036854775808|9223372036854775808', '-9223372036854775808|'],
    [T.decimalType(7, 2), '1.005|"1,000.5"| 1|1e2|99999.999|-.5|123456', '1.01|1000.50||100.00||-0.50|'],
    [T.DOUBLE, ' 1.5 |-0.0|Inf|Infinity|.', '1.5|-0.0|Infinity|Infinity|'],
    // Spark gives nulls for these.
    [T.DOUBLE, 'inf|+Inf|-inf|nan', 'Infinity|Infinity|-Infinity|NaN'],
    [T.FLOAT, '0.1|x', '0.1|'],
    [T.BOOLEAN, 'TRUE|False|t|1', 'true|false||'],
    [T.DATE, '2020-1-2|2020-01-02 03:04|20200102|2023-02-29', '2020-01-02|2020-01-02||'],
    [T.TIMESTAMP, '2020-01-02T03:04:05.12Z|2020-01-02 24:00:00', '2020-01-02 04:04:05.12|'],
    [T.TIMESTAMP_NTZ, '2020-01-02 03:04:05.5|2020-01-02T03:04:05+01:00', '2020-01-02 03:04:05.5|'],
  ])('reads %j', async (type, cells, values) => {
    const rows = await rowsOf(cells.replaceAll('|', '\n'), { types: [type] });
    expect(rows.flat().join('|')).toBe(values);
  });

  it('cannot have nested columns', async () => {
    const types = [{ kind: 'array', element: T.INT, containsNull: true }];
    await expect(read('1', { types })).rejects.toThrow(/UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE/);
  });
});

describe('mode', () => {
  const text = '1,2\n\n3\n4,5,6\nx,7\n8,y\n';
  const types = [T.INT, T.INT];

  it('PERMISSIVE fills with nulls', async () => {
    expect((await rowsOf(text, { types })).join(' ')).toBe('1,2 3, 4,5 ,7 8,');
  });

  it('DROPMALFORMED judges a row by the columns that are read', async () => {
    const mode = 'dropMalformed';
    expect(await rowsOf(text, { types, mode })).toEqual([['1', '2']]);
    expect((await rowsOf(text, { types, mode, columns: [0] })).flat()).toEqual(['1', '3', '4', '8']);
    expect(await rowsOf(text, { types, mode, columns: [] })).toHaveLength(5);
  });

  it('FAILFAST names the file, the line and the column, in any split', async () => {
    const options = { types, mode: 'FAILFAST', maxSplitBytes: 3 };
    await expect(read(text, options)).rejects.toThrow(/FAILED_READ_FILE.*part-0.csv. Line 3 has 1 cell,/);
    await expect(read(text.replaceAll('\n', '\r\n'), { ...options, columns: [0] })).rejects.toThrow(
      'Line 5 has "x" in the column `c0`, which is no INT',
    );
  });
});

it('estimates statistics from a sample', async () => {
  const text = Array.from({ length: 50_000 }, (_, i) => `${100_000 + i},${i % 2 ? 'abcd' : ''}\n`).join('');
  const { statistics } = await read(text, { columns: [] });
  expect(statistics.rowCount / 50_000).toBeCloseTo(1, 2);
  expect(statistics.columns[0].distinctCount).toBe(statistics.rowCount);
  expect(statistics.columns[1]).toMatchObject({ distinctCount: 1, averageLength: 4 });
  expect(statistics.columns[1].nullCount / 50_000).toBeCloseTo(0.5, 2);
});

it('infers from evenly spaced rows with samplingRatio', async () => {
  const { types, warnings } = await read('1\nx\n2\ny\n', { inferSchema: true, samplingRatio: 0.5 });
  expect([types, warnings]).toEqual([['int'], [expect.stringMatching(/^2 read with NULL/)]]);
});

it.each([
  ['1,2\n\n3\nx,4\n', {}, /^2 read with NULL.*Line 3 has 1 cell.*_corrupt_record/],
  [
    '1,2\nx,4\n5,y\n',
    { mode: 'DROPMALFORMED' },
    /^2 dropped as malformed. Line 2 has "x" in the column `c0`/,
  ],
  ['1,2\n3,4,5\n', { columns: [0] }, /^1 read with too few or too many cells. Line 2 has 3 cells/],
  ['1,2\n3,"4', { multiLine: true }, /^1 read with a stray or unclosed quote. Line 2/],
  ['c1,c0\n1,2\n', { header: true }, /^1 read by position.*`enforceSchema`/],
])('counts in a warning what %j loses with %j', async (text, options, warning) => {
  const { warnings } = await read(text, { types: [T.INT, T.INT], maxSplitBytes: 4, ...options });
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});
