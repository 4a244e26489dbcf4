// The ways in which people and spreadsheets save a table.
import { describe, expect, it } from 'vitest';
import { csvReader } from './support.js';

const read = csvReader();
const inferred = { header: true, inferSchema: true };

const text = 'item,day,price\nnail,2024-01-15,1234.5\nbolt,2024-02-03,-7.25\n';
const table = {
  schema: 'item string, day date, price double',
  rows: [
    ['nail', '2024-01-15', '1234.5'],
    ['bolt', '2024-02-03', '-7.25'],
  ],
};
const dated = (first, second) => text.replace('2024-01-15', first).replace('2024-02-03', second);
const european = text.replaceAll(',', ';').replaceAll('.', ',');

describe.each([
  ["FROM 'file'", { detect: true }],
  ['inferSchema', inferred],
])('%s', (_, options) => {
  it.each([
    ['tabs', text.replaceAll(',', '\t')],
    ['pipes', text.replaceAll(',', '|')],
    ['a space after each comma', text.replaceAll(',', ', ')],
    ["Excel's sep line", `\ufeffsep=~\r\n${text.replaceAll(',', '~')}`],
    ['decimal commas', european],
    ['points between thousands', european.replace('1234', '1.234')],
    ['spaces between thousands', european.replace('1234', '1\u00a0234')],
    ['commas between thousands', text.replace('1234.5', '"1,234.5"')],
    ['a typographic minus', text.replace('-7', '−7')],
    ['the day first', dated('15/01/2024', '03/02/2024')],
    ['the month first', dated('1/15/2024', '2/3/2024')],
    ['dotted dates', dated('15.01.2024', '3.2.2024')],
    ['the year first', dated('2024/01/15', '2024/02/03')],
    ['names of months', dated('15-Jan-2024', '3-FEB-2024')],
    ['American dates', dated('"January 15, 2024"', '"February 3, 2024"')],
  ])('reads %s', async (_, content) => {
    expect(await read(content, { ...options, maxSplitBytes: 16 })).toMatchObject({ ...table, warnings: [] });
  });

  it.each([
    ['a title', `Report\n${text}`],
    ['a title from a spreadsheet', `Report;;\r\n;;\r\n${european}`],
    ['notes', `Source,shop\nExported,2024-03-01\n\n${text}`],
    ['names of groups', `What,,\n${text}`],
    ['a title in UTF-16', Buffer.from(`\ufeffGröße\n\n${text}`, 'utf16le')],
    ['a title in one of two files', [`Report\n${text}`, 'item,day,price\n']],
  ])('leaves out %s, and says so', async (_, content) => {
    const warnings = [expect.stringMatching(/^Left out .*`skipRows`/)];
    expect(await read(content, { ...options, maxSplitBytes: 8 })).toMatchObject({ ...table, warnings });
  });

  it.each([
    ['1/15/2024 1:05 PM|2/3/2024', 'timestamp', '2024-01-15 13:05:00|2024-02-03 00:00:00'],
    ['03.02.2024 08:05:09', 'timestamp', '2024-02-03 08:05:09'],
    ['1.234.567|1.000', 'int', '1234567|1000'],
    ['1\u00a0200|5', 'int', '1200|5'],
    ['1.234|0.125', 'double', '1.234|0.125'],
    ['192.168.100.101', 'string', '192.168.100.101'],
    ['123 456 789', 'string', '123 456 789'],
    ['12:30', 'string', '12:30'],
  ])('takes %s for %s', async (cells, type, values) => {
    const { types, rows, warnings } = await read(`a;b\nx;${cells.replaceAll('|', '\nx;')}`, options);
    expect([types[1], rows.map(([, cell]) => cell).join('|'), warnings]).toEqual([type, values, []]);
  });

  it.each([
    ['01/02/2024|03/04/2024', 'string', /`b`.*day and month are ambiguous in "01\/02\/2024".*`dateFormat`/],
    ['01/02/2024 10:00', 'string', /ambiguous.*`timestampFormat`/],
    ['13/02/24', 'string', /"13\/02\/24".*two digits.*`dateFormat`/],
    ['1,200|5', 'string', /`b`.*"1,200" is ambiguous.*`decimalMark`/],
    ['1.200|5', 'double', /`b`.*"1.200" is ambiguous.*`decimalMark`/],
    ['1|2|n/a', 'string', /`b`.*"n\/a".*`nullValue`/],
    ['13/01/2024|01/13/2024', 'string', /`b`.*among its numbers or dates/],
    ['1|2\nTotal;3', 'int', /last row.*"Total"/],
  ])('warns of %j', async (cells, type, warning) => {
    const { types, warnings } = await read(`a;b\nx;${cells.replaceAll('|', '\nx;')}`, options);
    expect([types[1], warnings]).toEqual([type, [expect.stringMatching(warning)]]);
  });

  it('lets one column settle how another is read', async () => {
    const { rows, warnings } = await read('a;b;c;d\n01/02/2024;13/02/2024;1.200;0,5\n', options);
    expect([rows, warnings]).toEqual([[['2024-02-01', '2024-02-13', '1200', '0.5']], []]);
  });

  it('notices what only the last of many rows shows', async () => {
    const start = `a;b;c\n${'1;01/02/2024;x\n'.repeat(40_000)}`;
    const { rows, types } = await read(`${start}2,5;02/13/2024;"say ""hi""\nthere"\n`, options);
    expect(types).toEqual(['double', 'date', 'string']);
    expect([rows[0], rows.at(-1)]).toEqual([
      ['1.0', '2024-01-02', 'x'],
      ['2.5', '2024-02-13', 'say "hi"\nthere'],
    ]);
  });
});

