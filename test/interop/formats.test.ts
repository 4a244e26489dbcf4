// Every type goes through every format in both directions, between Firesteel and each peer.
import { join } from 'node:path';
import { DuckDBInstance, quotedString } from '@duckdb/node-api';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { queryFiresteel } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const ZONE = 'America/New_York';
const { folder, newFolder } = scratchFolder();
const session = testSession({
  'spark.sql.warehouse.dir': join(folder, 'warehouse'),
  'spark.sql.session.timeZone': ZONE,
});

/** For each type an ordinary value and two awkward ones. */
const PLAIN = {
  boolean: ['true', 'false', 'true'],
  tinyint: ['7', '-128', '127'],
  smallint: ['300', '-32768', '32767'],
  int: ['70000', '-2147483648', '2147483647'],
  bigint: ['9007199254740993', "'-9223372036854775808'", '9223372036854775807'],
  float: ['1.5', "'NaN'", "'-3.4028235E38'"],
  double: ['0.1', "'-Infinity'", '4.9E-324'],
  'decimal(5,2)': ['1.5', '-999.99', '0'],
  'decimal(18,4)': ['0.0001', '-99999999999999.9999', '9007199254740.993'],
  'decimal(38,10)': ['1', '-9999999999999999999999999999.9999999999', '0.0000000001'],
  string: ["'Größe 日本 😀'", `'a,"b" \\\\ c'`, "'x=1/y%'"],
  date: ["'2024-02-29'", "'1900-01-01'", "'9999-12-31'"],
  timestamp: ["'2024-07-01 12:34:56.789'", "'1969-12-31 18:59:58.001'", "'2262-05-01 00:00:00'"],
  timestamp_ntz: ["'2024-03-10 02:30:00'", "'1969-12-31 23:59:58.999'", "'1900-01-01 00:00:00'"],
};
const BINARY = { binary: ["X'00ff10'", "X''", "X'e282'"] };
const MICROSECONDS = { timestamp: ["'2024-07-01 12:34:56.789012'", ...PLAIN.timestamp.slice(1)] };
const INTERVALS = {
  'interval year to month': ["'1-2'", "'-178956970-8'", "'0-0'"],
  'interval day to second': ["'1 02:03:04.000005'", "'-0 00:00:01'", "'106751991 00:00:00'"],
};
const NESTED = {
  'array<int>': ['array(1, NULL, 3)', 'array()', 'array(NULL)'],
  'array<array<string>>': ["array(array('a'), array(), NULL)", 'array()', "array(array(NULL, ''))"],
  'map<string,decimal(20,2)>': ["map('a', 1.5, 'b', NULL)", 'map()', "map('', -1)"],
  'struct<a:date,b:struct<c:array<double>>>': [
    "named_struct('a', DATE '2020-01-02', 'b', named_struct('c', array(1.5D)))",
    "named_struct('a', NULL, 'b', NULL)",
    "named_struct('a', NULL, 'b', named_struct('c', NULL))",
  ],
  'array<struct<k:string,m:map<string,array<bigint>>>>': [
    "array(named_struct('k', 'x', 'm', map('p', array(1L, 2L))), NULL)",
    'array()',
    "array(named_struct('k', NULL, 'm', map('q', NULL)))",
  ],
};
const EVERYTHING = { ...PLAIN, ...BINARY, ...MICROSECONDS, ...INTERVALS, ...NESTED };
const TYPES_OF = {
  parquet: EVERYTHING,
  orc: EVERYTHING,
  json: { ...PLAIN, ...BINARY, ...INTERVALS, ...NESTED },
  csv: { ...PLAIN, ...INTERVALS },
};

