import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { functions as F, Window } from '../../src/index.js';
import { sharedSession, temporaryFolder } from './support.js';

const spark = sharedSession();
const { col, lit } = F;
const df = spark.sql(`
  SELECT id, name, named_struct('a', id, 'b', named_struct('c', 2, 'd', 3)) s, if(id = 2, named_struct('a', 1), NULL) n,
    array(id, 2) arr, map('k', id) m, array(named_struct('p', id, 'q', 'z')) ss
  FROM VALUES (1, 'x') AS v(id, name)`);
const pair = df.select('id', 'name');
const other = spark.sql("SELECT 1 id, 'y' tag");

/** The schema and the rows, as `a:int,b:string 1 x`. */
async function shown(frame) {
  const fields = (await frame.schema()).fields.map((field) => field.simpleString());
  return [fields.join(','), ...(await frame.collectText()).flat()].join(' ');
}

describe('results', () => {
  const one = (column) => df.select(column);
  const cases = {
    'negative(id):int -1': () => one(col('id').negate()),
    'POWER(id, 2):double 1.0': () => one(col('id').pow(2)),
    'isnan(id):boolean false': () => one(col('id').isNaN()),
    'RLIKE(name, ^x):boolean true': () => one(col('name').rlike('^x')),
    'endswith(name, x):boolean true': () => one(col('name').endswith('x')),
    '(id IN (3, 1)):boolean true': () => one(col('id').isInCollection(new Set([3, 1]))),
    'arr[1]:int 2': () => one(col('arr').getItem(1)),
    'm[k]:int 1': () => one(col('m').getItem('k')),
    'ss.p:array<int> [1]': () => one(col('ss').getField('p')),
    'id:string 1': () => one(col('id').astype('string')),
    'k:string,v:int k 1': () => one(F.explode('m').alias('k', 'v')),
    'twice:int 2': () =>
      one(
        col('id')
          .transform((id) => id.plus(id))
          .name('twice'),
      ),
    'r:int,n:bigint 1 1': () =>
      df.select(F.rank().over(Window.orderBy('id')).as('r'), F.count('*').over().as('n')),
    'update_fields(n, WithField(2)):struct<A:int> NULL': () => one(col('n').withField('A', lit(2))),
    'update_fields(s, WithField(update_fields(s.b, WithField(q)))):struct<a:int,b:struct<c:string,d:int>> {"a":1,"b":{"c":"q","d":3}}':
      () => one(col('s').withField('b.c', lit('q'))),
    't:struct<b:struct<d:int>,z:int> {"b":{"d":3},"z":null}': () =>
      one(col('s').dropFields('a', 'b.c', 'none').withField('z', lit(null).cast('int')).as('t')),
    'name:string,n:struct<a:int> x NULL': () => one(df.colRegex('`N.*`')),
    'id:int 1': () => df.as('t').select(df.colRegex('t.`i.`')),
    'name:string x': () => pair.drop('ID', 'none', col('nor'), col('id').plus(1)).filter('id = 1'),
    'name:string,tag:string x y': () => pair.crossJoin(other).drop('id'),
    'name:string,id:int,tag:string x 1 y': () => pair.crossJoin(other).drop(pair.col('id')),
    'id:int,name:string 1 x': () => pair.as('t').drop('t.id', other.col('id')),
    'b:int,id:string 1 x': () => pair.withColumnsRenamed({ id: 'a', a: 'b', NAME: 'id' }),
    'name:int,name:string 1 x': () => pair.withColumnRenamed('id', 'name').withColumnRenamed('none', 'z'),
    'ID:int,name:string,a:int,b:int 5 x 1 2': () =>
      pair.withColumns({ a: col('id'), b: col('a').plus(1), ID: lit(5) }),
    'a:int,b.c:string 1 x': () => pair.toDF('a', 'b.c').filter('id = 1'),
    'NAME:string,id:bigint,z:int,s:struct<b:struct<d:string,y:int>>,ss:array<struct<q:string>>,m:map<string,double> x 1 NULL {"b":{"d":"3","y":null}} [{"q":"z"}] {"k":1.0}':
      () =>
        df.to(
          'NAME string, id bigint, z int, s struct<b:struct<d:string,y:int>>, ss array<struct<q:string>>, m map<string,double>',
        ),
    'name:string,tag:string x NULL': () =>
      pair.join(other, [pair.col('id').equalTo(other.col('id')), col('tag').equalTo('z')], 'left').drop('id'),
    'id:int,name:string,o:bigint 1 x 11': () =>
      pair.lateralJoin(
        spark
          .range(2)
          .toDF('r')
          .select(col('id').outer().plus(10).plus(col('r')).as('o')),
        col('o').lt(12),
      ),
    'id:int,name:string,k:int 1 x 7': () =>
      pair.as().transform((frame, k) => frame.withColumn('k', lit(k)), 7),
  };
  test.each(Object.entries(cases))('%s', async (expected, build) => {
    expect(await shown(build())).toBe(expected);
  });
});

