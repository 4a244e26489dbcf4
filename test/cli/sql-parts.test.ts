import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { graphemes, widthOf } from '../../src/cli/sql/characters.js';
import { OutputFile } from '../../src/cli/sql/destination.js';
import { formatOfFile } from '../../src/cli/sql/formats/names.js';
import { Grid } from '../../src/cli/sql/formats/table.js';
import { printResult } from '../../src/cli/sql/print.js';
import { decodeScript, inScript, readScript } from '../../src/cli/sql/script.js';
import { runCommand } from '../../src/cli/sql/shell/commands.js';
import { complete } from '../../src/cli/sql/shell/completion.js';
import { insert, newDraft, press } from '../../src/cli/sql/shell/editor.js';
import { readEntry } from '../../src/cli/sql/shell/entry.js';
import { History } from '../../src/cli/sql/shell/history.js';
import { KeyDecoder } from '../../src/cli/sql/shell/keys.js';
import { layOut, positionOf } from '../../src/cli/sql/shell/layout.js';
import { namesOf } from '../../src/cli/sql/shell/session-names.js';
import { showStatement } from '../../src/cli/sql/shell/show.js';
import { startStatement } from '../../src/cli/sql/statement.js';
import { SparkSession } from '../../src/index.js';
import { statementSpans } from '../../src/parser/lexer.js';

const { signal } = new AbortController();
let spark, folder;

beforeAll(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), 'sql-command-'));
  const config = {
    'spark.sql.session.timeZone': 'UTC',
    'spark.sql.warehouse.dir': join(folder, 'warehouse'),
  };
  spark = SparkSession.builder().master('inline').config(config).create();
  await spark.sql(
    "CREATE TEMP VIEW people AS SELECT 1 pid, 2 `first name`, 3 `from`, named_struct('zip', 1) home",
  );
  await spark.sql('CREATE TEMP VIEW `pet shop` AS SELECT 1 owner_id, 2 owner_name');
});

afterAll(async () => {
  await spark.stop();
  fs.rmSync(folder, { recursive: true });
});

function recorder() {
  const written = { text: '', write: async (chunk) => void (written.text += Buffer.from(chunk).toString()) };
  return written;
}

async function printed(format, statement) {
  const written = recorder();
  await printResult(await startStatement(spark, statement, signal), format, written.write);
  return written.text;
}

