import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { arrowTable } from '../../src/datasources/arrow/to-arrow.js';
import { StructType } from '../../src/api/types.js';
import { converter } from '../../src/types/to-js.js';
import { batchFromRows } from '../../src/columnar/builder.js';
import { parseDataType, parseSchema } from '../../src/parser/parse.js';
import { STRING } from '../../src/types/data-type.js';
import { printed, sharedSession, startSession } from './support.js';

const spark = sharedSession({ 'spark.sql.session.timeZone': '+02:00' });

describe('values', () => {
  const SAMPLE = "SELECT 1L, 1.50, DATE '2020-01-02', TIMESTAMP '1970-01-01 01:59:59.999999', x'ff', NULL";

  test('by default', async () => {
    expect(await spark.sql(SAMPLE).collectArrays()).toEqual([
      [1, '1.50', new Date('2020-01-02T00:00Z'), new Date(-1), Uint8Array.of(255), null],
    ]);
  });

  test('options of an action override those of the session', async () => {
    const session = startSession({
      'spark.firesteel.values.bigint': true,
      'spark.firesteel.values.decimal': 'number',
    });
    const [row] = await session.sql(SAMPLE).collectArrays({ temporal: 'string' });
    expect(row.slice(0, 4)).toEqual([1n, 1.5, '2020-01-02', '1970-01-01 01:59:59.999999']);
    expect(await session.range(2).count()).toBe(2n);
    expect(await session.range(2).count({ bigint: false })).toBe(2);
  });

  test('nothing is rounded or dropped in silence', async () => {
    const big = spark.sql('SELECT 9007199254740993 AS n');
    await expect(big.collect()).rejects.toThrow(/9007199254740993 of `n`.*bigint: true/);
    expect(await big.first({ bigint: true })).toEqual({ n: 9007199254740993n });
    await expect(spark.sql("SELECT DATE '300000-01-01'").collect()).rejects.toThrow("temporal: 'string'");
    await expect(big.collect({ bigInt: true })).rejects.toThrow('Did you mean `bigint`?');
    await expect(big.collect({ decimal: 'float' })).rejects.toThrow('string or number');
  });

  test('every column gets a property of its own', async () => {
    const row = await spark.sql('SELECT 1 id, 2 id, 3 id_1, 4 id, 5 __proto__').first();
    expect(Object.entries(row).join(' ')).toBe('id,1 id_2,2 id_1,3 id_3,4 __proto__,5');
    expect(await spark.range(0).first()).toBeUndefined();
  });

  test('nested values become arrays, Maps and objects', () => {
    const convert = converter(parseDataType('struct<a:array<bigint>,m:map<string,decimal(2,1)>>'), 'c', {
      bigint: true,
      decimal: 'string',
      temporal: 'date',
      timeZone: 'UTC',
    });
    expect(convert([[1, null], { keys: ['k'], values: [15] }])).toEqual({
      a: [1n, null],
      m: new Map([['k', '1.5']]),
    });
  });
});

test('iteration reads no more than it needs', async () => {
  const ids = [];
  for await (const { id } of spark.range(1e12)) if (ids.push(id) === 3) break;
  expect(ids).toEqual([0, 1, 2]);
});

test('a signal cancels an action, before or while it runs', async () => {
  const endless = spark.range(1e15).filter('id % 7 = id % 11 + 20');
  await expect(endless.schema(AbortSignal.abort('stop'))).rejects.toBe('stop');
  await expect(endless.count({ signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  expect(await spark.range(3).count()).toBe(3);
});

describe('show()', () => {
  const frame = spark.sql("VALUES ('a\\nb', NULL), ('日本語', 10), ('abcdefghijklmnopqrstuvwxyz', 1)");

  test.each([
    [
      [],
      `+--------------------+----+
|                col1|col2|
+--------------------+----+
|                a\\nb|NULL|
|              日本語|  10|
|abcdefghijklmnopq...|   1|
+--------------------+----+
`,
    ],
    [
      [2, false],
      `+------+----+
|col1  |col2|
+------+----+
|a\\nb  |NULL|
|日本語|10  |
+------+----+
only showing top 2 rows`,
    ],
    [
      [{ numRows: 1, truncate: 3, vertical: true }],
      '-RECORD 0---\n col1 | a\\n \n col2 | NUL \nonly showing top 1 row',
    ],
  ])('%j', async (args, text) => {
    expect(await printed(() => frame.show(...args))).toBe(text);
  });
});

test('a schema prints as a tree', async () => {
  expect(await printed(() => spark.table('u').printSchema())).toBe(
    'root\n |-- a: long (nullable = false)\n |-- c: integer (nullable = false)\n',
  );
  expect(new StructType(parseSchema('h array<struct<x:smallint>>')).treeString().split('\n')).toEqual([
    'root',
    ' |-- h: array (nullable = true)',
    ' |    |-- element: struct (containsNull = true)',
    ' |    |    |-- x: short (nullable = true)',
    '',
  ]);
});

test('explain() prints what explainString() gives', async () => {
  expect(await printed(() => spark.range(1).explain(true))).toContain('== Analyzed Logical Plan ==');
  await expect(spark.range(1).explainString('loud')).rejects.toThrow('simple, extended, cost, codegen');
});

describe('toArrow()', () => {
  test('keeps every type and null through IPC', async () => {
    const cells = `true, 1Y, 2S, 3, -4L, 1.5F, 2.5D, -1.25, 12345678901234567890.1, 'é', x'01', DATE '1970-01-02',
      TIMESTAMP '1970-01-01 02:00:01', TIMESTAMP_NTZ '1970-01-01 00:00:02', NULL`;
    const frame = spark.sql(`VALUES (${cells}), (${Array(15).fill('NULL')})`);
    const table = tableFromIPC(tableToIPC(await frame.toArrow()));
    expect(table.get(0).toArray().map(String).join(' ')).toBe(
      'true 1 2 3 -4 1.5 2.5 -125 123456789012345678901 é 1 86400000 1000 2000 null',
    );
    expect(table.get(1).toArray()).toEqual(Array(15).fill(null));
    expect(String(table.schema.fields[12].type)).toContain('+02:00');
  });

  test('takes many batches, or none', async () => {
    const table = await spark.range(20_000).toArrow();
    expect([table.numRows, table.getChild('id').get(19_999)]).toEqual([20_000, 19_999n]);
    const empty = await spark.range(0).toArrow();
    expect([empty.numRows, empty.schema.names]).toEqual([0, ['id']]);
  });

  test('spells out a dictionary', () => {
    const [dictionary] = batchFromRows([STRING], [['p'], ['q']]).columns;
    const column = {
      kind: 'dictionary',
      length: 3,
      validity: Uint8Array.of(0b101),
      codes: Int32Array.of(1, 0, 0),
      dictionary,
    };
    const table = arrowTable(parseSchema('s STRING'), [{ length: 3, columns: [column] }], 'UTC');
    expect([...table.getChild('s')]).toEqual(['q', null, 'p']);
  });
});
