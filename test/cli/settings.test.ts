import { dirname } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { suggestKey } from '../../src/api/declared-settings.js';
import { readPropertiesFile } from '../../src/cli/launch-file.js';
import { launchConfig } from '../../src/cli/launch-settings.js';
import { byteSize, duration } from '../../src/common/config.js';
import { SparkSession } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';

const { write } = scratchFolder();
let warnings;
let count = 0;

beforeEach(() => {
  warnings = [];
  vi.spyOn(process, 'emitWarning').mockImplementation((message) => void warnings.push(message));
});
afterEach(() => vi.restoreAllMocks());

const file = (content) => write(`${++count}/spark-defaults.conf`, content);
const launched = (options, defaults?) => Object.fromEntries(launchConfig(options, defaults).entries);
const read = (content) =>
  Object.fromEntries(readPropertiesFile(file(content)).map(({ key, value }) => [key, value]));

function defaultsFile(content) {
  const path = file(content);
  vi.stubEnv('SPARK_CONF_DIR', dirname(path));
  return path;
}

describe('a file of settings', () => {
  test('is read as Spark 4.1 reads it', () => {
    const lines = ['a.b   x y  ', 'c=d # e', '! comment', 'f : g', 'h \\', '   i', 'u \\u00e9 é', 'lone'];
    lines.push('q "x"', 'k\\ y=1', 'twice 1', 'twice 2', 'eq = = 3', '# comment \\', 'after 1', 'end x\\');
    expect(read(lines.join('\n'))).toEqual({
      ...{ 'a.b': 'x y', c: 'd # e', f: 'g', h: 'i', u: 'é é', lone: '' },
      ...{ q: '"x"', 'k y': '1', twice: '2', eq: '= 3', after: '1', end: 'x' },
    });
  });

  test('may come from Windows', () => {
    const text = '\uFEFFa é\r\nb C:\\\\users\r\n';
    const utf16 = Buffer.from(text, 'utf16le');
    for (const content of [text, utf16, Buffer.from(utf16).swap16()]) {
      expect(read(content)).toEqual({ a: 'é', b: 'C:\\users' });
    }
    expect(read(Buffer.from('# é\na 1', 'latin1'))).toEqual({ a: '1' });
    expect(warnings).toEqual([]);
    read('a C:\\temp');
    expect(warnings).toEqual([expect.stringContaining('line 1: A backslash starts an escape')]);
  });

  test.each([
    ['a C:\\users', 'Four hexadecimal digits'],
    ['= 1', 'The value has no key'],
    ['spark.master\u00a0local', 'The key has a special space'],
    [Buffer.from('a é', 'latin1'), 'This is not UTF-8'],
  ])('names the line of %s', (line, fault) => {
    const path = file(Buffer.concat([Buffer.from('# one\nb \\\n 2\n'), Buffer.from(line)]));
    expect(() => readPropertiesFile(path)).toThrow(`${path}, line 4: ${fault}`);
  });

  test('must exist if it is named', () => {
    expect(() => launched({ propertiesFile: 'none.conf' })).toThrow('none.conf: no such file');
  });

  test('is looked for in SPARK_CONF_DIR, else in SPARK_HOME and among the user’s own', () => {
    const name = () => launched({})['spark.app.name'];
    const twoUp = (path) => dirname(dirname(path));
    vi.stubEnv('SPARK_CONF_DIR', '');
    vi.stubEnv('SPARK_HOME', dirname(file('')));
    vi.stubEnv('XDG_CONFIG_HOME', twoUp(write('own/firesteel/spark-defaults.conf', 'spark.app.name own')));
    expect(name()).toBe('own');
    vi.stubEnv('SPARK_HOME', twoUp(write('spark/conf/spark-defaults.conf', 'spark.app.name home')));
    expect(name()).toBe('home');
    defaultsFile('spark.app.name conf');
    expect(name()).toBe('conf');
    expect(launched({ propertiesFile: file('spark.master local') })).toEqual({ 'spark.master': 'local' });
  });

  test('that was written for a cluster is usable, and nothing in it is dropped in silence', () => {
    const path = defaultsFile(`spark.master yarn
      spark.eventLog.enabled true
      spark.eventLog.dir hdfs:///logs
      spark.serializer Kryo
      spark.sql.cbo.enabled true
      spark.sql.shufle.partitions 8
      spark.local.dir /a,/b
      spark.driver.memory 5g`);
    expect(launched({})).toEqual({
      'spark.serializer': 'Kryo',
      'spark.sql.cbo.enabled': 'true',
      'spark.sql.shufle.partitions': '8',
      'spark.local.dir': '/a',
      'spark.driver.memory': '5g',
    });
    expect(warnings.map((warning) => warning.replace(path, 'FILE'))).toEqual([
      'FILE, line 6: Firesteel does not read the setting spark.sql.shufle.partitions. Did you mean `spark.sql.shuffle.partitions`?',
      'FILE: Firesteel does not read spark.serializer, spark.sql.cbo.enabled.',
      'FILE, line 1: Firesteel cannot use such an address, so it skips spark.master.',
      'FILE, line 3: Firesteel cannot use such an address, so it skips spark.eventLog.dir and spark.eventLog.enabled.',
      'FILE, line 7: Firesteel uses only the first folder of spark.local.dir.',
    ]);
    expect(() => launched({ propertiesFile: path })).toThrow(`comes from ${path}, line 1.`);
  });
});

