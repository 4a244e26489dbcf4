import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runOnBoth } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const { folder, write } = scratchFolder();
const session = testSession();
let spark;
let count = 0;

beforeAll(async () => {
  spark = await startSpark();
});
afterAll(() => spark?.stop());

const MULTI_LINE = { multiLine: true };
const CORRUPT = '_corrupt_record STRING';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const literal = (value) => `'${String(value).replace(/[\\']/g, '\\$&')}'`;
const optionsClause = (options) =>
  `OPTIONS (${Object.entries(options).map(([key, value]) => `${key} ${literal(value)}`)})`;

/** A name, the file's content, and perhaps options, a schema and what to select. */
const READINGS = [
  [
    'values that are no objects',
    '{"a":1}\n5\n"s"\nnull\ntrue\n""\n[]\n[1]\n[null]\n[{"a":2},null]\n[{"a":3},4]\n[[{"a":5}]]\n{}',
  ],
  ['a null alone', '{"a":1}\nnull\n[null]\n[]\n""'],
  ['what follows the value', '{"a":1}{"a":2}\n{"a":3} x\n{"a":4},'],
  ['blank lines', '{"a":1}\r\n\r\n  \t\n{"a":2}\r{"a":3}\n\u00a0\n\f\n'],
  [
    'lines cut short',
    '{"a":1,"b":2}\n{"a":3,"b":\n{"a":4,"b":5\n{"a":6,"b":x}\n{"a":7,"b":"x\n{"a":8,}',
    {},
    `a INT, b INT, ${CORRUPT}`,
  ],
  [
    'fields of the wrong type',
    '{"a":"x","b":2}\n{"a":1.5,"b":3}\n{"a":[1],"b":4}\n{"a":{"b":9},"b":5}\n{"a":"","b":6}\n{"a":3000000000,"b":7}\n[{"a":1},{"a":"x","b":8},{"a":2}]',
    {},
    `a INT, b INT, ${CORRUPT}`,
  ],
  [
    'nested values of the wrong type',
    '{"s":{"x":1,"y":"n"},"z":1}\n{"l":[1,"x",3],"z":2}\n{"m":{"k":1,"j":"x"},"z":3}\n{"t":[{"x":1},{"x":"n","y":2},{"x":3}],"z":4}\n{"s":"","l":"","m":"","z":5}\n{"t":{"x":1},"z":6}\n{"s":[{"x":1}],"z":7}',
    {},
    `s STRUCT<x: INT, y: INT>, l ARRAY<INT>, m MAP<STRING, INT>, t ARRAY<STRUCT<x: INT, y: INT>>, z INT, ${CORRUPT}`,
  ],
  [
    'anything as a string',
    '{"a":1.50}\n{"a":1e3}\n{"a": { "b" : [1, 2.0, "\\u00e9"] }}\n{"a":true}\n{"a":-0}\n{"a":NaN}\n{"a":"\\ud83d\\ude00"}',
  ],
  [
    'anything as a string, with multiLine',
    '[{"a":1.50},{"a":1e3},{"a": { "b" : [1, 2.0, "\\u00e9"] }},{"a":true},{"a":"x"}]',
    MULTI_LINE,
  ],
  ['anything as a string, with an encoding', '{"a":1.50}\n{"a": { "b" : [1, 2.0] }}', { encoding: 'UTF-8' }],
  ['repeated keys', '{"a":1,"a":2}\n{"a":3,"a":null}', {}, 'a INT'],
  ['a schema in another case', '{"a":1}\n{"A":2}', {}, 'a INT'],
  [
    'big integers',
    '{"a":9223372036854775807,"b":9223372036854775808,"c":1,"d":1e400}\n{"a":-9223372036854775808,"b":1,"c":123456789012345678901234567890123456789012}',
  ],
  ['empty strings', '{"a":"","b":"","c":"","d":[],"e":{},"":1}\n{"a":1,"b":{"x":1}}'],
  ['primitivesAsString', '{"a":1.50,"b":true,"c":[1],"d":null,"e":{"f":1e2}}', { primitivesAsString: true }],
  [
    'prefersDecimal',
    '{"a":1.50,"b":0.001,"d":"12.5","e":1,"f":1e-50}\n{"a":100.1,"e":0.5}',
    { prefersDecimal: true },
  ],
  [
    'dropFieldIfAllNull',
    '{"a":null,"b":[],"c":{"d":null},"e":1,"f":[null],"g":""}',
    { dropFieldIfAllNull: true },
  ],
  [
    'inferTimestamp',
    '{"a":"2024-01-02T03:04:05Z","b":"2024-01-02","c":"2024-01-02 03:04:05","d":"2024","e":"03:04:05 x"}\n{"c":"no"}',
    { inferTimestamp: true },
  ],
  [
    'timestampFormat',
    '{"a":"02/01/2024 03:04"}',
    { inferTimestamp: true, timestampFormat: 'dd/MM/yyyy HH:mm', timeZone: 'Asia/Tokyo' },
  ],
  [
    'dates',
    '{"d":"2024-02-29","t":1700000000}\n{"d":"2024-2-3","t":"2024-01-02 03:04:05.123456+01:00"}\n{"d":"2023-02-29","t":"x"}\n{"d":"1999","t":1.5}\n{"d":5}',
    {},
    'd DATE, t TIMESTAMP',
  ],
  [
    'dateFormat',
    '{"d":"29.02.2024"}\n{"d":"2024-02-29"}\n{"d":"19000"}',
    { dateFormat: 'dd.MM.yyyy' },
    'd DATE',
  ],
  [
    'enableDateTimeParsingFallback',
    '{"d":"29.02.2024"}\n{"d":"2024-02-29"}',
    { dateFormat: 'dd.MM.yyyy', enableDateTimeParsingFallback: true },
    'd DATE',
  ],
  [
    'no enableDateTimeParsingFallback',
    '{"d":"29.02.2024"}\n{"d":"2024-02-29"}',
    { dateFormat: 'dd.MM.yyyy', enableDateTimeParsingFallback: false },
    'd DATE',
  ],
  ['locale', '{"a":"1.234,5","b":1.5}', { locale: 'de-DE' }, 'a DECIMAL(10,2), b DECIMAL(10,2)'],
  [
    'numbers',
    '{"f":1.1,"d":-0.0,"m":1.005,"b":127}\n{"f":"NaN","d":"-Infinity","m":"1,000.5","b":-128}\n{"f":"1.5","d":"INF","m":123456789,"b":256}\n{"d":-0,"m":1e2,"b":-129}',
    {},
    'f FLOAT, d DOUBLE, m DECIMAL(8, 2), b TINYINT',
  ],
  ['lenient syntax, refused', '{a:1}\n{"a":01}\n{"a":2/*c*/}\n{"s":"\\q"}\n{"s":"\t"}\n{\'a\':3}'],
  [
    'lenient syntax, allowed',
    '{a:1}\n{"a":01}\n{"a":2/*c*/}\n{"s":"\\q"}\n{"s":"\t"}\n// only\n{\'a\':3}',
    {
      allowComments: true,
      allowUnquotedFieldNames: true,
      allowNumericLeadingZeros: true,
      allowBackslashEscapingAnyCharacter: true,
      allowUnquotedControlChars: true,
      allowSingleQuotes: false,
    },
  ],
  ['DROPMALFORMED', '{"a":1}\nx\n5\n{"a":"s"}', { mode: 'dropmalformed' }],
  [
    'DROPMALFORMED of a column that is not read',
    '{"a":1,"b":"x"}\n{"a":2,"b":2}\n{"a":3,"b":x}',
    { mode: 'DROPMALFORMED' },
    'a INT, b INT',
    'a',
  ],
  [
    'counting',
    '{"a":1}\nx\n\n[{"a":1},{"a":2}]\n5\n{"a":"x"}',
    { mode: 'DROPMALFORMED' },
    'a INT',
    'count(*)',
  ],
  ['FAILFAST in inference', '{"a":1}\nx', { mode: 'FAILFAST' }],
  ['FAILFAST in inference of a number', '{"a":1}\n5', { mode: 'FAILFAST' }],
  ['FAILFAST', '{"a":1}\n{"a":"x"}', { mode: 'FAILFAST' }, 'a INT'],
  ['the corrupt column alone', '{"a":1}\nx', {}, `a INT, ${CORRUPT}`, '_corrupt_record'],
  ['nothing but bad lines', '{\n"a":1\n}'],
  ['a key named as the corrupt column', '{"a":1,"_corrupt_record":"k"}\nx'],
  ['columnNameOfCorruptRecord', '{"a":1}\nx', { columnNameOfCorruptRecord: 'bad' }],
  ['a corrupt column of another type', '{"a":1}', {}, 'a INT, _corrupt_record INT'],
  ['lineSep', '{"a":1}||{"a":\n2}||||x||', { lineSep: '||' }],
  ['lineSep of LF', '{"a":\r1}\r\nx\r\n', { lineSep: '\n' }],
  ['encoding', Buffer.from('{"a":"é"}\n{"a":"ü"}', 'latin1'), { encoding: 'ISO-8859-1', lineSep: '\n' }],
  ['UTF-16 lines', utf16('{"a":"é"}\n{"a":"ü"}'), { encoding: 'UTF-16LE', lineSep: '\n' }],
  ['a byte-order mark', '\ufeff{"a":1}\n\ufeff{"a":2}'],
  ['an empty file', ''],
  ['an empty object', '{}'],
  ['a samplingRatio above 1', '{"a":1}', { samplingRatio: 2 }],
  ['options for writing', '{"a":1}', { compression: 'gzip', ignoreNullFields: false, pretty: true }],
  ['a document', '{\n "a": 1,\n "b": [\n {"c": 2}]\n}\n', MULTI_LINE],
  ['an array', ' [\n{"a": 1},\n{"b": "]"}\n]\n', MULTI_LINE],
  ['a UTF-16 document', utf16('\ufeff[{"a":\n"é"}]'), MULTI_LINE],
  ['several documents', '{"a":1}\n{"a":2,"b":1}', MULTI_LINE],
  ['an empty array', '[]', MULTI_LINE, 'a INT'],
  ['a blank document', ' \n', MULTI_LINE, 'a INT'],
  ['an array cut short', '[{"a":1},\n{"a":2},{"a"', MULTI_LINE, `a INT, ${CORRUPT}`],
  ['an array cut short, inferred', '[{"a":1},\n{"a":2},{"a"', MULTI_LINE],
  [
    'an array cut short, dropped',
    '[{"a":1},\n{"a":2},{"a"',
    { ...MULTI_LINE, mode: 'DROPMALFORMED' },
    'a INT',
  ],
  [
    'an array with a wrong type',
    '[{"a":1,"b":1},\n{"a":"x","b":2},{"a":3,"b":3}]',
    MULTI_LINE,
    `a INT, b INT, ${CORRUPT}`,
  ],
  [
    'an array with a wrong type, dropped',
    '[{"a":1,"b":1},\n{"a":"x","b":2},{"a":3,"b":3}]',
    { ...MULTI_LINE, mode: 'DROPMALFORMED' },
    'a INT, b INT',
  ],
  ['an array with a number', '[{"a":1},2,{"a":3}]', MULTI_LINE, `a INT, ${CORRUPT}`],
  ['an array with a number, inferred', '[{"a":1},2,{"a":3}]', MULTI_LINE],
  ['an array with a null', '[{"a":1},null,{"a":3}]', MULTI_LINE, `a INT, ${CORRUPT}`],
  ['an array with a null, inferred', '[{"a":1},null,{"a":3}]', MULTI_LINE],
];

