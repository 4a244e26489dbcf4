import { functions as F } from 'firesteel';
import { rowOf, sales, spark } from './given.js';

const adding = {
  zero: 0,
  reduce: (sum: number, n: number) => sum + n,
  merge: (a: number, b: number) => a + b,
};
const total = F.udaf(adding, 'bigint');
const longest = F.udaf(
  {
    zero: () => new Set<string>(),
    reduce: (seen, text: string) => seen.add(text),
    merge: (seen, other) => other.forEach((text) => seen.add(text)),
    finish: (seen) => (seen.size === 0 ? null : Math.max(...[...seen].map((text) => text.length))),
  },
  'int',
);
rowOf(sales.select(total('n').as('a'), longest.distinct('k').as('b'))).is<{ a: number; b: number | null }>();
// @ts-expect-error There is no such column.
sales.select(total('m'));
// @ts-expect-error It takes one column.
total('n', 'n');
// @ts-expect-error A string is no INT.
F.udaf({ ...adding, finish: () => 'x' }, 'int');

const upTo = F.udtf(function* (end: number) {
  for (let n = 0; n < end; n++) yield { n };
}, 'n INT');
rowOf(upTo(3)).is<{ n: number }>();
rowOf(spark.udtf.register('up_to', upTo)(3)).is<{ n: number }>();
// @ts-expect-error It takes one argument.
upTo();

spark.extensions.addOptimizerRule({
  name: 'Narrowing',
  plan: (node) => (node.kind === 'sort' ? node.child : undefined),
  // @ts-expect-error Only some kinds have a name.
  expression: (part) => (part.name === 'abs' ? part.args[0] : undefined),
});
