import { expect, test } from 'vitest';
import { parseDataType, parseSchema } from '../../src/parser/parse.js';
import { INT, STRING, typeName } from '../../src/types/data-type.js';
import { errorOf, spelled } from './support.js';

test.each([
  ['Long', 'bigint'],
  ['numeric', 'decimal(10,0)'],
  ['DEC(3)', 'decimal(3,0)'],
  ['varchar(5)', 'string'],
  ['timestamp without time zone', 'timestamp_ntz'],
  ['interval YEAR', 'interval year'],
  ['interval hour to second', 'interval hour to second'],
  ['array<map<int, array<real>>>', 'array<map<int,array<float>>>'],
  ['struct<>', 'struct<>'],
  ["struct<a int COMMENT 'x', `b c`: struct< >>", 'struct<a:int,b c:struct<>>'],
])('%s', (text, name) => {
  expect(typeName(parseDataType(text))).toBe(name);
});

test('>> is a shift again after a type', () => {
  expect(spelled('f(a::array<array<int>>) >> 1')).toBe("(f(cast('a as array<array<int>>)) >> 1)");
});

test.each(['a INT, struct STRING NOT NULL', 'struct<a:int,struct:string not null>'])(
  'the schema %s',
  (ddl) => {
    expect(parseSchema(ddl)).toEqual([
      { name: 'a', dataType: INT, nullable: true },
      { name: 'struct', dataType: STRING, nullable: false },
    ]);
  },
);

test.each([
  ['strng', 'UNSUPPORTED_DATATYPE'],
  ['int(3)', 'UNSUPPORTED_DATATYPE'],
  ['varchar', 'DATATYPE_MISSING_SIZE'],
  ['array', 'INCOMPLETE_TYPE_DEFINITION.ARRAY'],
  ['decimal(39)', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
  ['decimal(3, 4)', '_LEGACY_ERROR_TEMP_1228'],
  ['interval month to year', 'PARSE_SYNTAX_ERROR'],
  ['interval day to day', 'PARSE_SYNTAX_ERROR'],
  ['map<int>', 'PARSE_SYNTAX_ERROR'],
  ['variant', 'UNSUPPORTED_FEATURE'],
])('%s is %s', (text, errorClass) => {
  expect(errorOf(text, parseDataType).errorClass).toBe(errorClass);
});