it.each(READINGS)('reads %s', async (_, content, options = {}, schema, select = '*') => {
  const view = `json_${count++}`;
  const using = `USING json ${optionsClause({ path: write(`${view}.json`, content), ...options })}`;
  let outcome = await runOnBoth(
    spark,
    session,
    `CREATE TEMPORARY VIEW ${view} ${schema ? `(${schema})` : ''} ${using}`,
  );
  if (!outcome.expected.errorClass && !outcome.actual.errorClass)
    outcome = await runOnBoth(spark, session, `SELECT ${select} FROM ${view}`);
  expect(outcome.differences.join('\n')).toBe('');
  // Both would refuse a misspelt statement, which proves nothing.
  expect(outcome.expected.errorClass ?? '').toMatch(/^$|RECORD|FAILED_READ_FILE/);
});

const ROWS = `SELECT id * 9007199254740993 AS n, nullif(id, 1) / 3 AS ratio, 1.50 AS price, 'é "\\\\ \\t' AS text,
  X'0102' AS bytes, DATE '2024-02-29' AS day, TIMESTAMP '2024-07-01 12:30:00.123456' AS moment,
  TIMESTAMP_NTZ '2024-07-01 12:30:00' AS clock, array(id, NULL) AS list, map('k', NULL) AS lookup,
  named_struct('a', int(NULL), 'b', array()) AS record FROM range(0, 3, 1, 1)`;

