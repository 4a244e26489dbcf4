import { functions as F } from 'firesteel';
import { anyName, anyNames, people, rowOf, sales, untyped, type Person, type Sale } from './given.js';

type Untyped = Record<string, unknown>;
const byKey = sales.groupBy('k');
const ages = people.select('name', 'age');

rowOf(byKey.count()).is<{ k: string; count: number }>();
rowOf(byKey.agg(F.max('day').as('last'), [F.count('*').as('rows')])).is<{
  k: string;
  last: Date | null;
  rows: number;
}>();
rowOf(byKey.agg({ n: 'mean', '*': 'count' })).is<{
  k: string;
  'avg(n)': number | null;
  'count(1)': number;
}>();
rowOf(byKey.max('n', 'price')).is<{ k: string; 'max(n)': number | null; 'max(price)': string | null }>();
rowOf(sales.rollup('k', 'id').count()).is<{ k: string | null; id: number | null; count: number }>();
rowOf(sales.groupingSets([['k'], []], 'k').count()).is<{ k: string | null; count: number }>();
rowOf(sales.agg(F.count('n').as('n'))).is<{ n: number }>();
rowOf(sales.unpivot('k', ['n', 'id'], 'what', 'value')).is<{ k: string; what: string; value: number }>();

// What only the query can name leaves the row open.
rowOf(byKey.pivot('day').count()).is<{ [column: string]: unknown; k: string }>();
rowOf(byKey.sum()).is<{ [column: string]: unknown; k: string }>();
rowOf(byKey.sum(...anyNames)).is<{ [column: string]: unknown; k: string }>();
rowOf(byKey.agg(F.sum('n'))).is<{ [column: string]: unknown; k: string }>();
rowOf(byKey.agg({ n: anyName })).is<{ [column: string]: unknown; k: string }>();
rowOf(sales.groupBy(1).count()).is<{ [column: string]: unknown; count: number }>();
rowOf(untyped.groupBy('a').agg({ b: 'sum' }).fillna({ c: 1 })).is<Untyped>();

rowOf(ages.dropna()).is<{ name: string; age: number }>();
rowOf(people.na.drop({ how: 'all', subset: ['age'] })).is<Person>();
rowOf(ages.fillna({ age: 0 })).is<{ name: string; age: number }>();
rowOf(ages.fillna('', 'name')).is<{ name: string; age: number | null }>();
rowOf(ages.replace('', null)).is<{ name: string | null; age: number | null }>();
rowOf(ages.replace({ a: 'b' }, 'name')).is<{ name: string; age: number | null }>();
rowOf(sales.sampleBy('k', { a: 0.5 })).is<Sale>();
export const quantiles: [number[], number[][]] = [
  await sales.approxQuantile('n', [0.5], 0),
  await sales.stat.approxQuantile(['n'], [0.5], 0),
];

sales.groupBy('kk'); // no column 'kk'
sales.cube('k', F.upper('kk')); // no column 'kk'
sales.groupingSets([['kk']], 'k'); // no column 'kk'
byKey.agg(F.sum('nn').as('total')); // no column 'nn'
byKey.agg({ nn: 'sum' }); // no column 'nn'
byKey.sum('nn'); // no column 'nn'
byKey.pivot('dya'); // no column 'dya'
byKey.count().select('n'); // no column 'n'
sales.unpivot('k', ['nn'], 'a', 'b'); // no column 'nn'
sales.describe('nn'); // no column 'nn'
sales.dropna({ subset: ['nn'] }); // no column 'nn'
sales.fillna({ nn: 0 }); // no column 'nn'
sales.na.fill(0, 'nn'); // no column 'nn'
sales.replace(1, 2, ['nn']); // no column 'nn'
sales.stat.crosstab('k', 'nn'); // no column 'nn'
