/** Each line with a comment is an error whose message holds the comment's text. */
import { functions as F, Window, type DataFrame } from 'firesteel';
import { people, rowOf, sales, type Person } from './given.js';

const { col } = F;
const nmae = col('nmae');
const names = people.select('id', 'name');

people.select('nmae'); // Argument of type '"nmae"' is not assignable to parameter of type '"There is no column 'nmae'"'.
people.select('id', F.upper('nmae').as('u')); // no column 'nmae'
people.select(['id', 'nmae']); // no column 'nmae'
people.select('NAME'); // no column 'NAME'
people.select(col('id').plus(nmae)); // no column 'nmae'
people.select(col('id').isin(1, nmae)); // no column 'nmae'
people.select(F.when(col('id').gt(1), 1).otherwise(nmae)); // no column 'nmae'
people.select(F.concat('name', F.expr('1'), 'nmae')); // no column 'nmae'
people.select(F.rank().over(Window.partitionBy('id').orderBy('nmae'))); // no column 'nmae'
people.col('nmae'); // no column 'nmae'
people.withColumn('a', nmae); // no column 'nmae'
people.withColumns({ a: nmae }); // no column 'nmae'
people.withColumnRenamed('nmae', 'a'); // no column 'nmae'
people.withColumnsRenamed({ nmae: 'a' }); // no column 'nmae'
people.drop('nmae'); // no column 'nmae'
people.drop('name').select('name'); // no column 'name'
people.join(sales, 'name'); // no column 'name'
people.join(sales, col('k').equalTo(nmae)); // no column 'nmae'
people.join(sales, 'id', 'semi').select('k'); // no column 'k'

people.filter(nmae.gt(1)); // no column 'nmae'
people.where(nmae.gt(1)); // no column 'nmae'
people.orderBy(F.desc('nmae')); // no column 'nmae'
people.sort('nmae'); // no column 'nmae'
people.sortWithinPartitions('nmae'); // no column 'nmae'
people.dropDuplicates(['nmae']); // no column 'nmae'
people.repartition(2, 'nmae'); // no column 'nmae'
people.repartitionByRange('nmae'); // no column 'nmae'
people.groupBy('nmae'); // no column 'nmae'
people.cube('nmae'); // no column 'nmae'
people.groupBy('id').agg(F.max('nmae')); // no column 'nmae'
people.groupBy('id').sum('nmae'); // no column 'nmae'
people.groupBy('id').pivot('nmae'); // no column 'nmae'
people.agg(F.max('nmae')); // no column 'nmae'
people.describe('nmae'); // no column 'nmae'
people.unpivot('id', ['nmae'], 'k', 'v'); // no column 'nmae'
people.na.fill(0, ['nmae']); // no column 'nmae'
people.stat.corr('id', 'nmae'); // no column 'nmae'
people.select(F.udf((text: string) => text.length, 'int')('nmae')); // no column 'nmae'
F.udf((text: string) => text.length, 'int')('name', 'age'); // Expected 1 arguments

export const age: number = (await people.select('age').collect())[0].age; // 'number | null' is not assignable
export const gone: unknown = (await names.collect())[0].age; // Property 'age' does not exist
export const fewer: DataFrame<Person> = names; // is missing the following properties
export const flat: null = names.withColumnRenamed('name', 'n').drop('id'); // Type 'DataFrame<{ n: string; }>'
rowOf(names).is<{ id: number }>(); // Expected 1 arguments
