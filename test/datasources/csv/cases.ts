// Files, options and what Spark 4.1 reads. The interop tests hold these to real Spark.
const strays = '"a"b,c",d\n"a"b"c,e,f\n"a" b,"x""y",z\n';
const three = 'a STRING, b STRING, c STRING';
const times = '01/02/2020,01/02/2020 10:00,2020-01-02,2020-01-02 10:00:00\n';
const patterns = { dateFormat: 'dd/MM/yyyy', timestampFormat: 'dd/MM/yyyy HH:mm' };
const inferSchema = true;

/** Each is the text, the options with perhaps a `schema`, and the rows or, for an error, a pattern. */
export const READ_CASES = [
  ['#c\na,b\n #x\n1,2\n#d,e\n3,#\n', { comment: '#', header: true }, [' #x|NULL', '1|2', '3|#']],
  ['#c\n1,"2\n#k"\n#d,e\n', { comment: '#', multiLine: true }, ['1|2\n#k']],
  ['"",,x\n', { emptyValue: 'E', nullValue: 'N' }, ['E|NULL|x']],
  ['"",1\n"2",\n', { nullValue: 'N', inferSchema }, ['NULL|1', '2|NULL']],
  ['-1,1\n', { nullValue: '-1', schema: 'a INT, b INT' }, ['NULL|1']],
  [' a , "b" ,  ," c ", "d,e"\n', { ignoreLeadingWhiteSpace: true }, ['a |b|NULL| c |d,e']],
  [' a , "b" ,  ," c "\n', { ignoreTrailingWhiteSpace: true }, [' a| "b"|NULL| c ']],
  ['a,b~1,x\ny~"p~q",3~', { lineSep: '~' }, ['a|b', '1|x\ny', 'p|NULL', 'q"|3']],
  ['a,b~1,x\ny~"p~q",3~', { lineSep: '~', multiLine: true }, ['a|b', '1|x\ny', 'p~q|3']],
  ['a,b\r\n', { lineSep: '\n' }, ['a|b\r']],
  ['a::"b::c"\r\n', { lineSep: '\r\n', sep: '::' }, ['a|b::c']],
  [
    strays,
    { unescapedQuoteHandling: 'STOP_AT_CLOSING_QUOTE', schema: three },
    ['a"b,c|d|NULL', 'a"b"c,e,f|NULL|NULL', 'a" b,"x""y|z|NULL'],
  ],
  [
    strays,
    { unescapedQuoteHandling: 'BACK_TO_DELIMITER', schema: three },
    ['ab,c|d|NULL', 'abc,e,f|NULL|NULL', '"a" b|x"y|z'],
  ],
  [
    strays,
    { unescapedQuoteHandling: 'STOP_AT_DELIMITER', schema: three },
    ['"a"b|c"|d', '"a"b"c|e|f', '"a" b|"x""y"|z'],
  ],
  [strays, { unescapedQuoteHandling: 'SKIP_VALUE', schema: three }, ['NULL|c"|d', 'NULL|e|f', 'NULL|NULL|z']],
  [strays, { unescapedQuoteHandling: 'RAISE_ERROR', schema: three }, /Line 1 has text after a closing quote/],
  ['"a\\\\b","a#\\",x\n', { charToEscapeQuoteEscaping: '#' }, ['a\\\\b|a\\|x']],
  ['a,b\n1,2\n', { header: true, enforceSchema: false, schema: 'b INT, a INT' }, /Line 1 has "a" where.*`b`/],
  ['A,b\n1,2\n', { header: true, enforceSchema: false, schema: 'a INT, b INT' }, ['1|2']],
  ['a,b,c,d\n', { maxColumns: 3, schema: three }, /Line 1 has 4 cells.*`maxColumns`/],
  ['éé,b\nabc,b\n', { maxCharsPerColumn: 2, schema: three }, /Line 2 .*`maxCharsPerColumn`/],
  [
    '1,2\r\n3\n4,5,6\nx,"7"\n',
    { schema: 'a INT, _corrupt_record STRING, b INT' },
    ['1|NULL|2', '3|3|NULL', '4|4,5,6|5', 'NULL|x,"7"|7'],
  ],
  [
    'x,"7\r\n8"\r\n',
    { multiLine: true, columnNameOfCorruptRecord: 'bad', schema: 'a INT, b STRING, bad STRING' },
    ['NULL|7\n8|x,"7\r\n8"'],
  ],
  ['1,2\n3\nx,4\n', { mode: 'DROPMALFORMED', schema: 'a INT, b INT' }, ['1|2']],
  ['1,2\nx,4\n', { mode: 'FAILFAST', schema: 'a INT, b INT' }, /Line 2 has "x"/],
  [times, { inferSchema, ...patterns }, ['2020-02-01|2020-02-01 10:00:00|2020-01-02|2020-01-02 10:00:00']],
  [
    '02/01/2020\n2020-01-02 10:00:00\n',
    { inferSchema, dateFormat: 'dd/MM/yyyy' },
    ['02/01/2020', '2020-01-02 10:00:00'],
  ],
  ['2020-01-02\n', { inferSchema, preferDate: false }, ['2020-01-02 00:00:00']],
  ['2020-01-02,2020-01-02\n', { ...patterns, schema: 'a DATE, b TIMESTAMP' }, ['NULL|NULL']],
  ['2020-01-02\n', { ...patterns, enableDateTimeParsingFallback: true, schema: 'a DATE' }, ['2020-01-02']],
  ['2020-1-2\n', { enableDateTimeParsingFallback: false, schema: 'a DATE' }, ['NULL']],
  [
    '2.1.2020 3h\n',
    { timestampNTZFormat: "d.M.yyyy H'h'", schema: 'a TIMESTAMP_NTZ' },
    ['2020-01-02 03:00:00'],
  ],
  ['2020-01-02 09:00:00\n', { timeZone: 'Asia/Tokyo', schema: 'a TIMESTAMP' }, ['2020-01-02 00:00:00']],
  [
    'n,p,m,NaN,Inf\n',
    { inferSchema, nanValue: 'n', positiveInf: 'p', negativeInf: 'm' },
    ['NaN|Infinity|-Infinity|NaN|Inf'],
  ],
  ['1.234,5;1,5\n', { sep: ';', locale: 'de-DE', schema: 'a DECIMAL(9,2), b DOUBLE' }, ['1234.50|NULL']],
  ['a,b\n1,2\na,b\n', { inferSchema, header: true }, ['1|2', 'NULL|NULL']],
  ['1,2\n\n  \n,\n', { inferSchema }, ['1|2', 'NULL|NULL']],
  [Buffer.from('é,ß\n', 'latin1'), { encoding: 'ISO-8859-1' }, ['é|ß']],
];