describe('formats', () => {
  const VALUES = `SELECT 9007199254740993 a, 1.10 a, '' e, NULL n, ' "x", ' s, CAST(0 AS DECIMAL(38, 8)) z, x'ff00' b,
    TIMESTAMP '2020-01-02 03:04:05.123456' t, map(DATE '2020-01-02', array(named_struct('x', 'a,b', 'x', NULL))) m`;

  test('CSV keeps values exact', async () => {
    expect(await printed('csv', VALUES)).toBe(
      'a,a,e,n,s,z,b,t,m\n9007199254740993,1.10,"",," ""x"", ",0.00000000,/wA=,2020-01-02T03:04:05.123456Z,' +
        '"{""2020-01-02"":[{""x"":""a,b"",""x_1"":null}]}"\n',
    );
    expect(await printed('csv', "VALUES (NULL), ('')")).toBe('col1\n\n""\n');
    expect(await printed('csv', 'SELECT 1 a WHERE false')).toBe('a\n');
  });

  test('JSON keeps values exact', async () => {
    expect(await printed('json', VALUES)).toBe(
      '{"a":9007199254740993,"a_1":1.10,"e":"","n":null,"s":" \\"x\\", ","z":0.00000000,"b":"/wA=",' +
        '"t":"2020-01-02T03:04:05.123456Z","m":{"2020-01-02":[{"x":"a,b","x_1":null}]}}\n',
    );
  });

  test('other readers get any string back', async () => {
    const unit = fc.constantFrom(...'a "\\,\n\r\t\0#é😀');
    const rows = fc.sample(fc.record({ s: fc.string({ unit }), n: fc.integer() }), { seed: 1, numRuns: 300 });
    await spark.createDataFrame(rows, 's STRING, n INT').createOrReplaceTempView('strings');
    const lines = (await printed('json', 'TABLE strings')).trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual(rows);
    const records = parse(await printed('csv', 'TABLE strings'), { columns: true });
    expect(records.map(({ s, n }) => ({ s, n: Number(n) }))).toEqual(rows);
  });

  test('Markdown escapes its cells', async () => {
    expect(await printed('markdown', String.raw`SELECT 1 a_b, '<i>|*_\\\n\u001b' ${'`x|y`'}`)).toBe(
      '| a_b | x\\|y |\n| ---: | --- |\n| 1 | \\<i\\>\\|\\*\\_\\\\<br>\\x1b |\n',
    );
  });

  test('a table in blocks has one frame, and only widens', async () => {
    const grid = new Grid(['n']);
    const blocks = [await grid.lines([['1234']], false), await grid.lines([['1']], false)];
    const lines = [...blocks, await grid.lines([['👩‍👩‍👧123']], true)].flatMap((block) => [...block]);
    expect(lines).toEqual(['+----+', '|n   |', '+----+', '|1234|', '|1   |', '|👩‍👩‍👧123|', '+-----+']);
  });

  test('a long text is measured in pieces that split no character', () => {
    const characters = fc.sample(fc.constantFrom('a', 'e\u0301', '日', '👩‍👩‍👧', '🇫🇷', '👍🏽'), {
      seed: 1,
      numRuns: 2000,
    });
    const text = characters.join('');
    expect(graphemes(text)).toEqual(characters);
    expect(widthOf(text)).toBe(characters.reduce((sum, each) => sum + (/^[ae]/.test(each) ? 1 : 2), 0));
  });

  test("a file's name tells its format", () => {
    expect(['a.CSV', 'a.jsonl', 'a.md', 'a'].map(formatOfFile)).toEqual(['csv', 'json', 'markdown', 'table']);
    expect(() => formatOfFile('a.parquet')).toThrow('add --format');
  });
});