it.each([
  { compression: 'none' },
  { compression: 'gzip', ignoreNullFields: false },
  {
    dateFormat: 'dd.MM.yyyy',
    timestampFormat: 'HH:mm XXX',
    timestampNTZFormat: 'yyyy',
    timeZone: 'Asia/Tokyo',
  },
  { encoding: 'UTF-16LE', lineSep: '\r\n' },
  { encoding: 'ISO-8859-1', lineSep: '|' },
  { writeNonAsciiCharacterAsCodePoint: true, multiLine: true, mode: 'FAILFAST' },
  { pretty: true },
])('writes the bytes that Spark writes with %j', async (options) => {
  const [sparks, ours] = [join(folder, `out-${count++}`), join(folder, `out-${count++}`)];
  const sql = `INSERT OVERWRITE DIRECTORY ${literal(sparks)} USING json ${optionsClause(options)} ${ROWS}`;
  await spark.request('query', { sql });
  await session.sql(ROWS).write.json(ours, options);
  const contentOf = (path) => {
    const name = readdirSync(path).find((file) => file.startsWith('part-'));
    const bytes = readFileSync(join(path, name));
    return (name.endsWith('.json.gz') ? gunzipSync(bytes) : bytes).toString('latin1');
  };
  expect(contentOf(ours)).toBe(contentOf(sparks));
});
