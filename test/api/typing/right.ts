import { functions as F, Window, type DataFrame } from 'firesteel';
import {
  anyColumn,
  anyName,
  anyNames,
  people,
  rowOf,
  sales,
  spark,
  untyped,
  type Person,
  type Sale,
} from './given.js';

type Untyped = Record<string, unknown>;
const { col, lit } = F;
const names = people.select('id', 'name');
const amounts = sales.select('id', 'n');

// Selecting
rowOf(people.select('name', ['age', col('id')])).is<{ name: string; age: number | null; id: number }>();
rowOf(names.select('*', F.upper('name').as('u'))).is<{ id: number; name: string; u: string }>();
rowOf(people.select('home.city', people.col('age'))).is<{ city: string; age: number | null }>();
rowOf(people.as('p').select('p.name', 'p.home.zip')).is<{ name: string; zip: number }>();
rowOf(people.select('id', F.expr('1').as('one'))).is<{ id: number; one: unknown }>();

// What only the query can name leaves the row open.
rowOf(people.select('id', F.upper('name'))).is<{ [column: string]: unknown; id: number }>();
rowOf(people.select('id', anyName)).is<{ [column: string]: unknown; id: number }>();
rowOf(people.select(anyNames)).is<Untyped>();
rowOf(people.select(...anyNames, anyColumn)).is<Untyped>();
rowOf(people.select('home.*', '`name`', people.colRegex('`a.*`'))).is<Untyped>();
rowOf(people.selectExpr('id + 1 AS next')).is<Untyped>();
rowOf(people.select(anyName as 'id' | 'name')).is<Untyped>();
rowOf(untyped.select('a').withColumn('b', lit(1))).is<Untyped>();
rowOf(untyped.as<Sale>()).is<Sale>();

// Values
rowOf(
  people.select(
    col('id').plus(1).as('sum'),
    col('id').multiply(col('age')).as('product'),
    col('name').equalTo('x').as('same'),
    col('age').gt(1).as('older'),
    col('age').isNull().as('unknown'),
    col('age').cast('decimal(9,2)').as('exact'),
    col('name').try_cast('int').as('parsed'),
    col('id').cast('string'),
    F.coalesce('age', lit(0)).as('filled'),
    F.when(col('id').gt(1), 'a').as('open'),
    F.when(col('id').gt(1), 'a').when(col('id').lt(0), 'b').otherwise('c').as('closed'),
    F.when(col('id').gt(1), null).otherwise(1).as('withNull'),
    col('tags').getItem(0).as('tag'),
    col('home').getField('zip').as('zip'),
    col('home').withField('floor', col('age')).dropFields('zip').as('home'),
    F.row_number().over(Window.orderBy('id')).as('place'),
  ),
).is<{
  sum: number;
  product: number | null;
  same: boolean;
  older: boolean | null;
  unknown: boolean;
  exact: string | null;
  parsed: number | null;
  id: string;
  filled: number;
  open: string | null;
  closed: string;
  withNull: number | null;
  tag: string;
  zip: number;
  home: { city: string; floor: number | null };
  place: number;
}>();
rowOf(sales.select(col('price').plus(1).as('more'))).is<{ more: string | number }>();
rowOf(spark.table<{ note?: string }>('t').select('*')).is<{ note: string | null }>();

// Adding, renaming and dropping
rowOf(names.withColumn('NAME', col('id').gt(1))).is<{ id: number; NAME: boolean }>();
rowOf(names.withColumns({ id: col('name'), one: lit(1) })).is<{ id: string; name: string; one: number }>();
rowOf(names.withColumnRenamed('id', 'key')).is<{ key: number; name: string }>();
rowOf(names.withColumnsRenamed({ id: 'a', name: 'b' })).is<{ a: number; b: string }>();
rowOf(people.drop('home', col('tags'), ['age'])).is<{ id: number; name: string }>();
rowOf(people.drop(anyName)).is<Untyped>();
rowOf(names.toDF('a', 'b')).is<{ a: unknown; b: unknown }>();
rowOf(names.toDF(['a', 'b'])).is<{ a: unknown; b: unknown }>();
rowOf(names.transform((frame, by) => frame.select(col('id').plus(by).as('x')), 1)).is<{ x: number }>();

// Joins
const sameId = names.col('id').equalTo(amounts.col('id'));
rowOf(names.join(amounts, 'id')).is<{ id: number; name: string; n: number }>();
rowOf(names.join(amounts, ['id'], 'left')).is<{ id: number; name: string; n: number | null }>();
rowOf(names.join(amounts, 'id', 'right_outer')).is<{ id: number; name: string | null; n: number }>();
rowOf(names.join(amounts, 'id', 'outer')).is<{ id: number; name: string | null; n: number | null }>();
rowOf(names.join(amounts, 'id', 'left_anti')).is<{ id: number; name: string }>();
rowOf(names.join(amounts, [sameId, col('n').gt(1)], 'left')).is<{
  id: number | null;
  name: string;
  n: number | null;
}>();
rowOf(names.join(amounts, sameId, 'left').select(amounts.col('n'))).is<{ n: number | null }>();
rowOf(names.crossJoin(spark.sql<{ z: Date }>('...'))).is<{ id: number; name: string; z: Date }>();
rowOf(names.lateralJoin(sales.select(col('name').outer().as('o')))).is<{
  id: number;
  name: string;
  o: unknown;
}>();
rowOf(names.join(untyped, 'id')).is<Untyped>();

// Grouping
const totals = sales.groupBy('k').agg(F.sum('n').as('total'), F.max('day').as('last'));
export const rows: Promise<{ k: string; total: number | null; last: Date | null }[]> = totals.collect();
rowOf(totals).is<{ k: string; total: number | null; last: Date | null }>();
rowOf(sales.groupBy('k').count()).is<{ k: string; count: number }>();
rowOf(sales.rollup('k').count()).is<{ k: string | null; count: number }>();
rowOf(sales.agg(F.collect_list('k').as('all'))).is<{ all: string[] }>();

rowOf(people.select(F.udf((text: string) => text.length, 'int')('name').as('size'))).is<{ size: number }>();

// What keeps the row
rowOf(
  people.filter(col('age').gt(1)).where('age > 1').orderBy(col('age').desc(), 'id').limit(1),
).is<Person>();
rowOf(
  people.distinct().dropDuplicates(['id']).sample(0.5).repartition(2, 'id').union(people).cache(),
).is<Person>();
rowOf(
  people
    .filter((person) => person.id > 1)
    .sortWithinPartitions('id')
    .offset(1)
    .as('p'),
).is<Person>();
rowOf(people.map(({ name }) => ({ size: name.length }))).is<{ size: number }>();
rowOf(spark.createDataFrame([{ a: 1, b: 'x' }]).select('b')).is<{ b: string }>();

// A typed DataFrame passes for a less typed one.
export const plain: DataFrame[] = [sales, names, totals, spark.sql<Sale>('...')];
export const wide: DataFrame<unknown>[] = [people, untyped, spark.sql<Person>('...')];
export const narrow: DataFrame<{ id: number }>[] = [people, sales, spark.sql<Person>('...')];