it.each([
  ['a;b\n1;2\n', { header: true }, 'a;b string', [['1;2']]],
  ['a;b\n1;2\n', { ...inferred, sep: ',' }, 'a;b string', [['1;2']]],
  ['Title\na,b\n1,2\n', { ...inferred, skipRows: 0 }, 'Title string', [['a'], ['1']]],
  ['"Title\r\n\r\na,b\n1,2\n', { header: true, skipRows: 2 }, 'a string, b string', [['1', '2']]],
  ['a\n01/02/2024\n', { ...inferred, dateFormat: 'MM/dd/yyyy' }, 'a date', [['2024-01-02']]],
  ['a\n13/02/2024\n', { ...inferred, dateFormat: 'MM/dd/yyyy' }, 'a string', [['13/02/2024']]],
  ['a;b\n1.200;1,200\n', { ...inferred, decimalMark: ',' }, 'a int, b double', [['1200', '1.2']]],
  ['a;b\n1.200;1,200\n', { ...inferred, locale: 'de-DE' }, 'a int, b double', [['1200', '1.2']]],
  ['a\n"x""y"\n', { ...inferred, escape: '\\' }, 'a string', [['"x""y"']]],
  ['a\n"x\ny"\n', { ...inferred, multiLine: false }, 'a string', [['x'], ['y"']]],
  [
    '1,a|b|c\n2,d|e|f\n',
    { inferSchema: true },
    '_c0 int, _c1 string',
    [
      ['1', 'a|b|c'],
      ['2', 'd|e|f'],
    ],
  ],
  ['note\na;b\nc;d\n', inferred, 'note string', [['a;b'], ['c;d']]],
  ['a,b\n1.234,2.500\n', inferred, 'a double, b double', [['1.234', '2.5']]],
])('keeps to the options, and to Spark, in %j with %j', async (content, options, schema, rows) => {
  expect(await read(content, options)).toMatchObject({ schema, rows });
});

it('splits a multiLine file anywhere if no cell turns out to have a line break', async () => {
  const { splits, rows } = await read(`a\n${'"x"\n'.repeat(100)}`, {
    ...inferred,
    multiLine: true,
    maxSplitBytes: 50,
  });
  expect([splits > 2, rows.length]).toEqual([true, 100]);
});

describe('what is read as it stands', () => {
  it.each([
    ['a header among the rows', 'a,b\nx,y\n\ufeffa,b\nz,w\na,b\n', /its header again in 2 rows/],
    ['amounts', 'a,b\n$12,x\n"$1,200.50",y\n', /`a` .* STRING: its numbers have a unit, as in "\$12"/],
    ['percentages', 'a,b\n5%,x\n12.5 %,y\n', /have a unit/],
  ])('warns of %s', async (_, content, warning) => {
    for (const options of [inferred, { detect: true }])
      expect((await read(content, options)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('warns that a code loses its zeros, but not a month', async () => {
    expect(await read('zip,month\n01234,01\n', inferred)).toMatchObject({
      rows: [['1234', '1']],
      warnings: [expect.stringMatching(/`zip` .* INT: "01234" loses its leading zeros/)],
    });
  });

  it.each([
    ['other names', 'a,c\n3,4\n'],
    ['no header', '3,4\n'],
  ])('warns of a second file with %s', async (_, second) => {
    const { warnings } = await read(['a,b\n1,2\n', second], { header: true });
    expect(warnings).toEqual([expect.stringMatching(/^1 read by position, against the names of the header/)]);
  });
});

it('reads one column of decimal commas below a header, and asks if there may be none', async () => {
  const content = 'price\n1,5\n2\n-3,25\n4,5\n';
  const rows = [['1.5'], ['2.0'], ['-3.25'], ['4.5']];
  expect(await read(content, inferred)).toMatchObject({ schema: 'price double', rows, warnings: [] });
  await expect(read(content, { detect: true })).rejects.toThrow(/decimal commas, set `sep`/);
});

it('reads more columns than Spark allows by default', async () => {
  const { rows } = await read(`${'x,'.repeat(25_000)}last\n`, { columns: [25_000] });
  expect(rows).toEqual([['last']]);
});
