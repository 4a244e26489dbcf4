import { create, fromBinary, toBinary, toJson } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { sqlColumn } from '../../src/api/column.js';
import {
  attributeName,
  dataTypeOf,
  expressionOf,
  fieldsOfMessage,
  typeOfMessage,
} from '../../src/connect/expressions/index.js';
import { ExpressionSchema } from '../../src/connect/proto/expressions_pb.js';
import { DataTypeSchema } from '../../src/connect/proto/types_pb.js';
import { functions as F } from '../../src/index.js';
import { parseDataType } from '../../src/parser/parse.js';
import { parseColumnName } from '../../src/plan/column-name.js';
import { sharedSession } from '../api/support.js';

const spark = sharedSession();
const sent = (column) => toJson(ExpressionSchema, expressionOf(column.expression, {}));
const text = (expression) => ({ expressionString: { expression } });

test.each([
  ...'void boolean tinyint smallint int bigint float double string binary date timestamp timestamp_ntz interval'.split(
    ' ',
  ),
  'decimal(38,0)',
  'interval year',
  'interval year to month',
  'interval hour to second',
  'map<string,array<struct<`a b`:int not null,c:date>>>',
])('%s comes back from its message', (ddl) => {
  const type = parseDataType(ddl);
  expect(typeOfMessage(fromBinary(DataTypeSchema, toBinary(DataTypeSchema, dataTypeOf(type))))).toEqual(type);
});

test.each([
  ['variant', 'CAST(`v` AS STRING)'],
  ['time', 'CAST(`v` AS STRING)'],
  ['geometry', 'st_asbinary(`v`)'],
])('a column of %s is refused', (kind, conversion) => {
  const fields = [{ name: 'v', dataType: { kind: { case: kind, value: {} } } }];
  const schema = create(DataTypeSchema, { kind: { case: 'struct', value: { fields } } });
  expect(() => fieldsOfMessage(schema)).toThrow(conversion);
});

test.each([[['a', 'b']], [['a.b', '`']], [['*']], [['', 'a b']]])('the name %j keeps its parts', (parts) => {
  expect(parseColumnName(attributeName(parts))).toEqual(parts);
});

test('SQL text stays text inside other expressions', () => {
  expect(sent(F.expr('a  AND b').and(F.expr('c'))).unresolvedFunction.arguments).toEqual([
    text('a  AND b'),
    text('c'),
  ]);
  expect(sent(F.expr('sum(a) FILTER (WHERE b)').over()).window.windowFunction).toEqual(
    text('sum(a) FILTER (WHERE b)'),
  );
});

test('text that does not parse is left to a server, and still fails in a local session', async () => {
  const errorClass = 'PARSE_SYNTAX_ERROR';
  expect(() => spark.range(1).selectExpr('id +* 1')).toThrow(expect.objectContaining({ errorClass }));
  const column = sqlColumn('id +* 1', true);
  expect(sent(column)).toEqual(text('id +* 1'));
  await expect(spark.range(1).select(column).schema()).rejects.toMatchObject({ errorClass });
});

test('each call of rand() keeps a seed of its own', () => {
  const column = F.rand();
  expect(sent(column)).toEqual(sent(column));
  expect(sent(F.rand())).not.toEqual(sent(column));
});