test('own flags beat --conf, which beats the file, which beats the command’s defaults', () => {
  defaultsFile('spark.app.name file\nspark.master nonsense\nspark.ui.enabled false');
  const conf = Object.entries({ 'spark.app.name': 'conf', 'spark.master': 'local' });
  expect(launched({ name: 'flag', conf }, { 'spark.ui.enabled': 'true', 'spark.ui.port': '0' })).toEqual({
    'spark.app.name': 'flag',
    'spark.master': 'local',
    'spark.ui.enabled': 'false',
    'spark.ui.port': '0',
  });
});

test('the builder beats what the command passes on', async () => {
  vi.stubEnv('FIRESTEEL_LAUNCH_SETTINGS', '{"spark.app.name":"flag","spark.master":"inline"}');
  const spark = SparkSession.builder().appName('code').create();
  onTestFinished(() => spark.stop());
  expect([spark.conf.get('spark.app.name'), spark.conf.get('spark.master')]).toEqual(['code', 'inline']);
  await spark.sql('RESET spark.app.nme');
  expect(warnings).toEqual([expect.stringContaining('Did you mean `spark.app.name`?')]);
});

test.each([
  [{ master: 'yarn' }, '--master'],
  [{ driverMemory: '1.5g' }, '--driver-memory'],
  [{ conf: [['spark.sql.session.timeZone', 'Mars/Base']] }, '--conf'],
])('a bad value says where it came from: %j', (options, source) => {
  expect(() => launched(options)).toThrow(new RegExp(`INVALID_CONF_VALUE.*comes from ${source}\\.$`));
});

test.each([
  ['sprak.master', 'spark.master'],
  ['sql.ansi.enabled', 'spark.sql.ansi.enabled'],
  ['spark.shuffle.partitions', 'spark.sql.shuffle.partitions'],
  ['spark.sql.timeZone', 'spark.sql.session.timeZone'],
  ['spark.sql.casesensitive', 'spark.sql.caseSensitive'],
  ['spark.ssl.enabled', undefined],
  ['spark.acls.enable', undefined],
  ['spark.sql.orc.compression.codec', undefined],
])('%s suggests %s', (key, meant) => {
  expect(suggestKey(key)).toBe(meant ? ` Did you mean \`${meant}\`?` : '');
});

test('sizes and durations have the values that Spark 4.1 gives them', () => {
  const sizes = ['1', '1b', '1K', '1kb', ' 2m ', '1t', '1pb', '1kib', '1.5g', '1e3'];
  expect(sizes.map((text) => byteSize.parse(text) ?? 'bad')).toEqual([
    ...[1, 1, 1024, 1024, 2 ** 21, 2 ** 40, 2 ** 50],
    ...['bad', 'bad', 'bad'],
  ]);
  const times = ['1', '1500us', '1S', '1m', '1min', '1h', '1d', '1.5s', '1sec', '1w'];
  expect(times.map((text) => duration('ms').parse(text) ?? 'bad')).toEqual([
    ...[1, 1, 1000, 60_000, 60_000, 3_600_000, 86_400_000],
    ...['bad', 'bad', 'bad'],
  ]);
  expect(duration('s').parse('10')).toBe(10_000);
});