export const WRITTEN_ROW = String.raw`'#a' a, '' b, string(NULL) c, ' x ' d, 'q"r' e, 's\\,t' f, 'a|b' g,
  -12 h, -0.05 i, 9007199254740993 j, 1e10 k, DATE'2020-01-02' l`;

const rest = '-12,-0.05,9007199254740993,1.0E10,2020-01-02\n';

/** Each is the options and the text of the file. */
export const WRITE_CASES = [
  [{ header: true }, `a,b,c,d,e,f,g,h,i,j,k,l\n"#a","",,x,"q\\"r","s\\\\,t",a|b,${rest}`],
  [
    { quoteAll: true, escape: '"' },
    '"#a","","","x","q""r","s\\,t","a|b","-12","-0.05","9007199254740993","1.0E10","2020-01-02"\n',
  ],
  [{ escapeQuotes: false, comment: 'x' }, `#a,"",,x,q"r,"s\\\\,t",a|b,${rest}`],
  [{ emptyValue: 'E', nullValue: 'N' }, `"#a",E,N,x,"q\\"r","s\\\\,t",a|b,${rest}`],
  [{ emptyValue: '', charToEscapeQuoteEscaping: '#' }, `"#a",,,x,"q\\"r","s#\\,t",a|b,${rest}`],
  [
    { lineSep: '|', ignoreLeadingWhiteSpace: false },
    `"#a","",, x,"q\\"r","s\\\\,t","a|b",${rest.replace('\n', '|')}`,
  ],
  [
    { sep: '-', dateFormat: 'd/M/yy' },
    '"#a"-""--x-"q\\"r"-s\\,t-a|b-"-12"-"-0.05"-9007199254740993-1.0E10-2/1/20\n',
  ],
];

export function optionsClause(options) {
  const literal = (value) => `'${String(value).replace(/[\\']/g, '\\$&')}'`;
  return `OPTIONS (${Object.entries(options).map(([key, value]) => `${key} ${literal(value)}`)})`;
}

export function createView(path, { schema, ...options }) {
  return `CREATE OR REPLACE TEMPORARY VIEW cells ${schema ? `(${schema})` : ''} USING csv ${optionsClause({ path, ...options })}`;
}
