import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { csvReader } from './support.js';

const read = csvReader();
const detect = (content, options) => read(content, { detect: true, ...options });

const text = 'id,name,day\n1,"Zoë ""Z""\nLee, Jr",2024-01-15\n2,,2024-02-03\n';
const table = {
  schema: 'id int, name string, day date',
  rows: [
    ['1', 'Zoë "Z"\nLee, Jr', '2024-01-15'],
    ['2', null, '2024-02-03'],
  ],
};
const separatedBy = (separator) => text.replace(/,(?! )/g, separator);
const utf16 = (content) => Buffer.from(content, 'utf16le');

describe('the same table', () => {
  it.each([
    ['commas', text],
    ['semicolons', separatedBy(';')],
    ['tabs', separatedBy('\t')],
    ['pipes', separatedBy('|')],
    ['backslash escapes', text.replaceAll('""', '\\"')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replace(/\n(?!L)/g, '\r')],
    ['no last line end', text.trimEnd()],
    ['blank rows', `\n,,\n${text}  \n,,\n\n`],
    ['spaces around names and values', text.replace('id,name', 'id , name').replaceAll(',2024', ', 2024')],
    ['a byte-order mark', `\ufeff"id"${text.slice(2)}`],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 without a mark', utf16(text)],
    ['UTF-32', Buffer.from(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer)],
    ['gzip', gzipSync(text)],
    ['gzip around UTF-16', gzipSync(utf16(`\ufeff${text}`))],
  ])('is read with %s', async (_, content) => {
    expect(await detect(content, { maxSplitBytes: 16 })).toMatchObject(table);
  });
});

it.each([
  ['1,a\n2,b\n', '_c0 int, _c1 string'],
  ['name,city\nAnn,Oslo\n', 'name string, city string'],
  ['land,2023,2024\nNO,1,2\n', 'land string, 2023 int, 2024 int'],
  [',a,b\n0,x,1.5\n', '_c0 int, a string, b double'],
  ['note\nx;y\nz\nw\n', 'note string'],
  ['1;2,5\n3;4,5\n', '_c0 int, _c1 double'],
  ['a,b\n', 'a string, b string'],
  ['zip,size,time,part\n01234,3d,12:30,1234-5\n', 'zip string, size string, time string, part string'],
])('finds the columns of %j', async (content, schema) => {
  expect((await detect(content)).schema).toBe(schema);
});

it.each([
  ['a,b\n"x\ny",1\n1,2,3\n4,5\n', /part-0.csv. Line 4 has 3 cells, but the table has 2/],
  ['a,b\n1,2\n3,"open\n5,6\n', /Line 3 opens a quote that is never closed/],
  ['a,b\n1,"5" nail"\n', /Line 2 has text after a closing quote/],
  ['Report,,\na,b,c\nx,y,z\n', /looks like a title/],
  [['a,b\n1,2\n', 'b,a\n1,2\n'], /part-1.csv. Its columns \(b, a\) are not those of/],
  ['', /UNABLE_TO_INFER_SCHEMA/],
  ['\n \n', /UNABLE_TO_INFER_SCHEMA/],
  [Buffer.from('a\nb\ncafé\n', 'latin1'), /Line 3 is not valid UTF-8.*`encoding`/],
  [gzipSync(text).subarray(0, 30), /part-0.csv. Its gzip data is damaged/],
  [utf16(`\ufeff${text}`).subarray(0, 31), /not valid UTF-16LE/],
  [Buffer.from('PK\x03\x04'), /UNSUPPORTED_FEATURE.*part-0.csv.*Excel/],
])('refuses %j', async (content, message) => {
  await expect(detect(content)).rejects.toThrow(message);
});

describe('the encoding option', () => {
  it('decodes a code page', async () => {
    expect((await read(Buffer.from([0x80, 0x2c, 0xe9]), { encoding: 'cp1252' })).rows).toEqual([['€', 'é']]);
  });

  it.each([
    ['ISO-8859-1', [0x93, 0xe9, 0x94], '“é”'],
    ['cp850', [0x82], 'é'],
    ['Shift_JIS', [0x95, 0x5c], '表'],
  ])('decodes %s', async (encoding, bytes, cell) => {
    expect((await read(Buffer.from(bytes), { encoding })).rows).toEqual([[cell]]);
  });

  it('must agree with a byte-order mark', async () => {
    expect((await read(utf16('\ufeffé'), { encoding: 'UTF-16' })).rows).toEqual([['é']]);
    await expect(read('\ufeffé', { encoding: 'latin1' })).rejects.toThrow(/marked as utf-8/);
  });
});