/** A query of four rows, the last all null, and its schema. It ends with two columns to partition by. */
function sampleOf(types) {
  const entries = Object.entries({
    ...types,
    'STRING ': ["'a/b=c %'", "'a/b=c %'", "'Zoë'"],
    'DATE ': ["'2024-02-29'", "'1999-12-31'", "'1999-12-31'"],
  });
  const names = [...Object.keys(types).map((_, at) => `c${at}`), 'region', 'day'];
  const row = (at) =>
    entries.map(([type, values], column) => `CAST(${values[at] ?? 'NULL'} AS ${type}) AS ${names[column]}`);
  return {
    query: [0, 1, 2, 3].map((at) => `SELECT ${at} AS id, ${row(at).join(', ')}`).join(' UNION ALL '),
    schema: ['id INT', ...entries.map(([type], column) => `${names[column]} ${type}`)].join(', '),
  };
}

const layouts = [
  ['flat', []],
  ['partitioned', ['region', 'day']],
];
const ours = (sql) => queryFiresteel(session, sql);
const SELECT = 'SELECT * FROM stored ORDER BY id';

describe('with Spark', () => {
  let spark;
  const sparks = async (sql) => {
    const { columns, rows } = await spark.request('query', { sql });
    return { columns, rows };
  };
  beforeAll(async () => (spark = await startSpark({ conf: { 'spark.sql.session.timeZone': ZONE } })));
  afterAll(() => spark?.stop());

  /** Text formats hold no types, so they are read with the schema. */
  function viewOf(format, path, schema) {
    const columns = format === 'csv' || format === 'json' ? `(${schema})` : '';
    return `CREATE OR REPLACE TEMPORARY VIEW stored ${columns} USING ${format} OPTIONS (path '${path}')`;
  }

  describe.each(layouts)('%s', (_, partitions) => {
    it.each(['parquet', 'json', 'csv'])('it reads the %s that we write', async (format) => {
      const { query, schema } = sampleOf(TYPES_OF[format]);
      const path = join(newFolder(), 'out');
      await session.sql(query).write.format(format).partitionBy(partitions).save(path);
      await sparks(viewOf(format, path, schema));
      expect(await sparks(SELECT)).toEqual(await sparks(`${query} ORDER BY id`));
    });

    it.each(['parquet', 'orc', 'json', 'csv'])('we read the %s that it writes', async (format) => {
      const { query, schema } = sampleOf(TYPES_OF[format]);
      const path = join(newFolder(), 'out');
      const partitioned = partitions.length > 0 ? `PARTITIONED BY (${partitions})` : '';
      await sparks('DROP TABLE IF EXISTS written');
      await sparks(`CREATE TABLE written USING ${format} ${partitioned} LOCATION '${path}' AS ${query}`);
      await ours(viewOf(format, path, schema));
      expect(await ours(SELECT)).toEqual(await sparks(`${query} ORDER BY id`));
    });
  });
});

