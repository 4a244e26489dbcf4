/** Programs written without row types in mind. */
import { functions as F, type Column, type DataFrame, type JoinType } from 'firesteel';
import { anyName, anyNames, people, spark, untyped } from './given.js';

let frame = spark.range(10);
for (const name of anyNames) frame = frame.withColumn(name, F.lit(1)).withColumn('fixed', F.col('x'));
frame = frame
  .select('a')
  .join(people, 'id', anyName as JoinType)
  .groupBy('k')
  .agg(F.sum('n').as('total'));
export const cell: unknown = (await frame.collect())[0].anything;

let words = spark.read.text('a.txt').select(F.upper('value').as('word'), 'partition');
words = words.groupBy('word').count();
await words.show();

let condition = F.lit(true);
for (const name of anyNames) condition = condition.and(F.col(name).gt(1));
let column = F.col('a');
column = column.plus(1).as('b');
const columns = [F.col('a'), F.sum('b')];
columns.push(
  column,
  anyNames.map(F.col).reduce((sum, next) => sum.plus(next), F.lit(0)),
);
untyped.filter(condition).select(columns, ...columns, anyNames.length > 0 ? 'a' : F.col('b'));

export function adults<Row>(of: DataFrame<Row>): DataFrame<Row> {
  return of.filter(F.col('age').geq(18)).orderBy('age', of.col('name').desc());
}

export function summary<Row extends object>(of: DataFrame<Row>, key: Column): DataFrame {
  return of.select('a', key).withColumn('b', F.col('a')).join(of, 'a').groupBy('a').agg(F.max('b'));
}

export function joined<Row>(of: DataFrame<Row>): DataFrame {
  return untyped.join(of, 'a').crossJoin(of);
}

export const awaited: DataFrame = await spark.sql('SELECT 1');
export const chained: DataFrame[] = [spark.sql('SELECT 1'), spark.sql('SELECT 1').select('a')];
