import type { Table } from 'apache-arrow';
import { functions as F, type DataFrame } from 'firesteel';
import { people, spark } from './given.js';

export const ids: DataFrame<{ value: number }> = people.map(async (person) => person.id);
export const tags: DataFrame<{ value: string }> = people.flatMap((person) => person.tags);
export const again: DataFrame<{ name: string }> = people.rdd.toDF();
export const local: DataFrame<{ a: number }> = spark.createDataFrame([{ a: 1 }]);
export const sizes: DataFrame<{ city: string; size: number }> = people
  .groupByKey((person) => person.home.city)
  .mapGroups((city, members) => ({ city, size: members.length }));

// @ts-expect-error: there is no such column
people.filter(F.col('nmae').isNull());
// @ts-expect-error: the row has no such property
people.map((person) => person.nmae);
// @ts-expect-error: the result has only `x`
people.map((person) => ({ x: person.id })).select('y');
// @ts-expect-error: the right side may be null
people.joinWith(local, F.lit(true), 'left').map((pair) => pair._2.a);

const byId = people.groupBy('id');
export const firsts: DataFrame<{ id: number }> = byId.applyInArrow((table) => table.slice(0, 1));
byId.applyInArrow((key: unknown[], table: Table) => table.slice(0, key.length), 'id INT');
byId.cogroup(local.groupBy('a')).applyInArrow((left, right) => [left, right]);
// @ts-expect-error: a number is no Arrow data
byId.applyInArrow((table) => table.numRows);