describe('with DuckDB', () => {
  let duckdb;
  beforeAll(async () => {
    duckdb = await (
      await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
    ).connect();
    await duckdb.run("SET TimeZone = 'UTC'");
  });
  afterAll(() => duckdb?.closeSync());

  /** The same values in DuckDB's SQL, after `id`. Its intervals are of another kind than Spark's. */
  const { 'interval year to month': _, 'interval day to second': __, ...common } = EVERYTHING;
  const SPELLINGS = {
    string: ['VARCHAR', ["'Größe 日本 😀'", `'a,"b" \\ c'`, "'x=1/y%'"]],
    timestamp: [
      'TIMESTAMPTZ',
      ["'2024-07-01 16:34:56.789012'", "'1969-12-31 23:59:58.001'", "'2262-05-01 04:00:00'"],
    ],
    timestamp_ntz: ['TIMESTAMP'],
    binary: ['BLOB', ["'\\x00\\xff\\x10'", "''", "'\\xe2\\x82'"]],
    'array<int>': ['INT[]', ['[1, NULL, 3]', '[]', '[NULL]']],
    'array<array<string>>': ['VARCHAR[][]', ["[['a'], [], NULL]", '[]', "[[NULL, '']]"]],
    'map<string,decimal(20,2)>': [
      'MAP(VARCHAR, DECIMAL(20,2))',
      ["MAP {'a': 1.5, 'b': NULL}", 'MAP {}', "MAP {'': -1}"],
    ],
    'struct<a:date,b:struct<c:array<double>>>': [
      'STRUCT(a DATE, b STRUCT(c DOUBLE[]))',
      ["{a: '2020-01-02', b: {c: [1.5]}}", '{a: NULL, b: NULL}', '{a: NULL, b: {c: NULL}}'],
    ],
    'array<struct<k:string,m:map<string,array<bigint>>>>': [
      'STRUCT(k VARCHAR, m MAP(VARCHAR, BIGINT[]))[]',
      ["[{k: 'x', m: MAP {'p': [1, 2]}}, NULL]", '[]', "[{k: NULL, m: MAP {'q': NULL}}]"],
    ],
  };
  const duckdbSample = (types) =>
    sampleOf(
      Object.fromEntries(
        Object.keys(types).map((type) => [
          SPELLINGS[type]?.[0] ?? type,
          SPELLINGS[type]?.[1] ?? common[type],
        ]),
      ),
    );
  const only = (keep) => Object.fromEntries(Object.entries(common).filter(([type]) => keep(type)));
  const TYPES = {
    parquet: common,
    // The two spell binary values differently in text, and DuckDB takes a fraction in JSON as a double.
    json: only((type) => !['binary', 'decimal(18,4)', 'decimal(38,10)'].includes(type)),
    csv: only((type) => type in PLAIN),
  };
  // Spark's text has milliseconds unless told otherwise, and escapes a quote with a backslash.
  const TIMES = { timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX" };
  const WRITE_OPTIONS = { parquet: {}, json: TIMES, csv: { ...TIMES, escape: '"' } };
  const READ_OPTIONS = { parquet: {}, json: {}, csv: { escape: '"', header: true } };
  const rowsOf = async (sql) =>
    (await duckdb.runAndReadAll(`SELECT COLUMNS(*)::VARCHAR FROM (${sql}) ORDER BY id`)).getRows();

  describe.each(layouts)('%s', (_, partitions) => {
    it.each(['parquet', 'json', 'csv'])('it reads the %s that we write', async (format) => {
      const path = join(newFolder(), 'out');
      const writer = session.sql(sampleOf(TYPES[format]).query).write.format(format);
      await writer.options(WRITE_OPTIONS[format]).partitionBy(partitions).save(path);
      const { query } = duckdbSample(TYPES[format]);
      const described = (await duckdb.runAndReadAll(`DESCRIBE ${query}`)).getRows();
      const stored = described.filter(([name]) => !partitions.includes(name));
      const columns = `, columns = {${stored.map(([name, type]) => `${name}: ${quotedString(type)}`)}}`;
      const options = { parquet: '', json: columns, csv: `${columns}, header = false, escape = '"'` }[format];
      const source = `read_${format}(${quotedString(`${path}/**/*.${format}`)}${options})`;
      const read = `SELECT ${described.map(([name]) => name)} FROM ${source}`;
      expect(await rowsOf(read)).toEqual(await rowsOf(query));
    });

    // DuckDB does not partition JSON.
    const written = partitions.length > 0 ? ['parquet', 'csv'] : ['parquet', 'json', 'csv'];
    it.each(written)('we read the %s that it writes', async (format) => {
      const path = join(newFolder(), 'out');
      const partitioned = partitions.length > 0 ? `, PARTITION_BY (${partitions})` : '';
      const { query, schema } = sampleOf(TYPES[format]);
      await duckdb.run(
        `COPY (${duckdbSample(TYPES[format]).query}) TO '${path}' (FORMAT ${format}${partitioned})`,
      );
      const options = { ...READ_OPTIONS[format], schema: format === 'parquet' ? undefined : schema };
      await session.read.format(format).load(path, options).createOrReplaceTempView('stored');
      expect(await ours(SELECT)).toEqual(await ours(`${query} ORDER BY id`));
    });
  });
});
