import { expect, test } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';

const view = (name) => ({ name, plan: { kind: 'LocalRelation', rows: [], output: [] } as const });
const namesIn = (catalog) => catalog.temporaryViews.map(({ name }) => name);

test('a change leaves the earlier catalog as it was', () => {
  const one = new Catalog().withView(view('a'), false);
  const two = one.withView(view('b'), false);
  const three = two.withoutView(two.findView(['A'], false));
  expect([one, two, three].map(namesIn)).toEqual([['a'], ['a', 'b'], ['b']]);
});

test('case matters only when asked', () => {
  expect(new Catalog().withView(view('Sales'), false).findView(['SALES'], false)?.name).toBe('Sales');
  const exact = new Catalog().withView(view('Sales'), true).withView(view('sales'), true);
  expect(namesIn(exact)).toEqual(['Sales', 'sales']);
  expect(exact.findView(['SALES'], true)).toBeUndefined();
});