describe('errors', () => {
  test.each([
    ['DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS', () => df.select(col('s').dropFields('a', 'b'))],
    ['DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', () => df.select(col('s').withField('a.y', lit(1)))],
    ['FIELD_NOT_FOUND', () => df.select(col('s').withField('x.y', lit(1)))],
    ['NOT_COLUMN', () => col('s').withField('x', 1)],
    ['NOT_COLUMN', () => col('s').transform(() => 1)],
    ['MULTI_ALIAS_WITHOUT_GENERATOR', () => df.select(col('id').as('k', 'v'))],
    ['UNSUPPORTED_EXPR_FOR_WINDOW', () => col('id').over()],
    ['CANNOT_CONVERT_TYPE', () => df.select(F.when(lit(true), col('id') * 2))],
    ['CANNOT_CONVERT_TYPE', () => df.filter(col('id') > 1)],
    ['NOT_WINDOWSPEC', () => F.rank().over('id')],
    ['NOT_LIST', () => col('name').isInCollection('xy')],
    ['AMBIGUOUS_REFERENCE', () => pair.crossJoin(other).drop(col('id'))],
    ['COLUMN_ALREADY_EXISTS', () => pair.withColumns({ a: lit(1), A: lit(2) })],
    ['NOT_DICT', () => pair.withColumns(new Map([['a', lit(1)]]))],
    ['ASSIGNMENT_ARITY_MISMATCH', () => pair.toDF('a')],
    ['INVALID_COLUMN_OR_FIELD_DATA_TYPE', () => df.to('name int')],
    ['UNRESOLVED_COLUMN.WITH_SUGGESTION', () => df.to('z int not null')],
    ['UNRESOLVED_FIELD.WITH_SUGGESTION', () => df.to('s struct<z:int not null>')],
    ['NULLABLE_COLUMN_OR_FIELD', () => df.to('n struct<a:int> not null')],
    ['AMBIGUOUS_COLUMN_OR_FIELD', () => pair.crossJoin(other).to('id int')],
    ['UNRESOLVED_COLUMN.WITH_SUGGESTION', () => pair.select(pair.metadataColumn('id'))],
    ['UNSUPPORTED_JOIN_TYPE', () => pair.lateralJoin(other, undefined, 'right')],
    ['NOT_COLUMN', () => pair.join(other, [col('tag').isNull(), 'id'])],
    ['NOT_DATAFRAME', () => pair.transform(() => 1)],
  ])('%s: %s', async (errorClass, build) => {
    await expect((async () => build().collect())()).rejects.toMatchObject({ errorClass });
  });
});

test('a Column prints as it was written', () => {
  const sum = col('id').plus(1);
  expect([`${sum}`, 'is ' + sum, inspect(sum)]).toEqual(["('id + 1)", "is ('id + 1)", "Column(('id + 1))"]);
});

test('a long chain of nested updates stays small', async () => {
  let struct = col('s');
  for (let step = 1; step <= 40; step++) struct = struct.withField('b.c', lit(step));
  expect(await df.select(struct.as('s')).collect()).toEqual([{ s: { a: 1, b: { c: 40, d: 3 } } }]);
});

test('metadataColumn reads the hidden column of files', async () => {
  const path = join(temporaryFolder(), 'a.txt');
  writeFileSync(path, 'line');
  const lines = spark.read.text(path);
  expect(await shown(lines.select(lines.metadataColumn('_metadata').getField('file_name').as('f')))).toBe(
    'f:string a.txt',
  );
});