describe('files', () => {
  test('an output file is replaced only when finished, through a link and with its permissions', () => {
    const place = fs.mkdtempSync(join(folder, 'out-'));
    const [real, link] = [join(place, 'real.csv'), join(place, 'link.csv')];
    fs.writeFileSync(real, 'old', { mode: 0o600 });
    fs.symlinkSync(real, link);
    for (const isFinished of [false, true]) {
      const file = new OutputFile(link);
      file.write('new');
      if (isFinished) file.finish();
      file.close();
      expect(fs.readFileSync(real, 'utf8')).toBe(isFinished ? 'new' : 'old');
      expect(fs.readdirSync(place)).toHaveLength(2);
    }
    expect(fs.statSync(real).mode & 0o777).toBe(0o600);
    expect(() => new OutputFile(place)).toThrow('it is a folder');
    expect(() => new OutputFile(join(place, 'no', 'a.csv'))).toThrow('no such file or directory');
  });

  test('output goes through a link to a new file, and after what an open stream holds', () => {
    const [real, link] = [join(folder, 'log'), join(folder, 'link')];
    const write = (path, text) => {
      const file = new OutputFile(path);
      file.write(text);
      file.finish();
      file.close();
    };
    fs.symlinkSync('log', link);
    write(link, 'first ');
    const descriptor = fs.openSync(real, 'a');
    write(`/dev/fd/${descriptor}`, 'second ');
    fs.writeSync(descriptor, 'third');
    fs.closeSync(descriptor);
    expect(fs.readFileSync(real, 'utf8')).toBe('first second third');
  });

  test('scripts are read as Windows saves them', () => {
    const saved = "\ufeffSELECT 'é\r\n';\r\n";
    const utf16 = () => Buffer.from(saved, 'utf16le');
    for (const bytes of [Buffer.from(saved), Buffer.from(`${saved}\x1a`), utf16(), utf16().swap16()])
      expect(decodeScript(bytes)).toBe("SELECT 'é\n';\n");
    expect(() => decodeScript(Buffer.from("\nSELECT 'é'", 'latin1'))).toThrow('line 2 is not valid UTF-8');
    expect(() => readScript('missing.sql')).toThrow('Cannot read missing.sql: no such file or directory.');
  });

  test('an error has its place in the file, though a comment repeats the statement', async () => {
    const text = '-- SELECT nope\n  SELECT nope';
    const error = await spark.sql('SELECT nope').catch((thrown) => thrown);
    const { message } = inScript(error, { text, file: 'a.sql' }, statementSpans(text)[0]);
    expect(message).toMatch(/^a\.sql:2:10: \[UNRESOLVED_COLUMN[^]*Line 2, column 10:/);
  });

  test('the history hides secrets, skips damage, and does without a file that it cannot write', () => {
    const path = join(folder, 'history');
    fs.writeFileSync(path, '"cut sho\n');
    const history = new History(path, expect.unreachable);
    for (const entry of ['SELECT\n1;', 'SELECT\n1;', 'SET a.password=abc']) history.add(entry);
    expect(new History(path, expect.unreachable).entries).toEqual(['SELECT\n1;', 'SET a.password=***']);
    const problems = [];
    const unsaved = new History(join(folder, 'no', 'history'), (problem) => problems.push(problem));
    for (const entry of ['a', 'b']) unsaved.add(entry);
    expect([unsaved.entries, problems.length]).toEqual([['a', 'b'], 1]);
  });
});

/** In these texts `‸` is the cursor. */
const withoutCursor = (marked) => ({ text: marked.replace('‸', ''), cursor: marked.indexOf('‸') });

describe('the editor', () => {
  test.each([
    ['abcd‸\nx\nabcdef', 'down down', 'abcd\nx\nabcd‸ef'],
    ['日本語\nabcd‸', 'up', '日本‸語\nabcd'],
    ['0123456789abcdefghijklm‸', 'up', '0123‸456789abcdefghijklm'],
    ['a👩‍👩‍👧e\u0301‸', 'left backspace', 'a‸e\u0301'],
    ['a\n‸b', 'backspace', 'a‸b'],
    ['one t.two‸', 'ctrl-w home ctrl-y', 't.two‸one '],
    ['one t.two‸', 'alt-b alt-backspace', 'one ‸two'],
    ['a‸b\nc', 'ctrl-k ctrl-k', 'a‸c'],
    ['new‸', 'up up', 'o‸ld\n2'],
    ['new‸', 'up backspace down', 'new‸'],
    ['new‸', 'up backspace down up', 'old\n‸'],
    ['FIR‸', 'ctrl-r ctrl-r', 'first‸'],
  ])('%j after %s', (before, keys, after) => {
    const start = { ...newDraft(['first', 'old\n2']), ...withoutCursor(before) };
    const end = keys.split(' ').reduce((draft, key) => press(draft, key, 20), start);
    expect(end).toMatchObject(withoutCursor(after));
  });

  test('whatever is pressed, characters stay whole and rows fit', () => {
    const keys = 'left right up down home end backspace delete alt-b alt-d ctrl-k ctrl-y alt-enter'.split(
      ' ',
    );
    const inputs = fc.array(fc.constantFrom(...keys, 'a', ' ', '\t', '語', '😀'), {
      minLength: 30,
      maxLength: 60,
    });
    const property = fc.property(inputs, fc.integer({ min: 8, max: 20 }), (pressed, columns) => {
      const draft = pressed.reduce(
        (last, input) => (keys.includes(input) ? press(last, input, columns) : insert(last, input)),
        newDraft(['a\n語']),
      );
      const rows = layOut(draft.text, columns);
      expect(draft.text.slice(0, draft.cursor)).not.toMatch(/\p{Cs}/u);
      expect(Math.max(...rows.map(({ width }) => width))).toBeLessThan(columns);
      expect(positionOf(rows, draft.cursor).column).toBeLessThan(columns);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test.each([
    [['a\t'], 'a <tab>'],
    [['a\tb\r\n'], 'a \t b <enter>'],
    [['\x1b[200~a\t', '\rb\r\x1b[201~'], 'a\t\rb <enter>'],
    [['\x1b[', 'A\x03\x1b\r\x1b[1;5D'], '<up> <ctrl-c> <alt-enter> <ctrl-left>'],
  ])('decodes %j', (chunks, expected) => {
    const decoder = new KeyDecoder();
    const inputs = chunks.flatMap((chunk) => decoder.decode(Buffer.from(chunk)));
    expect(inputs.map(({ text, key }) => text ?? `<${key}>`).join(' ')).toBe(expected);
  });

  test.each([
    ["SELECT ';", [], "SELECT ';"],
    ['SELECT `;` /* ; */ -- ;', [], 'SELECT `;` /* ; */ -- ;'],
    ['-- a heading', [], '-- a heading'],
    ['SELECT 1; -- done', ['SELECT 1'], ''],
    ['SELECT 1;; SELECT', ['SELECT 1'], 'SELECT'],
    ['.rows 5\nSELECT\nexit;\nexit', ['.rows 5', 'SELECT\nexit', 'exit'], ''],
  ])('what runs of %j', (text, ready, open) => {
    const { steps, rest } = readEntry(text);
    expect([steps.map(({ start, end }) => text.slice(start, end)), text.slice(rest)]).toEqual([ready, open]);
  });
});

describe('the shell', () => {
  test.each([
    ['sel‸', 'select'],
    ['SELECT 1 WHER‸', 'WHERE'],
    ['SELECT regexp_extract_a‸', 'regexp_extract_all('],
    ['SELECT * FROM peo‸', 'people'],
    ['SELECT * FROM people, pet‸', '`pet shop`'],
    ['SELECT * FROM `pet s‸`', '`pet shop`'],
    ['SELECT `fir‸ FROM people', '`first name`'],
    ['SELECT p.fr‸ FROM people AS p', '`from`'],
    ['SELECT home.‸ FROM people', 'zip'],
    ['SELECT 1 FROM people p JOIN `pet shop` s ON s.‸', 'owner_'],
    ['SELECT s.‸ FROM (SELECT pid AS renamed FROM people) s', 'renamed'],
    ['WITH w AS (SELECT 1 AS inner_one) SELECT inner_‸ FROM w', 'inner_one'],
    ['WITH w AS (SELECT pid‸ FROM people) SELECT 1', 'pid'],
    ['SELECT r.‸ FROM range(3) r', 'id'],
    ['SELECT pid‸; SELECT * FROM people', undefined],
    ['SELECT x.‸ FROM missing x', undefined],
    ['.fo‸', 'format'],
    ['.format m‸', 'markdown'],
    ["SELECT 'peo‸", undefined],
    ['SELECT 1 -- peo‸', undefined],
  ])('completes %j', async (marked, expected) => {
    const { text, cursor } = withoutCursor(marked);
    expect((await complete(text, cursor, namesOf(spark, signal))).replacement).toBe(expected);
  });

  test('shows as many rows and characters as it is told, and says what is missing', async () => {
    const view = { format: 'table', rows: 100, width: 200 };
    for (const line of ['.rows 2', '.width 4']) runCommand(line, view, expect.unreachable);
    expect(() => runCommand('.row 1', view, expect.unreachable)).toThrow('`rows`');
    expect(() => runCommand('.rows -1', view, expect.unreachable)).toThrow('or all');
    const written = recorder();
    const show = (text) => showStatement(spark, text, view, written.write, signal);
    expect(await show("SELECT repeat('x', 4 + id) s FROM range(3)")).toEqual({
      timing: expect.stringMatching(/^First 2 rows \(/),
      notes: [expect.stringContaining('.rows all'), expect.stringContaining('.width all')],
    });
    expect(written.text).toBe('+----+\n|s   |\n+----+\n|xxxx|\n|xxx…|\n+----+\n');
    await show("VALUES ('😀😀😀😀'), ('ab👩‍👩‍👧cd')");
    expect(written.text).toContain('|😀😀😀😀|\n|ab👩‍👩‍👧…   |');
    expect(await show('FROM range(2)')).toEqual({ timing: expect.stringMatching(/^2 rows/), notes: [] });
  });
});
